"""The counters of a run."""

from collections import Counter
from collections.abc import Iterable

from sattui.support.lazy_dataclass import dataclass


@dataclass
class Stats:
    """How often each thing has happened so far."""

    decisions: int = 0
    propagations: int = 0
    visits: int = 0  # A visit is one look at a clause, to see whether it is unit or false.
    pure_literals: int = 0
    conflicts: int = 0
    theory_conflicts: int = 0
    backtracks: int = 0  # Each backtrack flips one decision.
    jumps: int = 0  # A jump is a backjump of CDCL, or a backtrack that passes over a level.
    levels_skipped: int = 0
    restarts: int = 0
    learned: int = 0
    learned_literals: int = 0  # This is the sum of the lengths of the learned clauses.
    forgotten: int = 0
    forget_events: int = 0
    blocked: int = 0  # The search went on after this many models.
    # This counts every event but End, also the propagations that the search did not report.
    events: int = 0

    @property
    def mean_learned_length(self) -> float | None:
        return self.learned_literals / self.learned if self.learned else None

    def copy(self) -> "Stats":
        return Stats(**vars(self))


def progress_estimate(levels: Iterable[int], variables: int) -> float:
    """Guess, as MiniSat does, what share of the search is done.

    `levels` has the level of each literal on the trail. A literal at a low level counts most,
    because it rules out the largest part of the search.
    """
    if not variables:
        return 1.0
    weight = 1 / variables
    return sum(count * weight ** (level + 1) for level, count in Counter(levels).items())
