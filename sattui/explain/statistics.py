"""The counters of a run, as rows for `solve` and for the statistics pane."""

import sys
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from sattui.solver.options import Options
from sattui.solver.stats import Stats

BLOCKS, ASCII_BLOCKS = "▁▂▃▄▅▆▇█", "_.-:=+*#"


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


def costs(seconds: float, progress: float) -> dict[str, str]:
    rows = {"progress estimate": f"{progress:.1%}", "time": f"{seconds:.2f} s"}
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


def sparkline(values: Sequence[float], cells: int, ascii_only: bool) -> str:
    """`values` from 0 to their highest, averaged down to fit `cells`."""
    if len(values) > cells > 0:
        cuts = [len(values) * cell // cells for cell in range(cells + 1)]
        values = [fmean(values[start:stop]) for start, stop in pairwise(cuts)]
    blocks, top = ASCII_BLOCKS if ascii_only else BLOCKS, max(values, default=0) or 1
    return "".join(blocks[round(value / top * (len(blocks) - 1))] for value in values)
