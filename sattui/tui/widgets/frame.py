"""The frame that lists and pictures share: a border with a title, which can take the focus."""

from collections.abc import Sequence

from textual.geometry import Size

from sattui.explain.markup import mark, shortened, width
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.canvas import Canvas

FRAME = Size(4, 2)  # The border and its padding take this many cells and rows.
WHEEL_ROWS = 3


class Frame(Canvas):
    """A part of a screen that Tab or a click can choose. A subclass draws what is inside."""

    title = ""
    # The key bar shows these keys while the frame has the focus.
    keys: Sequence[tuple[str, str]] = ()
    # If this is set, one click on something in the frame presses this key.
    click_key: str | None = None

    def __init__(self, painter: Painter, id: str | None = None) -> None:
        super().__init__(painter, id)
        self.active = False
        self.following = True  # The frame scrolls with the run, until the user scrolls it away.
        self._stale = True

    @property
    def cells(self) -> int:
        """The width of the room inside the border."""
        return (self.area.width or 80) - FRAME.width

    @property
    def inner_height(self) -> int:
        """The number of rows inside the border."""
        return (self.area.height or 24) - FRAME.height

    def invalidate(self) -> None:
        """Note that the contents must be written again before they are shown."""
        self._stale = True

    def follow_again(self) -> None:
        self.following = True
        self.invalidate()

    def set_active(self, active: bool) -> None:
        self.active = active

    def press(self, name: str) -> bool:
        """Handle a key. Return False if the frame has no use for it."""
        return False

    def point_at(self, x: int, y: int) -> bool:
        """Put the cursor under the mouse. Return False if nothing is there."""
        return False

    @property
    def border_role(self) -> str:
        return "focus" if self.active else "border"

    def top_border(self, hint: str = "") -> str:
        """Return the border that has the title. `hint` stands at its right end, if it fits."""
        title = mark("focus" if self.active else "title", self.title)
        return self._border("╭", shortened(title, self.cells), hint, "╮")

    def bottom_border(self, footer: str = "") -> str:
        return self._border("╰", "", footer, "╯")

    def _border(self, start: str, left: str, right: str, end: str) -> str:
        room = self.cells + 2
        if left:
            left = f" {left} "
        fits = width(left) + width(right) + 2 <= room
        right = f" {right} " if right and fits else ""
        rule = mark(self.border_role, "─" * (room - width(left) - width(right)))
        return mark(self.border_role, start) + left + rule + right + mark(self.border_role, end)
