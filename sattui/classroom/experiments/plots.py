"""This module draws plots as lines of text, with the library plotext.

Each series has its own mark, so a plot can be read without colour.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle
from math import ceil, floor, log10
from typing import Any

from sattui.classroom.experiments.run import Result, grouped
from sattui.classroom.experiments.table import figure
from sattui.explain.markup import left, width
from sattui.support.strings import printable

Series = dict[str, list[tuple[float, float]]]  # Each curve's name maps to its (x, y) points.

MARKS = "o*x#@%&="
# These are numbers in the terminal's table of 256 colours. Each shows on dark and on light.
COLOURS = (33, 208, 35, 170, 37, 178)
HEIGHT = 18
LONGEST_LABEL = 34
LEAST_BAR_COLUMNS = 10
COLUMNS_BESIDE_BAR = 26  # These columns hold the indent, the gaps and the cost after a bar.
USUAL_TICKS = 5
_TO_ASCII = str.maketrans("─│┌┐└┘├┤┬┴┼·", "-|+++++++++.")


@dataclass(frozen=True)
class Canvas:
    """A canvas draws plots with the width, colours and characters that the output can show."""

    columns: int = 80
    colour: bool = False
    ascii: bool = False

    def show(self, text: str) -> str:
        """Return a user's text in a form that is safe to print."""
        safe = printable(text)
        return safe.encode("ascii", "backslashreplace").decode() if self.ascii else safe

    def bars(self, results: Sequence[Result], measure: str) -> Iterator[str]:
        """Yield a bar chart for each file, with one bar for each solver and a scale of its own."""
        labels = {result.solver: _shortened(self.show(result.solver)) for result in results}
        colours = dict(zip(labels, cycle(COLOURS), strict=False))
        margin = max(map(width, labels.values()))
        bar_columns = max(LEAST_BAR_COLUMNS, self.columns - margin - COLUMNS_BESIDE_BAR)
        for name, runs in grouped(results, lambda result: result.instance).items():
            measured = [run for run in runs if run.outcome.cost(measure) is not None]
            if not measured:
                continue
            costs = [run.outcome.cost(measure) or 0 for run in measured]
            bars = self._bars(costs, [colours[run.solver] for run in measured], bar_columns)
            yield f"{self.show(name)}: {measure}"
            for run, cost, bar in zip(measured, costs, bars, strict=True):
                caption = figure(cost, measure)
                if not run.outcome.solved:
                    caption += ", unsolved"
                yield f"  {left(labels[run.solver], margin)} {bar} {caption}"
            yield ""

    def _bars(self, costs: list[float], colours: list[int], columns: int) -> list[str]:
        """Return one bar for each cost, with no labels: plotext cannot measure wide letters."""
        plot = _figure(columns, len(costs))
        plot.frame(False)
        plot.xticks([])
        plot.yticks([])
        plot.xlim(0, max(costs) or 1)
        plot.ylim(-0.5, len(costs) - 0.5)
        block = "#" if self.ascii else "▇"
        # plotext counts its rows from the bottom, so the last bar is drawn first.
        for row, (cost, colour) in enumerate(zip(reversed(costs), reversed(colours), strict=True)):
            marker = block if cost else " "
            plot.rectangle([0, cost], [row, row], marker=marker, color=colour, fill=True)
        return self._lines(plot)

    def _lines(self, plot: Any) -> list[str]:
        """Return the finished plot as lines of text."""
        drawn: str = plot.build()
        if not self.colour:
            drawn = plot.uncolorize(drawn)
        if self.ascii:
            drawn = drawn.translate(_TO_ASCII)
        return drawn.splitlines()

    def cactus(self, results: Sequence[Result], measure: str) -> Iterator[str]:
        """Plot how many files each solver solves within a cost. A low, long curve is best."""
        series: Series = {}
        for label, runs in grouped(results, lambda result: result.solver).items():
            costs = (run.outcome.cost(measure) for run in runs if run.outcome.solved)
            rising_costs = sorted(cost for cost in costs if cost is not None)
            series[label] = list(enumerate(rising_costs, 1))
        unit = "seconds" if measure == "time" else measure
        return self.curves(f"Cactus plot: {unit} allowed for each file", "files solved", series)

    def curves(
        self, title: str, axis: str, series: Series, upright: float | None = None
    ) -> Iterator[str]:
        """Yield a plot of the series, and its legend. A vertical line marks x = `upright`."""
        points = [point for line in series.values() for point in line]
        if not points:
            return
        xs, ys = _xs_and_ys(points)
        plot = _figure(self.columns - 1, HEIGHT)
        plot.xlabel(axis)
        x_ticks = _ticks(min(xs), max(xs), whole=all(isinstance(x, int) for x in xs))
        y_ticks = _ticks(0, max(ys), whole=all(y == int(y) for y in ys))
        plot.xticks(x_ticks, _tick_labels(x_ticks))
        plot.xlim(x_ticks[0], x_ticks[-1])
        plot.yticks(y_ticks, _tick_labels(y_ticks))
        plot.ylim(y_ticks[0], y_ticks[-1])
        if upright and x_ticks[0] < upright < x_ticks[-1]:
            plot.vertical_line(upright)
            title += f" (the upright line is {upright:g})"
        styles = list(zip(series, cycle(MARKS), cycle(COLOURS), strict=False))
        # All of the lines are drawn before the marks, so that no line covers a mark.
        for name, _, colour in styles:
            if series[name]:
                plot.plot(*_xs_and_ys(series[name]), marker="·", color=colour)
        for name, mark, colour in styles:
            if series[name]:
                plot.scatter(*_xs_and_ys(series[name]), marker=mark, color=colour)
        yield title
        yield from map(str.rstrip, self._lines(plot))
        for name, mark, colour in styles:
            empty = "" if series[name] else " (nothing to plot)"
            yield f"  {self._painted(mark, colour)} {self.show(name)}{empty}"
        yield ""

    def _painted(self, text: str, colour: int) -> str:
        return str(_plotext().colorize(text, colour)) if self.colour else text


def _plotext() -> Any:
    # This import is late so that a comparison without plots starts sooner.
    import plotext

    return plotext


def _figure(columns: int, rows: int) -> Any:
    """Return an empty figure of this size. plotext has only one, which is the module itself."""
    plotext = _plotext()
    plotext.clear_figure()
    plotext.theme("clear")
    plotext.limit_size(False, False)
    plotext.plot_size(columns, rows)
    return plotext


def _shortened(label: str) -> str:
    """Cut the start off a long label, because settings differ more often at their end."""
    if len(label) <= LONGEST_LABEL:
        return label
    kept = LONGEST_LABEL - len("...")
    return "..." + label[-kept:]


def _xs_and_ys(points: Sequence[tuple[float, float]]) -> tuple[list[float], list[float]]:
    return [x for x, _ in points], [y for _, y in points]


def _tick_labels(ticks: list[float]) -> list[str]:
    return [f"{tick:,.10g}" for tick in ticks]


def _ticks(low: float, high: float, whole: bool) -> list[float]:
    """Return about five round numbers for an axis that covers `low` and `high`."""
    span = high - low if high > low else 1
    rough_step = span / USUAL_TICKS
    # The step is rounded up to 1, 2, 5 or 10 times a power of ten.
    power = 10.0 ** floor(log10(rough_step))
    step = next(n * power for n in (1, 2, 5, 10) if n * power >= rough_step)
    if whole:
        step = max(step, 1)
    first = floor(low / step)
    last = max(ceil(high / step), first + 1)
    return [n * step for n in range(first, last + 1)]
