"""Where each pane of the stepper goes.

The text panes get the room that the formula needs, and the pictures get the rest. The places depend
on the formula and the window, and hardly on the step, so the panes do not jump about during a run.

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

# All these sizes include the pane's border.
LEAST_ROWS = 4
LEAST_TRAIL_ROWS = 5
LEAST_PICTURE_ROWS = 5
LEAST_ROOM_FOR_HISTORY = 18
LEAST_PICTURE_WIDTH = 40
LEAST_BOARD_WIDTH = 26  # The title then has room to explain the brackets.
LEAST_CLAUSES_WIDTH = 50  # The lower border then has room to explain the marks.
LEAST_EVENTS_WIDTH = 24  # "jump back to level 0" then takes one row.
MOST_EVENTS_WIDTH = 34
MOST_SIDE_WIDTH = 54
USUAL_WIDTH = 80
LARGE_WINDOW = Size(130, 28)  # From this size on, there is room for a second picture.
PICTURE_SHARE = 0.45  # The main picture gets at least this share of the rows, rounded down.


# Such a function takes the cells inside a pane's border, and gives the rows that it would like.
RowsWanted = Callable[[int], int]


class Answer(NamedTuple):
    """The pane that shows a model, and the rows that the model needs."""

    pane: str
    rows: RowsWanted


class Needs(NamedTuple):
    """Which panes need room, besides the trail, the clauses and the events."""

    has_main_picture: bool = True
    has_second_picture: bool = False
    beside: Size | None = None  # The board, or the answer, would like this size inside its border.
    has_side_pane: bool = False
    has_history: bool = False  # An earlier trail stands above the current one.
    has_lists: bool = True  # Without the clauses and the events, the picture takes their room.
    is_zoomed: bool = False  # The main picture takes the whole window.
    picture_cells: int = 0  # In a narrow window, the board must leave the main picture this width.
    least_beside_cells: int = 0  # The board gives up its whole pane rather than be narrower.
    answer: Answer | None = None


def place_panes(
    room: Size, needs: Needs, trail_rows: RowsWanted, clause_rows: RowsWanted
) -> dict[str, Region]:
    """Return a region for each pane that is shown. The keys are the panes' ids."""
    if needs.is_zoomed:
        return {"picture": room.region}
    places = _usual_places(room, needs, trail_rows, clause_rows)
    if needs.answer and not needs.has_side_pane and needs.answer.pane in places:
        return _with_room_for(needs.answer, places, room)
    return places


