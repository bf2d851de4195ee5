"""Heuristics that put the literals in order once, before the search starts."""

from abc import abstractmethod

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Heuristic, HeuristicOptions, Scored, best_first
from sattui.solver.literals import make_literal
from sattui.solver.trail import Trail


class StaticOrder(Heuristic):
    """Decide the first unassigned literal of a fixed list. A subclass makes the list."""

    def __init__(self, encoded: EncodedFormula, options: HeuristicOptions) -> None:
        self.order = self.make_order(encoded)
        self.start = 0  # Every literal before this place in the order is assigned.

    @abstractmethod
    def make_order(self, encoded: EncodedFormula) -> list[Scored]:
        """Return the literals with their scores, best first."""

    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        return [(lit, score) for lit, score in self.order if trail.is_free(lit)]

    def pick(self, encoded: EncodedFormula, trail: Trail) -> Scored:
        # This loop runs at every decision, and local names are quicker than attributes.
        order, is_true, is_false = self.order, trail.is_true, trail.is_false
        place = self.start
        while is_true[order[place][0]] or is_false[order[place][0]]:
            place += 1
        self.start = place
        return order[place]

    def release(self, lits: list[int]) -> None:
        self.start = 0


class LowestFirst(StaticOrder):
    """Decide the variable with the lowest number, as one does on paper."""

    name = "order"
    on_paper = "the lowest unassigned variable, which is the first in the list of variables"
    can_tie = False
    caption = "The lowest variable first"

    def make_order(self, encoded: EncodedFormula) -> list[Scored]:
        return [(make_literal(variable), 0) for variable in range(encoded.size)]

    def reason(self, score: float, literal_text: str) -> str:
        return "it is the lowest unassigned variable"


class MostConstrained(StaticOrder):
    """Decide the variable that shares a clause with the most other variables."""

    name = "most-constrained"
    on_paper = "the unassigned variable that shares a clause with the most others"
    caption = "Most neighbours first"
    counts_neighbours = True

    def make_order(self, encoded: EncodedFormula) -> list[Scored]:
        return best_first(_neighbour_counts(encoded))

    def reason(self, score: float, literal_text: str) -> str:
        return f"of the unassigned variables it shares clauses with most others ({score:g})"


class LeastConstrained(StaticOrder):
    """Decide the variable that shares a clause with the fewest other variables."""

    name = "least-constrained"
    on_paper = "the unassigned variable that shares a clause with the fewest others"
    caption = "Fewest neighbours first"
    counts_neighbours = True

    def make_order(self, encoded: EncodedFormula) -> list[Scored]:
        return sorted(_neighbour_counts(encoded), key=lambda scored: scored[1])

    def reason(self, score: float, literal_text: str) -> str:
        return f"of the unassigned variables it shares clauses with fewest others ({score:g})"


class JeroslowWang(StaticOrder):
    """Decide the literal that is in many short clauses. A clause of length n adds 2^-n."""

    name = "jw"
    on_paper = (
        "the unassigned literal with the highest Jeroslow-Wang score: each clause that has the"
        " literal adds 1/2 if its length is 1, 1/4 if it is 2, and so on"
    )
    caption = "Sum of 2^-length over its clauses"
    chooses_sign = True

    def make_order(self, encoded: EncodedFormula) -> list[Scored]:
        return best_first(
            (lit, sum(2.0 ** -len(clause.lits) for clause in clauses))
            for lit, clauses in enumerate(encoded.occurrences)
        )

    def reason(self, score: float, literal_text: str) -> str:
        return f"{literal_text} has the highest Jeroslow-Wang score ({score:.3g})"


def _neighbour_counts(encoded: EncodedFormula) -> list[Scored]:
    return [
        (make_literal(variable), len(encoded.find_neighbours(variable)))
        for variable in range(encoded.size)
    ]
