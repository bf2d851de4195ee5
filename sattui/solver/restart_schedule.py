"""Counting conflicts, to know when the next restart is due. The policies are in restarts/."""

from sattui.solver.options import Options
from sattui.solver.restarts import RESTART_POLICIES
from sattui.solver.stats import Stats


class RestartSchedule:
    """An interval is the stretch of the search between two restarts, measured in conflicts."""

    def __init__(self, options: Options) -> None:
        self.policy = RESTART_POLICIES.get(options.restarts)
        self.first = options.restart_first
        self.factor = options.restart_factor
        self.interval = self.first
        self.conflicts_before_interval = 0

    def is_due(self, stats: Stats) -> bool:
        if self.policy is None:
            return False
        return stats.conflicts - self.conflicts_before_interval >= self.interval

    def begin_interval(self, stats: Stats) -> int:
        """Count a restart. Return the number of conflicts in the interval that has just ended."""
        stats.restarts += 1
        if self.policy:
            factor = self.factor or self.policy.default_factor
            self.interval = self.policy.interval(stats.restarts, self.first, factor)
        conflicts = stats.conflicts - self.conflicts_before_interval
        self.conflicts_before_interval = stats.conflicts
        return conflicts
