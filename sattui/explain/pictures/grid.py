"""A sheet of squared paper, on which a picture is drawn cell by cell."""

from itertools import pairwise

from sattui.explain.markup import shade, width

# A cell of a line remembers in which directions the line leaves it.
UP, DOWN, LEFT, RIGHT = 1, 2, 4, 8
LINE_GLYPHS = {
    UP: "│",
    DOWN: "│",
    UP | DOWN: "│",
    LEFT: "─",
    RIGHT: "─",
    LEFT | RIGHT: "─",
    DOWN | RIGHT: "╭",
    DOWN | LEFT: "╮",
    UP | RIGHT: "╰",
    UP | LEFT: "╯",
    UP | DOWN | RIGHT: "├",
    UP | DOWN | LEFT: "┤",
    LEFT | RIGHT | DOWN: "┬",
    LEFT | RIGHT | UP: "┴",
    UP | DOWN | LEFT | RIGHT: "┼",
}


class Grid:
    """Texts and lines, each at its own place. Lines that meet are joined, and text covers lines."""

    def __init__(self) -> None:
        # Both dictionaries are keyed by the row, and then by the cell in that row.
        self._texts: dict[int, dict[int, str]] = {}
        self._lines: dict[int, dict[int, tuple[int, str]]] = {}

    def write(self, x: int, y: int, text: str) -> None:
        """Put styled `text` on row `y`, from cell `x` on. Two texts must not overlap."""
        if text:
            self._texts.setdefault(y, {})[x] = text

    def line(self, *corners: tuple[int, int], role: str = "edge") -> None:
        """Draw a line through the `(x, y)` corners. Each part must be horizontal or vertical."""
        for (x1, y1), (x2, y2) in pairwise(corners):
            for x in range(min(x1, x2), max(x1, x2)):
                self._leave(x, y1, RIGHT, role)
                self._leave(x + 1, y1, LEFT, role)
            for y in range(min(y1, y2), max(y1, y2)):
                self._leave(x1, y, DOWN, role)
                self._leave(x1, y + 1, UP, role)

    def _leave(self, x: int, y: int, direction: int, role: str) -> None:
        row = self._lines.setdefault(y, {})
        directions = row[x][0] if x in row else 0
        row[x] = (directions | direction, role)

    def rows(self) -> list[str]:
        """Return the drawing as rows of styled text."""
        height = max([*self._texts, *self._lines], default=-1) + 1
        return [self._row(y) for y in range(height)]

    def _row(self, y: int) -> str:
        texts = self._texts.get(y, {})
        lines = self._lines.get(y, {})
        # Neighbouring cells of a line share one style, which makes the row quicker to paint.
        pieces: list[tuple[str | None, str]] = []
        end = 0
        for x in sorted(texts.keys() | lines.keys()):
            if x < end:
                continue
            gap = " " * (x - end)
            if x in texts:
                pieces.append((None, gap + texts[x]))
                end = x + width(texts[x])
                continue
            directions, role = lines[x]
            glyphs = gap + LINE_GLYPHS[directions]
            if pieces and pieces[-1][0] == role:
                glyphs = pieces.pop()[1] + glyphs
            pieces.append((role, glyphs))
            end = x + 1
        return "".join(shade(role, text) if role else text for role, text in pieces)
