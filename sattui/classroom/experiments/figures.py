"""This module draws charts as a picture for a report, with the optional library matplotlib."""

import warnings
from collections.abc import Sequence
from importlib.util import find_spec
from io import BytesIO
from itertools import cycle
from math import nan
from pathlib import PurePath
from textwrap import fill
from typing import Any

from sattui.classroom.experiments.charts import BarChart, Chart, CurveChart, HeatMap
from sattui.support.errors import UsageError
from sattui.support.strings import printable

SUFFIXES = (".svg", ".png", ".pdf")
MOST_CHARTS = 40
WIDTH = 7.0  # Sizes are in inches.
DOTS_PER_INCH = 150
# A figure may be printed in grey, and curves may overlap, so each has its own marker and dashes.
CURVE_STYLES = ("o-", "s--", "^:", "D-.", "v-", "P--", "*:")
LABEL_WIDTH = 32
TITLE_WIDTH = 72
_STYLE = {
    "text.parse_math": False,  # A $ in the name of a file is no formula.
    "svg.fonttype": "none",  # Text stays text.
    "svg.hashsalt": "sattui",  # The same results give the same file.
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 11,
}
_NO_DATE = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


def need_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise UsageError(
            "a figure needs matplotlib: install sattui's extra 'plots', or pip install matplotlib"
        )


def figure_bytes(charts: Sequence[Chart], path: str) -> bytes:
    """Draw the charts one under another, in the format that the suffix of `path` names."""
    # These imports are late because matplotlib is optional, and slow to import.
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    kind = PurePath(path).suffix.lower().removeprefix(".")
    heights = [_height(chart) for chart in charts]
    picture = BytesIO()
    style: Any = _STYLE
    with rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(WIDTH, sum(heights)), layout="constrained")
        grid = figure.subplots(len(charts), height_ratios=heights, squeeze=False)
        for chart, (axes,) in zip(charts, grid, strict=True):
            axes.set_title(fill(printable(chart.title), TITLE_WIDTH))
            if isinstance(chart, BarChart):
                _draw_bars(chart, axes)
            elif isinstance(chart, CurveChart):
                _draw_curves(chart, axes)
            else:
                _draw_heat_map(chart, axes)
        figure.savefig(picture, format=kind, dpi=DOTS_PER_INCH, metadata=_NO_DATE[kind])
    return picture.getvalue()


def _height(chart: Chart) -> float:
    if isinstance(chart, BarChart):
        return 1 + 0.35 * len(chart.bars)
    if isinstance(chart, HeatMap):
        return 1.3 + 0.5 * len(chart.rows)
    return 4


def _draw_bars(chart: BarChart, axes: Any) -> None:
    places = range(len(chart.bars))
    lengths = [bar.length for bar in chart.bars]
    drawn = axes.barh(places, lengths, color=[f"C{bar.colour}" for bar in chart.bars])
    axes.bar_label(drawn, [bar.caption for bar in chart.bars], padding=3)
    axes.set_yticks(places, [fill(printable(bar.label), LABEL_WIDTH) for bar in chart.bars])
    axes.invert_yaxis()
    axes.set_xlim(0, 1.25 * (max(lengths) or 1))  # The longest bar leaves room for its caption.
    axes.set_xlabel(chart.axis)
    _whole_ticks(axes.xaxis, lengths)


def _draw_curves(chart: CurveChart, axes: Any) -> None:
    lines, labels = [], []
    for (name, points), style in zip(chart.series.items(), cycle(CURVE_STYLES), strict=False):
        drawn = chart.drawn(points)
        xs, ys = [x for x, _ in drawn], [y for _, y in drawn]
        lines += axes.plot(xs, ys, style, markersize=5, fillstyle="none", clip_on=False)
        labels.append(fill(printable(chart.legend(name)), TITLE_WIDTH))
    if chart.upright:
        lines.append(axes.axvline(chart.upright, color="grey", linestyle="--", linewidth=1))
        labels.append(f"threshold, {chart.upright:g}")
    axes.legend(lines, labels, fontsize=9)
    axes.set(xlabel=printable(chart.x_axis), ylabel=chart.y_axis)
    axes.grid(alpha=0.25)
    _whole_ticks(axes.xaxis, [x for points in chart.series.values() for x, _ in points])
    if chart.is_logarithmic:
        axes.set_yscale("log")
        axes.set_ylabel(f"{chart.y_axis} (log scale)")
        _plain_numbers(axes.yaxis)
    else:
        axes.set_ylim(bottom=0)
        _whole_ticks(axes.yaxis, [y for points in chart.series.values() for _, y in points])


def _draw_heat_map(chart: HeatMap, axes: Any) -> None:
    from matplotlib.colors import LogNorm, Normalize

    positive = [value for value in chart.values if value > 0] or [1]
    lowest = 0 if chart.is_percentage else min(positive)
    scale = Normalize(0, 100) if chart.is_percentage else LogNorm(lowest, max(positive))
    # A logarithmic scale has no place for 0, so that gets the colour of the lowest cost.
    cells = [[nan if v is None else max(v, lowest) for v in row] for row in chart.rows.values()]
    colours = "viridis" if chart.is_percentage else "magma_r"
    image = axes.imshow(cells, norm=scale, cmap=colours, aspect="auto", interpolation="nearest")
    bar = axes.figure.colorbar(image, label=chart.unit, aspect=8)
    if not chart.is_percentage:
        _plain_numbers(bar.ax.yaxis)
    places = range(0, len(chart.columns), 1 + len(chart.columns) // 16)
    axes.set_xticks(places, [f"{chart.columns[place]:g}" for place in places])
    axes.set_yticks(range(len(chart.rows)), list(chart.rows))
    axes.set_xlabel(chart.x_axis + (" (a dot marks each threshold)" if chart.marks else ""))
    for row, name in enumerate(chart.rows):
        if name in chart.marks:
            axes.plot(_place_of(chart.marks[name], chart.columns), row, "o", mfc="white", mec="k")


def _place_of(x: float, columns: Sequence[float]) -> float:
    """Return where `x` lies among the columns, as a column's number with a fraction."""
    from numpy import interp  # matplotlib needs numpy, so it is installed too.

    return float(interp(x, columns, range(len(columns))))


def _whole_ticks(axis: Any, values: Sequence[float]) -> None:
    """Keep ticks such as 2.5 off an axis that counts things."""
    from matplotlib.ticker import MaxNLocator

    if all(value == int(value) for value in values):
        axis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def _plain_numbers(axis: Any) -> None:
    """Label a logarithmic axis with 1,000 and not with a power, which would need maths text."""
    from matplotlib.ticker import NullFormatter

    axis.set_major_formatter(lambda value, _: f"{value:,.10g}")
    axis.set_minor_formatter(NullFormatter())
