"""The statistics pane shows the counters, and sparklines of how the run has gone."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil
from statistics import fmean

from sattui.explain.markup import Line, faint, mark, table
from sattui.explain.panes.statistics import costs, counters
from sattui.solver.stats import Stats, progress_estimate
from sattui.timeline.event_log import EventLog

BLOCKS = "▁▂▃▄▅▆▇█"


def sparkline(title: str, values: Sequence[float], cells: int) -> list[Line]:
    """Return a caption and a row of bars. Neighbouring values are averaged to fit `cells`."""
    if len(values) > cells > 0:
        cuts = [len(values) * cell // cells for cell in range(cells + 1)]
        values = [fmean(values[start:stop]) for start, stop in pairwise(cuts)]
    top = ceil(max(values)) or 1
    bars = "".join(BLOCKS[round(value / top * (len(BLOCKS) - 1))] for value in values)
    return [Line(faint(f"{title} over time, {BLOCKS[-1]} = {top}")), Line(mark("bar", bars))]


def statistics_lines(
    event_log: EventLog, position: int, stats: Stats, cells: int, clock: bool
) -> list[Line]:
    """Write the pane. With `clock`, it also lists the search's time and memory."""
    rows = {name: f"{count:,}" for name, count in counters(stats, event_log.options).items()}
    levels = (entry.level for entry in event_log.trail_at(position))
    ended = event_log.end is not None and position == event_log.length
    progress = 1.0 if ended else progress_estimate(levels, event_log.encoded.size)
    rows |= costs(event_log.seconds if clock else None, progress)
    lines = table(([faint(name), value] for name, value in rows.items()), to_the_right=[1])
    titles = "decision level", "learned-clause length"
    for title, values in zip(titles, event_log.trends(position), strict=True):
        if values:
            lines += sparkline(title, values, cells)
    return lines
