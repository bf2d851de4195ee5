"""Where the panes of a lesson's page go. The page says which panes share a row."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from textual.geometry import Region

from sattui.classroom.tour.lesson import PaneRows
from sattui.tui.widgets.frame import FRAME

# All these sizes include the pane's border.
LEAST_ROWS = 5
LEAST_WIDTH = 24
MOST_ROWS_ABOVE = 14  # A taller pane would push the next one far from the lesson's text.
WIDTHS = {"clauses": 36, "events": 26, "watches": 36, "scores": 36, "statistics": 40}

# Such a function takes a pane's name and the cells inside its border. It gives the rows that the
# pane needs, or None if the pane can use any number of rows.
RowsWanted = Callable[[str, int], int | None]
T = TypeVar("T")


def place_lesson_panes(
    room: Region, rows: PaneRows, pointed: str | None, rows_wanted: RowsWanted
) -> dict[str, Region]:
    """Return a region for each pane that fits. The `pointed` pane is the last to be left out."""
    kept = _most_important(rows, room.height // LEAST_ROWS, lambda row: pointed in row)
    most_in_a_row = room.width // LEAST_WIDTH
    kept = [tuple(_most_important(row, most_in_a_row, lambda n: n == pointed)) for row in kept]
    widths = [_widths(row, room.width) for row in kept]
    wanted = [_height_wanted(row, rows_wanted) for row in widths]
    places = {}
    y = room.y
    for row, height in zip(widths, _heights(wanted, room.height), strict=True):
        x = room.x
        for name, cells in row.items():
            places[name] = Region(x, y, cells, height)
            x += cells
        y += height
    return places


def _most_important(items: Sequence[T], most: int, is_pointed: Callable[[T], bool]) -> list[T]:
    """Keep the pointed item, and as many of the last ones as there is room for."""
    chosen = sorted(items, key=is_pointed)[-max(most, 1) :]
    return [item for item in items if item in chosen]


def _widths(row: Sequence[str], cells: int) -> dict[str, int]:
    """A picture takes what the lists leave. With no picture, the first pane takes it."""
    stretching = [name for name in row if name not in WIDTHS] or [row[0]]
    widths = {name: min(WIDTHS.get(name, cells), cells // len(row)) for name in row}
    spare = cells - sum(widths.values())
    for name in stretching:
        widths[name] += spare // len(stretching)
    widths[stretching[0]] += spare % len(stretching)
    return widths


def _height_wanted(widths: dict[str, int], rows_wanted: RowsWanted) -> int | None:
    heights = [rows_wanted(name, cells - FRAME.width) for name, cells in widths.items()]
    if None in heights:
        return None
    return max(rows or 0 for rows in heights) + FRAME.height


def _heights(wanted: Sequence[int | None], room: int) -> list[int]:
    """Share out the rows one by one. The panes that know what they need come first."""
    heights = [min(rows or LEAST_ROWS, LEAST_ROWS, room) for rows in wanted]
    stretching = [row for row, rows in enumerate(wanted) if rows is None]
    for _ in range(room - sum(heights)):
        short = [row for row, rows in enumerate(wanted) if rows and heights[row] < rows]
        growing = [row for row in stretching if heights[row] < MOST_ROWS_ABOVE]
        lowest = min(short or growing or [len(wanted) - 1], key=heights.__getitem__)
        heights[lowest] += 1
    return heights
