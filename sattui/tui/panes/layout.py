"""Where each pane of the stepper goes.

The text panes get the room that the formula needs, and the pictures get the rest. The places depend
on the formula and the window, but not on the step, so the panes never jump about during a run.

    +----------------------------------------+
    | trail                                  |
    +-------------+----------------+---------+
    | clauses     | second picture | events  |      A side pane goes above the events.
    +-------------+--------+-------+---------+      The two then share the whole right edge.
    | main picture         | board or answer |
    +----------------------+-----------------+
"""

from collections.abc import Callable
from typing import NamedTuple

from textual.geometry import Region, Size

from sattui.tui.widgets.frame import FRAME

LEAST_ROWS = 5  # Each pane has at least this many rows, with its border.
LEAST_EVENTS_WIDTH = 22
MOST_EVENTS_WIDTH = 34
LEAST_PICTURE_WIDTH = 40
LARGE_WINDOW = Size(130, 28)  # From this size on, there is room for a second picture.


# Such a function takes the cells inside a pane's border, and gives the rows that it would like.
RowsWanted = Callable[[int], int]


class Needs(NamedTuple):
    """Which panes need room, besides the trail, the clauses and the events."""

    has_main_picture: bool = True
    has_second_picture: bool = False
    beside: Size | None = None  # The board, or the answer, would like this size inside its border.
    has_side_pane: bool = False
    is_zoomed: bool = False  # The main picture takes the whole window.


def place_panes(
    room: Size, needs: Needs, trail_rows: RowsWanted, clause_rows: RowsWanted
) -> dict[str, Region]:
    """Return a region for each pane that is shown. The keys are the panes' ids."""
    if needs.is_zoomed:
        return {"picture": room.region}
    trail, rest = room.region.split_horizontal(_trail_height(room, trail_rows))
    places = {"trail": trail}

    if needs.has_side_pane:
        rest, right = rest.split_vertical(room.width - min(room.width * 9 // 20, 54))
        events_height = max(right.height // 3, LEAST_ROWS - 1)
        places["side"], places["events"] = right.split_horizontal(right.height - events_height)
        events_width = 0
    else:
        events_width = max(LEAST_EVENTS_WIDTH, min(room.width // 5, MOST_EVENTS_WIDTH))

    is_large = rest.width >= LARGE_WINDOW.width and room.height >= LARGE_WINDOW.height
    has_second = needs.has_second_picture and is_large
    middle = rest
    if needs.has_main_picture:
        height = _middle_height(rest, rest.width - events_width, clause_rows, has_second)
        middle, bottom = rest.split_horizontal(height)
        places.update(_place_bottom(bottom, needs.beside))

    if events_width:
        middle, places["events"] = middle.split_vertical(middle.width - events_width)
    if has_second:
        middle, places["second-picture"] = middle.split_vertical(
            _clauses_width(middle, clause_rows)
        )
    places["clauses"] = middle
    return places


def _trail_height(room: Size, trail_rows: RowsWanted) -> int:
    earlier_trails = max((room.height - 14) // 5, 0)
    wanted = trail_rows(room.width - FRAME.width) + earlier_trails + FRAME.height
    return max(LEAST_ROWS, min(wanted, room.height * 3 // 10))


def _middle_height(
    rest: Region, clauses_width: int, clause_rows: RowsWanted, has_second: bool
) -> int:
    if has_second:
        return rest.height * 9 // 20
    wanted = clause_rows(clauses_width - FRAME.width) + FRAME.height
    # The events stand beside the clauses, so a tall window gives them more than the least.
    least = max(LEAST_ROWS, rest.height // 3)
    return max(least, min(wanted, rest.height // 2))


def _clauses_width(middle: Region, clause_rows: RowsWanted) -> int:
    """Return the least width at which all the clauses fit, or half of the room if none does."""
    rows = middle.height - FRAME.height
    for width in range(LEAST_PICTURE_WIDTH, middle.width - LEAST_PICTURE_WIDTH, 2):
        if clause_rows(width - FRAME.width) <= rows:
            return width
    return middle.width // 2


def _place_bottom(bottom: Region, beside: Size | None) -> dict[str, Region]:
    if beside is None:
        return {"picture": bottom}
    width = min(beside.width + FRAME.width, bottom.width // 2)
    left, right = bottom.split_vertical(bottom.width - width)
    return {"picture": left, "beside": right}
