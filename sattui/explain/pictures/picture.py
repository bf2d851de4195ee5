"""A picture is rows of styled text, with the places in it that the user can choose."""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.explain.pictures.signs import Sign, explained


class Area(NamedTuple):
    """A rectangle of cells. `x` counts cells from the left, and `y` counts rows from the top."""

    x: int
    y: int
    width: int
    height: int = 1

    def contains(self, x: int, y: int) -> bool:
        return self.x <= x < self.x + self.width and self.y <= y < self.y + self.height


class Selection(NamedTuple):
    """The things of a run that are under a cursor."""

    position: int | None = None  # Enter goes to this position of the run.
    lit: int | None = None
    clause: int | None = None
    conflict: int | None = None  # This is the index of the Conflict event.


class Target(NamedTuple):
    """A place in a picture that the cursor or the mouse can choose, such as a node."""

    area: Area
    selection: Selection


class Picture(NamedTuple):
    """A drawing for a pane. It may be larger than the pane, which then pans over it."""

    title: str
    rows: Sequence[str]
    # The pane keeps this part in view. If it is too large, its right and lower edges win.
    focus: Area | None = None
    targets: Sequence[Target] = ()  # The cursor goes through the targets in this order.
    legend: str = ""  # The pane shows this in its lower border, if it fits there.
    signs: Sequence[Sign] = ()  # These make the legend instead, from the part that is in view.

    def legend_for(self, rows_in_view: Sequence[str], cells: int) -> str:
        return explained(self.signs, rows_in_view, cells) if self.signs else self.legend