def _with_room_for(answer: Answer, places: dict[str, Region], room: Size) -> dict[str, Region]:
    """Give a model more rows, if it can then be seen whole."""
    # In a narrow window the explanation takes a third row, from the lowest panes.
    border_rows = FRAME.height + (room.width < USUAL_WIDTH)
    usual = places[answer.pane]
    missing = answer.rows(usual.width - FRAME.width) + border_rows - usual.height
    if missing <= 0:
        return places
    if places["clauses"].height - missing >= LEAST_ROWS:
        return {name: _border_raised(region, usual.y, missing) for name, region in places.items()}

    # The model gets all the rows under the trail, and the lists stand on its left.
    width = room.width // 2
    wanted = answer.rows(width - FRAME.width) + border_rows
    trail_height = min(places["trail"].height, room.height - wanted)
    if trail_height < LEAST_TRAIL_ROWS:
        return places
    trail, rest = room.region.split_horizontal(trail_height)
    lists, model = rest.split_vertical(-width)
    clauses, events = lists.split_horizontal(-max(lists.height // 3, LEAST_ROWS))
    return {"trail": trail, "clauses": clauses, "events": events, answer.pane: model}


def _border_raised(region: Region, y: int, rows: int) -> Region:
    """Move the border at row `y` up, if `region` lies above it or below it."""
    if region.y == y:
        return region._replace(y=y - rows, height=region.height + rows)
    return region._replace(height=region.height - rows) if region.bottom == y else region


def _usual_places(
    room: Size, needs: Needs, trail_rows: RowsWanted, clause_rows: RowsWanted
) -> dict[str, Region]:
    trail, rest = room.region.split_horizontal(_trail_height(room, needs, trail_rows))
    places = {"trail": trail}
    if not needs.has_lists:
        return {**places, "picture": rest}

    if needs.has_side_pane:
        rest, right = rest.split_vertical(-min(room.width * 9 // 20, MOST_SIDE_WIDTH))
        events_height = max(right.height // 3, LEAST_ROWS)
        places["side"], places["events"] = right.split_horizontal(-events_height)
        events_width = 0
    else:
        events_width = _events_width(room)

    is_large = rest.width >= LARGE_WINDOW.width and room.height >= LARGE_WINDOW.height
    has_second = needs.has_second_picture and is_large
    middle = rest
    if needs.has_main_picture:
        # The row for the history comes from the picture, so that no clause has to leave the pane.
        history_rows = trail.height - _trail_height(room, Needs(), trail_rows)
        most = max(rest.height - _least_picture_height(room) + history_rows, LEAST_ROWS)
        height = most if has_second else _clauses_height(rest, events_width, most, clause_rows)
        middle, bottom = rest.split_horizontal(height)
        places.update(_place_bottom(bottom, needs))

    if events_width:
        middle, places["events"] = middle.split_vertical(-events_width)
    if has_second:
        middle, places["second-picture"] = middle.split_vertical(
            _clauses_width(middle, clause_rows)
        )
    places["clauses"] = middle
    return places


def _trail_height(room: Size, needs: Needs, trail_rows: RowsWanted) -> int:
    """The trail gets a quarter of the rows at most. A tall window shows some earlier trails."""
    earlier_trails = max((room.height - 18) // 6, 0)
    wanted = trail_rows(room.width - FRAME.width) + earlier_trails + FRAME.height
    least = LEAST_TRAIL_ROWS
    # A low window has no row to keep empty, so it finds one when the first trail is left behind.
    if needs.has_history and room.height >= LEAST_ROOM_FOR_HISTORY:
        least += 1
    return max(least, min(wanted, room.height // 4))


def _events_width(room: Size) -> int:
    if room.width < LEAST_EVENTS_WIDTH + LEAST_CLAUSES_WIDTH:
        return room.width // 3
    return max(LEAST_EVENTS_WIDTH, min(room.width // 5, MOST_EVENTS_WIDTH))


def _least_picture_height(room: Size) -> int:
    # In a low window the clauses could not do without the last row of that share.
    share = int(room.height * PICTURE_SHARE)
    return max(LEAST_PICTURE_ROWS, share if room.height >= LARGE_WINDOW.height else share - 1)


def _clauses_height(rest: Region, events_width: int, most: int, clause_rows: RowsWanted) -> int:
    wanted = clause_rows(rest.width - events_width - FRAME.width) + FRAME.height
    # The events stand beside the clauses, and need some rows even if the formula is short.
    least = min(max(rest.height // 3, LEAST_ROWS + 3), most)
    if wanted > 2 * most:
        return least  # The list scrolls in any case, so the picture makes better use of the rows.
    return max(least, min(wanted, most))


def _clauses_width(middle: Region, clause_rows: RowsWanted) -> int:
    """Return the least width at which all the clauses fit, or half of the room if none does."""
    rows = middle.height - FRAME.height
    for width in range(LEAST_CLAUSES_WIDTH, middle.width - LEAST_PICTURE_WIDTH, 4):
        if clause_rows(width - FRAME.width) <= rows:
            return width
    return max(middle.width // 2, LEAST_CLAUSES_WIDTH)


def _place_bottom(bottom: Region, needs: Needs) -> dict[str, Region]:
    if needs.beside is None:
        return {"picture": bottom}
    wanted = min(needs.beside.width + FRAME.width, bottom.width // 2)
    spare = bottom.width - min(needs.picture_cells + FRAME.width, USUAL_WIDTH)
    if spare < min(wanted, max(needs.least_beside_cells + FRAME.width, LEAST_BOARD_WIDTH)):
        return {"picture": bottom}
    left, right = bottom.split_vertical(-min(wanted, spare))
    return {"picture": left, "beside": right}
