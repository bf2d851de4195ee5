"""This module draws charts as lines of text, with the library plotext.

Each series has its own mark, so a plot can be read without colour.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import cycle
from math import ceil, floor, log10
from typing import Any

from sattui.classroom.experiments.charts import BarChart, Chart, CurveChart
from sattui.classroom.experiments.heat_text import heat_lines
from sattui.explain.markup import left, width
from sattui.support.strings import printable

MARKS = "o*x#@%&="
# These are numbers in the terminal's table of 256 colours. Each shows on dark and on light.
COLOURS = (33, 208, 35, 170, 37, 178)
HEIGHT = 18
LONGEST_LABEL = 34
LEAST_BAR_COLUMNS = 10
COLUMNS_BESIDE_BAR = 26  # These columns hold the indent, the gaps and the cost after a bar.
USUAL_TICKS = 5
MOST_POWERS_WITH_FINE_TICKS = 2.5  # A log scale with a wider range shows only the powers of ten.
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

    def lines(self, chart: Chart) -> list[str]:
        """Return the chart as lines of text. An empty line follows it."""
        if isinstance(chart, BarChart):
            body = self._bar_chart(chart)
        elif isinstance(chart, CurveChart):
            body = self._curves(chart)
        else:
            paint = partial(self._painted, colour=COLOURS[1])
            body = heat_lines(chart, self.columns, self.ascii, paint)
        title = self.show(chart.title)
        if isinstance(chart, CurveChart) and chart.upright:
            title += f" (the upright line is {chart.upright:g})"
        if isinstance(chart, CurveChart) and chart.is_logarithmic:
            title += " (log scale)"
        return [title, *body, ""]

    def _bar_chart(self, chart: BarChart) -> Iterator[str]:
        labels = [_shortened(self.show(bar.label)) for bar in chart.bars]
        margin = max(map(width, labels))
        bar_columns = max(LEAST_BAR_COLUMNS, self.columns - margin - COLUMNS_BESIDE_BAR)
        colours = [COLOURS[bar.colour % len(COLOURS)] for bar in chart.bars]
        drawn = self._bars([bar.length for bar in chart.bars], colours, bar_columns)
        for label, blocks, bar in zip(labels, drawn, chart.bars, strict=True):
            yield f"  {left(label, margin)} {blocks} {bar.caption}"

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

    def _curves(self, chart: CurveChart) -> Iterator[str]:
        """Yield a plot of the series, and its legend."""
        height = log10 if chart.is_logarithmic else float
        series = {
            name: [(x, height(y)) for x, y in chart.drawn(points)]
            for name, points in chart.series.items()
        }
        styles = list(zip(series, cycle(MARKS), cycle(COLOURS), strict=False))
        if points := [point for line in series.values() for point in line]:
            plot = self._axes(chart, points)
            # All of the lines are drawn before the marks, so that no line covers a mark.
            for name, _, colour in styles:
                if series[name]:
                    plot.plot(*_xs_and_ys(series[name]), marker="·", color=colour)
            for name, mark, colour in styles:
                if series[name]:
                    plot.scatter(*_xs_and_ys(series[name]), marker=mark, color=colour)
            yield from map(str.rstrip, self._lines(plot))
        for name, mark, colour in styles:
            yield f"  {self._painted(mark, colour)} {self.show(chart.legend(name))}"

    def _axes(self, chart: CurveChart, points: Sequence[tuple[float, float]]) -> Any:
        """Return an empty plot whose axes cover the points."""
        xs, ys = _xs_and_ys(points)
        plot = _figure(self.columns - 1, HEIGHT)
        plot.xlabel(self.show(chart.x_axis))
        x_ticks = _ticks(min(xs), max(xs), whole=all(isinstance(x, int) for x in xs))
        plot.xticks(x_ticks, _tick_labels(x_ticks))
        plot.xlim(x_ticks[0], x_ticks[-1])
        if chart.is_logarithmic:
            y_ticks = _logarithmic_ticks(min(ys), max(ys))
            plot.yticks(y_ticks, _tick_labels([10**tick for tick in y_ticks]))
        else:
            y_ticks = _ticks(0, max(ys), whole=all(y == int(y) for y in ys))
            plot.yticks(y_ticks, _tick_labels(y_ticks))
        plot.ylim(y_ticks[0], y_ticks[-1])
        if chart.upright:
            plot.vertical_line(chart.upright)
        return plot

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


def _logarithmic_ticks(low: float, high: float) -> list[float]:
    """Return the logarithms of round numbers, for an axis that covers two logarithms."""
    if high - low > MOST_POWERS_WITH_FINE_TICKS:
        return _ticks(low, high, whole=True)
    powers = range(floor(low), ceil(high) + 2)
    ticks = [power + log10(digit) for power in powers for digit in (1, 2, 5)]
    return ticks[bisect_right(ticks, low) - 1 : bisect_right(ticks, high) + 1]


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
