"""The notice that covers the screen while the window is too small."""

from sattui.explain.markup import Line, key
from sattui.tui.widgets.canvas import LEAST_HEIGHT, LEAST_WIDTH, Canvas


class TooSmall(Canvas):
    needs_room = False

    def draw(self) -> list[str]:
        text = (
            f"This window is too small: {self.size.width}x{self.size.height}. sattui needs"
            f" {LEAST_WIDTH}x{LEAST_HEIGHT}. Make it larger, or quit with {key('Ctrl+C')}."
        )
        return [row.text for row in self.painter.wrap(Line(text), max(self.size.width, 4))]
