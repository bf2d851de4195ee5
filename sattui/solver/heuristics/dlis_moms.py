"""DLIS and MOMS count the literals of the original clauses that are not yet satisfied."""

from collections import Counter
from itertools import chain

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Heuristic, Scored, best_first
from sattui.solver.trail import Trail

ALREADY_SATISFIED = "the formula is already satisfied, so the lowest unassigned variable is taken"


class Dlis(Heuristic):
    """Dynamic largest individual sum: decide the literal that is in most unsatisfied clauses."""

    name = "dlis"
    on_paper = "the unassigned literal that is in the most given clauses that are not yet satisfied"
    caption = "Unsatisfied clauses that hold it"
    chooses_sign = True

    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        counts = Counter(chain.from_iterable(self.clauses_that_count(encoded, trail)))
        free = filter(trail.is_free, encoded.literals)
        return best_first((lit, counts[lit]) for lit in free)

    def reason(self, score: float, literal_text: str) -> str:
        if score == 0:
            return ALREADY_SATISFIED
        return f"{literal_text} is in the most unsatisfied clauses ({score:g})"

    def clauses_that_count(self, encoded: EncodedFormula, trail: Trail) -> list[list[int]]:
        """Return the unassigned literals of each clause that is not yet satisfied."""
        true = set(trail.lits)
        is_false = trail.is_false
        return [
            [lit for lit in clause.lits if not is_false[lit]]
            for clause in encoded.clauses
            if true.isdisjoint(clause.lits)
        ]


class Moms(Dlis):
    """Maximum occurrences in clauses of minimum size: as DLIS, but only the shortest count."""

    name = "moms"
    on_paper = (
        "the unassigned literal that is most often in the shortest given clauses that are not"
        " yet satisfied, where only unassigned literals count for the length"
    )
    caption = "Shortest unsatisfied clauses that hold it"

    def reason(self, score: float, literal_text: str) -> str:
        if score == 0:
            return ALREADY_SATISFIED
        return f"{literal_text} is in the most of the shortest unsatisfied clauses ({score:g})"

    def clauses_that_count(self, encoded: EncodedFormula, trail: Trail) -> list[list[int]]:
        clauses = super().clauses_that_count(encoded, trail)
        shortest = min((len(clause) for clause in clauses if clause), default=0)
        return [clause for clause in clauses if len(clause) == shortest]
