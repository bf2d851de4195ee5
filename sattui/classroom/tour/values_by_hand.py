"""The values that a student gives to variables, to satisfy a formula by hand.

Each value is a decision of a run that does not propagate. So the panes can show it as usual.
"""

from collections.abc import Iterable

from sattui.classroom.tour.run_point import RunPoint
from sattui.explain.markup import listing
from sattui.explain.notation import Notation


class ValuesByHand:
    """The literals that the student has made true, and the point of the run that has them."""

    def __init__(self, start: RunPoint, notation: Notation) -> None:
        self._points = [start]  # Each literal adds a point.
        self._notation = notation
        self.lits: list[int] = []

    @property
    def point(self) -> RunPoint:
        return self._points[-1]

    def make_true(self, lits: Iterable[int]) -> None:
        """Add the literals, or change the values that their variables have.

        A run stops at a false clause, so the values that would come after one are dropped.
        """
        wanted = {abs(lit): lit for lit in (*self.lits, *lits)}
        del self._points[1:]
        self.lits = []
        for lit in wanted.values():
            if self.false_clause:
                break
            self._points.append(self.point.after_deciding(lit))
            self.lits.append(lit)

    def take_back(self) -> None:
        self._points.pop()
        self.lits.pop()

    def _unsatisfied(self) -> list[int]:
        true = set(self.lits)
        return [n for n, lits in enumerate(self.point.formula.clauses) if true.isdisjoint(lits)]

    @property
    def is_model(self) -> bool:
        return not self._unsatisfied()

    @property
    def unsatisfied_clauses(self) -> str:
        return listing([self._notation.clause_phrase(number) for number in self._unsatisfied()])

    @property
    def false_clause(self) -> str:
        """The name of the first false clause. It is empty if no clause is false."""
        false = {-lit for lit in self.lits}
        for number, lits in enumerate(self.point.formula.clauses):
            if false.issuperset(lits):
                return self._notation.clause_phrase(number, starts_sentence=True)
        return ""
