"""The text of a picture. It wraps, and it remembers where the things are that can be chosen."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sattui.explain.markup import left, shortened, width
from sattui.explain.pictures.picture import Area, Selection, Target

COLUMN_GAP = 3


class Item(NamedTuple):
    """A piece of styled text that is never split over two rows."""

    text: str
    selection: Selection | None = None


def words(text: str) -> list[Item]:
    return [Item(word) for word in text.split(" ")]


class TextBlock:
    """Rows of text that are at most `cells` wide. Each method starts a new row."""

    def __init__(self, cells: int) -> None:
        self.cells = cells
        self.rows: list[str] = []
        self.targets: list[Target] = []

    def sentence(self, text: str) -> None:
        self.flow(words(text))

    def flow(self, items: Iterable[Item], separator: str = " ") -> None:
        """Put as many items on each row as fit."""
        gap = width(separator)
        x = self.cells  # This is where the row ends so far. It is full, so a new one starts.
        for item in items:
            cells = width(item.text)
            if x + gap + cells > self.cells:
                self.rows.append("")
                x = 0
            else:
                self.rows[-1] += separator
                x += gap
            self._append(item, x)
            x += cells

    def columns(self, items: Sequence[Item]) -> None:
        """Align the items in as many columns as fit. They are read row by row."""
        widest = min(max((width(item.text) for item in items), default=0), self.cells)
        pitch = widest + COLUMN_GAP
        per_row = (self.cells + COLUMN_GAP) // pitch
        for start in range(0, len(items), per_row):
            self.rows.append("")
            for column, item in enumerate(items[start : start + per_row]):
                self.rows[-1] = left(self.rows[-1], column * pitch)
                self._append(item, column * pitch)

    def _append(self, item: Item, x: int) -> None:
        text = shortened(item.text, self.cells)
        self.rows[-1] += text
        if item.selection:
            self.targets.append(Target(Area(x, len(self.rows) - 1, width(text)), item.selection))


def moved(targets: Iterable[Target], cells: int, rows: int) -> list[Target]:
    """Return the targets of a drawing that is moved to the right and down."""
    return [
        Target(area._replace(x=area.x + cells, y=area.y + rows), selection)
        for area, selection in targets
    ]
