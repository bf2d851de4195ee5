"""A viewport is a window on lines that wrap into rows.

It wraps only the lines that come into view, so a million lines cost no more than a few.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from sattui.explain.markup import Line
from sattui.explain.panes.drawing import Drawing
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.wrapping import Row

LineT = TypeVar("LineT", covariant=True, bound=Line | Drawing)


class LazyLines(Sequence[LineT]):
    """A sequence of lines in which each line is written only when it is asked for."""

    def __init__(self, count: int, write: Callable[[int], LineT]) -> None:
        self._count = count
        self._write = write

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, number: Any) -> Any:
        if not 0 <= number < self._count:
            raise IndexError(number)
        return self._write(number)


class Place(NamedTuple):
    """A line, and one of the rows into which it wraps."""

    line: int
    row: int


def rows_of(painter: Painter, line: Line | Drawing, cells: int) -> list[Row]:
    """Wrap a line into rows. A drawing has its rows already."""
    if isinstance(line, Drawing):
        return [Row(text, [], 0) for text in line.rows]
    return painter.wrap(line, cells)


class Viewport:
    """The rows from `top` to `bottom` are in view."""

    def __init__(self, painter: Painter) -> None:
        self.painter = painter
        self.top = Place(0, 0)
        self.fill([], 80, 1)

    def fill(self, lines: Sequence[Line | Drawing], cells: int, height: int) -> None:
        """Set the lines and the size. The caller must then call `scroll_to` or `reveal`."""
        self.lines = lines
        self.cells = max(cells, 4)
        self.height = max(height, 1)
        self._lines: dict[int, Line | Drawing] = {}
        self._rows: dict[int, list[Row]] = {}
        self.bottom = self.top

    def line(self, number: int) -> Line | Drawing:
        if number not in self._lines:
            self._lines[number] = self.lines[number] if self.lines else Line("")
        return self._lines[number]

    def rows(self, line: int) -> list[Row]:
        if line not in self._rows:
            self._rows[line] = rows_of(self.painter, self.line(line), self.cells)
        return self._rows[line]

    @property
    def end(self) -> Place:
        return self.end_of(max(len(self.lines) - 1, 0))

    def end_of(self, line: int) -> Place:
        return Place(line, len(self.rows(line)) - 1)

    def within(self, place: Place) -> Place:
        """Return the place nearest to `place` that exists."""
        if place.line >= len(self.lines):
            return self.end
        return min(place, self.end_of(place.line))

    def moved(self, place: Place, rows: int) -> Place:
        """Return the place that is `rows` rows below `place`, or above it if `rows` is negative."""
        line, row = place.line, place.row + rows
        while row < 0 and line > 0:
            line -= 1
            row += len(self.rows(line))
        while row >= len(self.rows(line)) and line + 1 < len(self.lines):
            row -= len(self.rows(line))
            line += 1
        return Place(line, max(0, min(row, len(self.rows(line)) - 1)))

    def scroll_to(self, top: Place) -> None:
        """Scroll to `top`, but not so far that blank rows appear below the last line."""
        top = self.within(top)
        self.bottom = self.moved(top, self.height - 1)
        at_end = self.bottom.line + 1 >= len(self.lines)
        self.top = self.moved(self.bottom, 1 - self.height) if at_end else top

    def reveal(self, first: Place, last: Place, margin: int = 0) -> None:
        """Scroll just enough to show `first` to `last`. If they do not fit, show `first`."""
        # Scrolling to the same top updates `bottom`, but it wraps lines. That is not needed for a
        # far target: every line takes at least one row, so such a target is surely out of view.
        if first >= self.top and last.line < self.top.line + self.height:
            self.scroll_to(self.top)
        if first >= self.top and last > self.bottom:
            self.scroll_to(self.moved(last, 1 + margin - self.height))
        if first < self.top:
            self.scroll_to(self.moved(first, -margin))

    def visible(self) -> list[tuple[Place, Row]]:
        """Return the rows that are in view, each with its place."""
        shown = []
        for line in range(self.top.line, self.bottom.line + 1):
            rows = self.rows(line)
            start = self.top.row if line == self.top.line else 0
            stop = self.bottom.row + 1 if line == self.bottom.line else len(rows)
            for number, row in enumerate(rows[start:stop], start):
                shown.append((Place(line, number), row))
        return shown

    def thumb(self, rows: int) -> range:
        """Return the rows of the scroll bar that its thumb covers. If all is in view, none are."""
        at_end = self.bottom.line + 1 >= len(self.lines) and self.bottom == self.end
        if self.top == (0, 0) and at_end:
            return range(0)
        start, stop = self._share(self.top), self._share(self.bottom, past=True)
        size = max(1, min(round((stop - start) * rows), rows - 1))
        first = rows - size if at_end else min(int(start * rows), rows - size)
        return range(first, first + size)

    def _share(self, place: Place, past: bool = False) -> float:
        """Return how far down the text a row starts, from 0 to 1. `past` takes the row's end."""
        row = place.row + 1 if past else place.row
        return (place.line + row / len(self.rows(place.line))) / len(self.lines)

    def place_at(self, share: float) -> Place:
        """Return the place that is this share of the way down the text."""
        exact = max(0, min(share, 0.999999)) * max(len(self.lines), 1)
        line = int(exact)
        share_of_line = exact - line
        return Place(line, int(share_of_line * len(self.rows(line))))
