"""What the search asks of a heuristic."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.trail import Trail

Scored = tuple[int, float]  # a literal and its score


class Heuristic(ABC):
    """One that ranks variables, not literals, offers each variable's positive literal."""

    @abstractmethod
    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        """The unassigned candidates, best first."""

    def pick(self, encoded: EncodedFormula, trail: Trail) -> Scored:
        return self.ranking(encoded, trail)[0]

    def release(self, lits: list[int]) -> None:  # noqa: B027
        """Hear that `lits` are unassigned again."""

    def bump(self, variables: Iterable[int]) -> None:  # noqa: B027
        """Hear that `variables` took part in a conflict."""

    def frozen(self) -> "Heuristic":
        """A heuristic that will still rank as this one does now, however the search goes on."""
        return self


def best_first(scores: Iterable[Scored]) -> list[Scored]:
    # The coding of literals puts the lowest variable first, and true before false.
    return sorted(scores, key=lambda scored: (-scored[1], scored[0]))
