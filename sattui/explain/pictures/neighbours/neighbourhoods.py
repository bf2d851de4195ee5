"""A few variables, each with a line to its neighbours. They stand in for a large graph.

x8: 4 ──┬───┬───┬───╮
        x2  x5  x7  x9
"""

from collections.abc import Callable, Iterable

from sattui.explain.blame import neighbours_of
from sattui.explain.markup import faint, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.grid import Grid
from sattui.explain.pictures.picture import Picture
from sattui.timeline.moment import Moment

MOST_NAME_CELLS = 14
ROWS_FOR_EACH = 2
GAP = 2


def neighbourhoods(
    moment: Moment,
    notation: Notation,
    variables: Iterable[int],
    label: Callable[[int], str],
    cells: int,
) -> Picture:
    """Draw each of `variables` under its `label`, with as many of its neighbours as fit."""
    grid = Grid()
    labels = {variable: label(variable) for variable in variables}
    start = max(map(width, labels.values()), default=0) + 2
    for number, (variable, text) in enumerate(labels.items()):
        y = number * ROWS_FOR_EACH
        grid.write(0, y, text + " ")
        names = _neighbour_names(moment, notation, variable, cells - start)
        if not names:
            grid.write(start, y, faint("has no neighbour"))
        x, previous = start, 0
        for name in names:
            middle = x + width(name) // 2
            grid.write(x, y + 1, name)
            grid.line((previous, y), (middle, y), (middle, y + 1))
            x, previous = x + width(name) + GAP, middle
    return Picture("", grid.rows())


def _neighbour_names(moment: Moment, notation: Notation, variable: int, cells: int) -> list[str]:
    """Name the neighbours that fit in `cells`. The last name counts the others."""
    neighbours = neighbours_of(moment.event_log.encoded, variable)
    names: list[str] = []
    used = 0
    for neighbour in neighbours:
        name = shortened(notation.lit(neighbour), MOST_NAME_CELLS)
        left_after = len(neighbours) - len(names) - 1
        room_for_count = GAP + len(f"+{left_after}") if left_after else 0
        if used + width(name) + room_for_count > cells:
            return [*names, faint(f"+{left_after + 1}")]
        names.append(faint(name) if neighbour in moment.assigned else name)
        used += width(name) + GAP
    return names
