"""This module draws a heat map as text. The shades differ without colour, and in ASCII."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from math import ceil, floor, log10

from sattui.classroom.experiments.charts import HeatMap

SHADES = "·░▒▓█"
ASCII_SHADES = ".:+*#"
NOT_KNOWN = "?"
LEAST_CELL_WIDTH = 2
MOST_CELL_WIDTH = 7


def heat_lines(
    chart: HeatMap, columns: int, ascii: bool, paint: Callable[[str], str]
) -> Iterator[str]:
    """Yield the map and its legend. A map that is wider than `columns` is cut into parts."""
    shades = ASCII_SHADES if ascii else SHADES
    bounds = _bounds(chart)
    margin = max(map(len, chart.rows)) + 1
    cell_width = (columns - 1 - margin) // len(chart.columns)
    cell_width = max(LEAST_CELL_WIDTH, min(cell_width, MOST_CELL_WIDTH))
    cells_in_a_part = (columns - 1 - margin) // cell_width

    def cell(value: float | None) -> str:
        return (NOT_KNOWN if value is None else shades[bisect_right(bounds, value)]) * cell_width

    for start in range(0, len(chart.columns), cells_in_a_part):
        part = slice(start, start + cells_in_a_part)
        for name, values in chart.rows.items():
            row = paint("".join(map(cell, values[part])))
            yield name.ljust(margin) + row
            yield " " * margin + row
        axis = ""
        for number, x in enumerate(chart.columns[part]):
            label = f"{x:g}"
            place = margin + number * cell_width + max(0, (cell_width - len(label)) // 2)
            if len(axis) < place and place + len(label) < columns:
                axis = axis.ljust(place) + label
        yield axis
    yield " " * margin + chart.x_axis
    sign = "%" if chart.is_percentage else ""
    steps = [f"under {bounds[0]:,g}{sign}", *(f"from {bound:,g}{sign}" for bound in bounds)]
    legend = [f"{paint(shade * 2)} {step}" for shade, step in zip(shades, steps, strict=True)]
    # Three entries fit on any line, and five on most.
    on_a_line = len(legend) if len("".join(steps)) + 5 * len(steps) < columns else 3
    for start in range(0, len(legend), on_a_line):
        yield "  " + "  ".join(legend[start : start + on_a_line])
    if len(chart.values) < len(chart.rows) * len(chart.columns):
        yield f"  {NOT_KNOWN * 2} not known"


def _bounds(chart: HeatMap) -> list[float]:
    """Return the four values at which the shade changes. For costs, they are round multiples."""
    if chart.is_percentage:
        return [10, 35, 65, 90]
    top = max(chart.values, default=0) or 1
    lowest = min((value for value in chart.values if value > 0), default=top)
    round_numbers = [
        digit * 10.0**power
        for power in range(floor(log10(top)), floor(log10(top)) - 12, -1)
        for digit in (5, 2, 1)
        if digit * 10.0**power < top
    ]
    # With a wide range of costs, only every second or third round number is a bound.
    in_range = sum(number > lowest for number in round_numbers)
    stride = max(1, min(ceil(in_range / len(SHADES)), 6))
    return sorted(round_numbers[::stride][: len(SHADES) - 1])
