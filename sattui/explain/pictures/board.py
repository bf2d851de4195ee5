"""Variables whose names have indices, drawn as a board."""

from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Picture
from sattui.timeline.moment import Moment


def board_size(notation: Notation) -> tuple[int, int] | None:
    """Return the cells and the rows that the board needs, or None if the names make no board."""
    return None


def board_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    return Picture("Board", [])
