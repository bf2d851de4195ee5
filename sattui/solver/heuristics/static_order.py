"""Heuristics whose order is fixed before the search starts."""

from collections.abc import Callable

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Heuristic, Scored, best_first
from sattui.solver.trail import Trail


class StaticOrder(Heuristic):
    def __init__(self, order: list[Scored]) -> None:
        self.order = order
        self.passed = 0  # every candidate before this one is assigned

    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        return [(lit, score) for lit, score in self.order if trail.is_free(lit)]

    def pick(self, encoded: EncodedFormula, trail: Trail) -> Scored:
        order, is_true, is_false, place = self.order, trail.is_true, trail.is_false, self.passed
        while is_true[order[place][0]] or is_false[order[place][0]]:
            place += 1
        self.passed = place
        return order[place]

    def release(self, lits: list[int]) -> None:
        self.passed = 0


def by_number(encoded: EncodedFormula) -> list[Scored]:
    return [(2 * variable, 0) for variable in range(encoded.size)]


def most_constrained(encoded: EncodedFormula) -> list[Scored]:
    return best_first((2 * v, len(encoded.sharing_a_clause(v))) for v in range(encoded.size))


def least_constrained(encoded: EncodedFormula) -> list[Scored]:
    return sorted(most_constrained(encoded), key=lambda scored: (scored[1], scored[0]))


def jeroslow_wang(encoded: EncodedFormula) -> list[Scored]:
    return best_first(
        (lit, sum(2.0 ** -len(clause.lits) for clause in clauses))
        for lit, clauses in enumerate(encoded.occurrences)
    )


RANKINGS: dict[str, Callable[[EncodedFormula], list[Scored]]] = {
    "order": by_number,
    "most-constrained": most_constrained,
    "least-constrained": least_constrained,
    "jw": jeroslow_wang,
}
