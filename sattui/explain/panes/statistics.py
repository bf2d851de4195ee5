"""This module lists the counters of a run, for `solve` and for the statistics pane."""

import sys

from sattui.solver.options import Options
from sattui.solver.stats import Stats


def counters(stats: Stats, options: Options) -> dict[str, int]:
    """Return the counters that every run has, and those of the techniques in use."""
    rows = {
        "decisions": stats.decisions,
        "propagations": stats.propagations,
        "clause visits": stats.visits,
        "conflicts": stats.conflicts,
        "backtracks": stats.backtracks,
        "jumps": stats.jumps,
        "levels skipped": stats.levels_skipped,
        "restarts": stats.restarts,
        "learned clauses": stats.learned,
        "forgotten clauses": stats.forgotten,
    }
    if options.pure:
        rows["pure literals"] = stats.pure_literals
    if stats.theory_conflicts:
        rows["theory conflicts"] = stats.theory_conflicts
    return rows


def costs(seconds: float | None, progress: float) -> dict[str, str]:
    """Return the rows for progress, and also for time and memory if `seconds` is given."""
    rows = {"progress estimate": f"{progress:.1%}"}
    if seconds is not None:
        rows["time"] = f"{seconds:.2f} s"
        if peak := peak_memory():
            rows["peak memory"] = f"{peak / 1e6:.0f} MB"
    return rows


def peak_memory() -> int | None:
    """Return the peak memory of this process in bytes, or None if it is not known."""
    if sys.platform == "win32":
        return None
    import resource  # The import is late because Windows has no such module.

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    # macOS counts in bytes, and Linux in kilobytes.
    return peak if sys.platform == "darwin" else peak * 1024
