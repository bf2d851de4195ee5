"""A screen whose panes stand one above the other. The stepper shows in the rows that they leave."""

from collections.abc import Iterable
from itertools import islice

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region, Size

from sattui.explain.markup import Line
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.canvas import LEAST_HEIGHT, LEAST_WIDTH, Canvas
from sattui.tui.widgets.frame import FRAME, Frame
from sattui.tui.widgets.pane_area import PaneArea


class StackedScreen(BaseScreen):
    """A subclass says how tall each part is, and the parts are stacked up from the key bar."""

    DEFAULT_CLASSES = "over"

    def __init__(self, painter: Painter, *parts: Canvas) -> None:
        super().__init__(painter)
        self._stack = PaneArea(*parts, id="stack")
        self._placed: list[Canvas] = []

    def compose(self) -> ComposeResult:
        yield from (self._stack, self.key_bar)

    def heights(self, room: Size) -> dict[Canvas, int]:
        """Return the height of each part that is shown, from the top down."""
        raise NotImplementedError

    def arrange_panes(self) -> None:
        """Give each part its place. A subclass calls this when its parts need other heights."""
        width, height = self.app.size
        room = Size(max(width, LEAST_WIDTH), max(height, LEAST_HEIGHT) - 1)
        heights = self.heights(room)
        y = room.height - sum(heights.values())
        regions = {}
        for part, rows in heights.items():
            regions[part] = Region(0, y, room.width, rows)
            y += rows
        self._stack.place(dict(regions.items()))
        self._placed = list(heights)
        self.panes = [part for part in heights if isinstance(part, Frame)]
        for pane in self.panes:
            pane.invalidate()
        self.redraw_soon()

    def height_for(self, lines: Iterable[Line], room: Size) -> int:
        """Return the height of a pane that shows `lines`, or some height beyond the room."""
        cells = room.width - FRAME.width
        rows = (self.painter.wrap(line, cells) for line in islice(lines, room.height))
        return FRAME.height + sum(map(len, rows))

    def back_to_the_stepper(self) -> None:
        """Close every screen that has opened over the stepper."""
        while self.app.screen.has_class("over"):
            self.app.pop_screen()

    def shown(self) -> list[Canvas]:
        return [*self._placed, self.key_bar]

    def on_mount(self) -> None:
        self.arrange_panes()

    def on_resize(self, event: events.Resize) -> None:
        self.arrange_panes()
