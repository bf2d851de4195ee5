"""Widgets made of rows of styled text. Only rows that changed are repainted, which SSH notices."""

from collections.abc import Callable
from itertools import zip_longest

from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from sattui.explain.styled import Line
from sattui.tui.painter import Painter


class Canvas(Widget):
    ALLOW_SELECT = False

    def __init__(self, painter: Painter, id: str | None = None, role: str = "plain") -> None:
        super().__init__(id=id)
        self.painter = painter
        self.rows: list[str] = []
        self._role = role

    def draw(self) -> list[str]:
        raise NotImplementedError

    def redraw(self) -> None:
        if not (self.is_attached and self.display and self.size.width):
            return
        before, self.rows = self.rows, self.draw()
        for y, (old, new) in enumerate(zip_longest(before, self.rows)):
            if old != new:
                self.refresh(Region(0, y, self.size.width, 1))

    def on_resize(self) -> None:
        self.redraw()

    def on_show(self) -> None:
        self.redraw()

    def render_line(self, y: int) -> Strip:
        if not self.rows:  # the first paint can come before the first resize
            self.rows = self.draw()
        text = self.rows[y] if y < len(self.rows) else ""
        return self.painter.strip(text, self.size.width, self._role)


class Bar(Canvas):
    """One row, written to fit its width."""

    def __init__(self, painter: Painter, write: Callable[[int], str], id: str) -> None:
        super().__init__(painter, id, role="strip")
        self._write = write

    def draw(self) -> list[str]:
        return [self._write(self.size.width)]


class Paragraph(Canvas):
    """A few lines with no frame, as tall as they need."""

    def __init__(self, painter: Painter, write: Callable[[], list[str]], id: str) -> None:
        super().__init__(painter, id)
        self._write = write

    def _wrapped(self, cells: int) -> list[str]:
        lines = (Line(text, " ") for text in self._write())
        return [row.text for line in lines for row in self.painter.wrap(line, cells - 1)]

    def draw(self) -> list[str]:
        return self._wrapped(self.size.width)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._wrapped(width))

    def redraw(self) -> None:
        least = int(self.styles.min_height.value) if self.styles.min_height else 0
        super().redraw()
        if self.size.width and max(len(self.rows), least) != self.size.height:
            self.refresh(layout=True)
