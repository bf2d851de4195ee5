"""DLIS and MOMS: count the literals of the original clauses that are not yet satisfied."""

from collections import Counter
from itertools import chain

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Heuristic, Scored, best_first
from sattui.solver.trail import Trail


class Dlis(Heuristic):
    """Dynamic largest individual sum: the literal in the most unsatisfied clauses."""

    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        counts = Counter(chain.from_iterable(self.clauses_that_count(encoded, trail)))
        free = filter(trail.is_free, range(2 * encoded.size))
        return best_first((lit, counts[lit]) for lit in free)

    def clauses_that_count(self, encoded: EncodedFormula, trail: Trail) -> list[list[int]]:
        """What is left of each: its unassigned literals."""
        true, is_false = set(trail.lits), trail.is_false
        return [
            [lit for lit in clause.lits if not is_false[lit]]
            for clause in encoded.clauses
            if true.isdisjoint(clause.lits)
        ]


class Moms(Dlis):
    """Maximum occurrences in clauses of minimum size."""

    def clauses_that_count(self, encoded: EncodedFormula, trail: Trail) -> list[list[int]]:
        clauses = super().clauses_that_count(encoded, trail)
        fewest = min(filter(None, map(len, clauses)), default=0)
        return [clause for clause in clauses if len(clause) == fewest]
