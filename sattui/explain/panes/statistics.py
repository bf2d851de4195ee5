"""The counters of a run, as rows for `solve` and for the statistics pane."""

import sys

from sattui.solver.options import Options
from sattui.solver.stats import Stats


def counters(stats: Stats, options: Options) -> dict[str, int]:
    """Those that every run has, and those of the techniques that are switched on."""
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
    rows = {"progress estimate": f"{progress:.1%}"}
    if seconds is not None:
        rows["time"] = f"{seconds:.2f} s"
        if peak := peak_memory():
            rows["peak memory"] = f"{peak / 1e6:.0f} MB"
    return rows


def peak_memory() -> int | None:
    """Of this process, in bytes, where the system tells."""
    if sys.platform == "win32":
        return None
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024
