"""A window on lines that wrap. It wraps only what it passes, so a million cost no more."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any, NamedTuple

from sattui.explain.markup import Line
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.wrapping import Row


class Lazy(Sequence[Line]):
    """Lines that are written when they are looked at."""

    def __init__(self, count: int, write: Callable[[int], Line]) -> None:
        self._count, self._write = count, write

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, number: Any) -> Any:
        if not 0 <= number < self._count:
            raise IndexError(number)
        return self._write(number)


class Place(NamedTuple):
    line: int
    row: int


class Viewport:
    def __init__(self, painter: Painter) -> None:
        self.painter = painter
        self.top = Place(0, 0)
        self.fill([], 80, 1)

    def fill(self, lines: Sequence[Line], cells: int, height: int) -> None:
        self.lines, self.cells, self.height = lines, max(cells, 4), max(height, 1)
        self._rows: dict[int, list[Row]] = {}
        self.bottom = self.top  # until `scroll_to` or `reveal`, one of which must follow

    def rows(self, line: int) -> list[Row]:
        if line not in self._rows:
            text = self.lines[line] if self.lines else Line("")
            self._rows[line] = self.painter.wrap(text, self.cells)
        return self._rows[line]

    @property
    def end(self) -> Place:
        return self.end_of(max(len(self.lines) - 1, 0))

    def end_of(self, line: int) -> Place:
        return Place(line, len(self.rows(line)) - 1)

    def within(self, place: Place) -> Place:
        return min(place, self.end_of(place.line)) if place.line < len(self.lines) else self.end

    def moved(self, place: Place, rows: int) -> Place:
        line, row = place.line, place.row + rows
        while row < 0 and line > 0:
            line -= 1
            row += len(self.rows(line))
        while row >= len(self.rows(line)) and line + 1 < len(self.lines):
            row -= len(self.rows(line))
            line += 1
        return Place(line, max(0, min(row, len(self.rows(line)) - 1)))

    def scroll_to(self, top: Place) -> None:
        """As near to `top` as leaves no blank rows below the last line."""
        top = self.within(top)
        self.bottom = self.moved(top, self.height - 1)
        at_end = self.bottom.line + 1 >= len(self.lines)
        self.top = self.moved(self.bottom, 1 - self.height) if at_end else top

    def reveal(self, first: Place, last: Place, margin: int = 0) -> None:
        """Scroll as little as shows `first` to `last`, or `first` if they do not fit."""
        # A line takes a row at the least, so a far target is known to be out of view unwrapped.
        if first >= self.top and last.line < self.top.line + self.height:
            self.scroll_to(self.top)
        if first >= self.top and last > self.bottom:
            self.scroll_to(self.moved(last, 1 + margin - self.height))
        if first < self.top:
            self.scroll_to(self.moved(first, -margin))

    def visible(self) -> list[tuple[Place, Row]]:
        return [
            (Place(line, number), row)
            for line in range(self.top.line, self.bottom.line + 1)
            for number, row in islice(
                enumerate(self.rows(line)),
                self.top.row if line == self.top.line else 0,
                self.bottom.row + 1 if line == self.bottom.line else None,
            )
        ]

    def thumb(self, rows: int) -> range:
        """Which of the scroll bar's `rows` are its thumb; none if all is in view."""
        at_end = self.bottom.line + 1 >= len(self.lines) and self.bottom == self.end
        if self.top == (0, 0) and at_end:
            return range(0)
        start, stop = self._share(self.top), self._share(self.bottom, past=True)
        size = max(1, min(round((stop - start) * rows), rows - 1))
        first = rows - size if at_end else min(int(start * rows), rows - size)
        return range(first, first + size)

    def _share(self, place: Place, past: bool = False) -> float:
        return (place.line + (place.row + past) / len(self.rows(place.line))) / len(self.lines)

    def place_at(self, share: float) -> Place:
        exact = max(0, min(share, 0.999999)) * max(len(self.lines), 1)
        return Place(int(exact), int(exact % 1 * len(self.rows(int(exact)))))
