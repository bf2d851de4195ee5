"""When to restart. The intervals grow without bound, so one of them is long enough to finish."""

from sattui.solver.options import Options
from sattui.solver.stats import Stats


class Restarts:
    def __init__(self, options: Options) -> None:
        self.kind = options.restarts
        self.first = options.restart_first
        self.factor = options.restart_factor or (2 if self.kind == "luby" else 1.5)
        self.began = 0  # the number of conflicts when this interval began
        self.interval = self.first

    def due(self, stats: Stats) -> bool:
        return self.kind != "none" and stats.conflicts - self.began >= self.interval

    def begin_interval(self, stats: Stats) -> int:
        """Count a restart, and return how many conflicts the interval that ended had."""
        stats.restarts += 1
        exponent = luby_exponent(stats.restarts + 1) if self.kind == "luby" else stats.restarts
        self.interval = int(self.first * self.factor**exponent)
        lasted, self.began = stats.conflicts - self.began, stats.conflicts
        return lasted


def luby_exponent(n: int) -> int:
    """The nth of 0 0 1 0 0 1 2 0 0 1 0 0 1 2 3...: each block is the last one twice, then more."""
    while n & (n + 1):  # not the end of a block
        n -= (1 << n.bit_length() - 1) - 1
    return n.bit_length() - 1
