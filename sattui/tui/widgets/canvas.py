"""These widgets are made of rows of styled text.

Only the rows that have changed are repainted, which keeps the app quick over SSH.
"""

from collections.abc import Callable
from itertools import groupby, zip_longest

from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from sattui.explain.markup import Line
from sattui.tui.rendering.painter import Painter

LEAST_WIDTH = 60
LEAST_HEIGHT = 18


def is_too_small(window: Size) -> bool:
    return window.width < LEAST_WIDTH or window.height < LEAST_HEIGHT


class Canvas(Widget):
    """A widget whose subclass writes its rows in `draw`."""

    ALLOW_SELECT = False
    # In a window that is too small, a canvas is not drawn. So `draw` can count on having room.
    needs_room = True

    def __init__(self, painter: Painter, id: str | None = None, role: str = "plain") -> None:
        super().__init__(id=id)
        self.painter = painter
        self.rows: list[str] = []
        self.area = Size(0, 0)  # The rows were written for this size.
        self._role = role
        # This function may change the drawn rows. A lesson uses it to point at something.
        self.touch_up: Callable[[list[str]], list[str]] | None = None

    def draw(self) -> list[str]:
        raise NotImplementedError

    def _final_rows(self) -> list[str]:
        return self.touch_up(self.draw()) if self.touch_up else self.draw()

    def redraw(self) -> None:
        """Write the rows again, and ask Textual to repaint those that have changed."""
        self.area = self._area_now() if self.is_attached and self.display else Size(0, 0)
        if not self.area:
            return
        before = self.rows
        self.rows = self._final_rows()
        # Neighbouring rows share a region, because each region costs Textual some time.
        changed, y = [], 0
        for differ, run in groupby(old != new for old, new in zip_longest(before, self.rows)):
            height = len(list(run))
            if differ:
                changed.append(Region(0, y, self.area.width, height))
            y += height
        if changed:
            # The widget's own refresh would reach the screen by a message, which is slower.
            corner = self.region.offset
            self.screen.refresh(*(region.translate(corner) for region in changed))

    def _area_now(self) -> Size:
        return Size(0, 0) if self.needs_room and is_too_small(self.app.size) else self.size

    def on_resize(self) -> None:
        self.redraw()

    def on_show(self) -> None:
        self.redraw()

    def render_lines(self, crop: Region) -> list[Strip]:
        """Paint the rows. This skips Textual's borders, padding and filters, which are not used."""
        area = self._area_now()
        if not area:
            return [Strip.blank(crop.width)] * crop.height
        if self.area != area:  # Textual may ask for a paint before it reports a resize.
            self.area = area
            self.rows = self._final_rows()
        cells, rows = area.width, self.rows
        texts = (rows[y] if y < len(rows) else "" for y in crop.line_range)
        strips = [self.painter.strip(text, cells, self._role) for text in texts]
        if crop.width == cells:
            return strips
        return [strip.crop(*crop.column_span) for strip in strips]


class Bar(Canvas):
    """A single row, which `write` fits to the width that it is given."""

    def __init__(self, painter: Painter, write: Callable[[int], str], id: str) -> None:
        super().__init__(painter, id, role="strip")
        self._write = write

    def draw(self) -> list[str]:
        return [self._write(self.area.width)]


class Paragraph(Canvas):
    """A few lines with no frame. The widget is as tall as they need."""

    def __init__(self, painter: Painter, write: Callable[[], list[str]], id: str) -> None:
        super().__init__(painter, id)
        self._write = write

    def _wrapped(self, cells: int) -> list[str]:
        lines = (Line(text, " ") for text in self._write())
        return [row.text for line in lines for row in self.painter.wrap(line, cells - 1)]

    def draw(self) -> list[str]:
        return self._wrapped(self.area.width)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._wrapped(width))

    def redraw(self) -> None:
        least = int(self.styles.min_height.value) if self.styles.min_height else 0
        super().redraw()
        if self.area and max(len(self.rows), least) != self.area.height:
            self.refresh(layout=True)
