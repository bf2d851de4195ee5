"""The counters of a run."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass
class Stats:
    decisions: int = 0
    propagations: int = 0
    visits: int = 0  # looks at a clause, to see whether it is unit or false
    pure_literals: int = 0
    conflicts: int = 0
    theory_conflicts: int = 0
    backtracks: int = 0  # decisions flipped
    jumps: int = 0  # CDCL's backjumps, and backtracks that passed over a level
    levels_skipped: int = 0
    restarts: int = 0
    learned: int = 0
    forgotten: int = 0
    forget_events: int = 0
    blocked: int = 0  # models that the search went on from

    def copy(self) -> "Stats":
        return Stats(**vars(self))

    @property
    def events(self) -> int:
        """How many events there have been, seen or not. It holds between two turns of the loop."""
        return (
            self.decisions + self.propagations + self.pure_literals + self.conflicts
            + self.theory_conflicts + self.backtracks + self.restarts + self.forget_events
            + 2 * self.learned  # and a backjump
            + 2 * self.blocked  # a model and its blocking clause
        )  # fmt: skip


def progress_estimate(levels: Iterable[int], variables: int) -> float:
    """MiniSat's guess at the share of the search that is done, from the levels on the trail."""
    if not variables:
        return 1.0
    weight = 1 / variables
    return sum(count * weight ** (level + 1) for level, count in Counter(levels).items())
