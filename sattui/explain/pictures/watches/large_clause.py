"""One clause drawn large, with each literal's value above it and its watches below it.

false  unset  false  unset  unset
 ¬x1 ∨  ¬x2 ∨  ¬x3 ∨  ¬x4 ∨  x5
↑old   ↑watch tried  ↑new
  ╰─────── moves ─────▶╯
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sattui.explain.markup import faint, mark, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.grid import Grid
from sattui.explain.pictures.picture import Area, Selection, Target
from sattui.timeline.moment import Moment

LEAST_NAME_CELLS = 8  # A long name is cut short, but never to less than this.
BOXED_ROWS = 8  # With boxes round its literals, the drawing has this many rows.
FLAT_ROWS = 4
LEAST_BOXES = 6  # A clause is not folded to fewer literals than this only to give them boxes.


class Label(NamedTuple):
    """The words under a literal, which say what part it plays."""

    short: str
    long: str  # A large drawing has room for these words.
    role: str = "faint"
    pointer: str = ""  # A large drawing puts this between the literal and the words.
    is_essential: bool = True  # An essential literal is never folded away.
    remark: str = ""  # This word stands one row lower, where a move would have its arrow.


WATCH = Label("↑watch", "watch", "heading", "▲")
NEW_WATCH = Label("↑new", "new watch", "path", "▲")
OLD_WATCH = Label("↑old", "old watch", "faint", "△")
STAYING_WATCH = Label("↑watch", "watch", "path", "▲", remark="stays")
FORCED_WATCH = Label("↑watch", "watch", "path", "▲", remark="forced")
FORCED = Label("forced", "forced", "path")
JUST_FALSE = Label("newly", "newly", "path", remark="false")
TRIED = Label("tried", "tried", is_essential=False)


class Column(NamedTuple):
    """A column has one literal, or stands for several that are folded away."""

    above: str
    name: str
    below: str = ""
    pointer: str = ""
    lit: int | None = None
    box_role: str = "edge"
    remark: str = ""


class Drawing(NamedTuple):
    rows: list[str]
    focus: Area
    targets: list[Target]


class LargeClause:
    """A clause with the labels of its literals. `move` is the old watch and the new one."""

    def __init__(
        self,
        moment: Moment,
        notation: Notation,
        number: int,
        labels: Mapping[int, Label],
        move: tuple[int, int] | None = None,
    ) -> None:
        self.moment = moment
        self.notation = notation
        self.lits = moment.clause(number)
        self.labels = labels
        self.move = move

    def draw(self, cells: int, rows: int) -> Drawing:
        """Draw boxes if the room allows it. A clause that is too long is folded."""
        if not self.lits:
            return Drawing([faint("(empty)")], Area(0, 0, 1), [])
        is_boxed = rows >= BOXED_ROWS
        columns = self._fitted_columns(cells, is_boxed)
        shows_less = sum(column.lit is not None for column in columns) < min(
            len(self.lits), LEAST_BOXES
        )
        if is_boxed and (shows_less or _total_width(columns, is_boxed) > cells):
            is_boxed = False
            columns = self._fitted_columns(cells, is_boxed)
        return self._draw_columns(columns, cells, rows, is_boxed)

    def _fitted_columns(self, cells: int, is_boxed: bool) -> list[Column]:
        """Show the essential literals, and as many of the nearest others as fit."""
        essential = [
            place
            for place, lit in enumerate(self.lits)
            if lit in self.labels and self.labels[lit].is_essential
        ] or [0]

        def distance(place: int) -> tuple[bool, int]:
            return self.lits[place] not in self.labels, min(abs(place - p) for p in essential)

        # No literal takes less than four cells, so more than these can never fit.
        nearest = sorted(range(len(self.lits)), key=distance)[: len(essential) + cells // 4]
        written = {place: self._column(self.lits[place], cells, is_boxed) for place in nearest}
        while True:
            columns = _folded(written, len(self.lits))
            if len(written) <= len(essential) or _total_width(columns, is_boxed) <= cells:
                return columns
            written.popitem()

    def _column(self, lit: int, cells: int, is_boxed: bool) -> Column:
        name = shortened(self.notation.lit(lit), max(cells // 4, LEAST_NAME_CELLS))
        value = self.moment.value(lit)
        if value is None:
            role, above = "edge", "unset"
        else:
            role = "true" if value else "false"
            above, name = mark(role, role), mark(role, name)
        label = self.labels.get(lit)
        if label is None:
            return Column(above, name, lit=lit, box_role=role)
        if label.pointer == WATCH.pointer:
            name = mark("watch", name)
        below = mark(label.role, label.long if is_boxed else label.short)
        pointer, remark = mark(label.role, label.pointer), mark(label.role, label.remark)
        return Column(above, name, below, pointer, lit, role, remark)

    def _draw_columns(
        self, columns: Sequence[Column], cells: int, rows: int, is_boxed: bool
    ) -> Drawing:
        grid = Grid()
        name_row, label_row = (2, 5) if is_boxed else (1, 2)
        middles: dict[int, int] = {}
        targets = []
        x = max(cells - _total_width(columns, is_boxed), 0) // 2
        for number, column in enumerate(columns):
            room = _width(column, is_boxed)
            middle = x + room // 2
            if number > 0:
                grid.write(x - _gap(is_boxed) // 2 - 1, name_row, faint(self.notation.or_sign))
            _centre(grid, middle, 0, column.above)
            area = _centre(grid, middle, name_row, column.name)
            _centre(grid, middle, label_row, column.below)
            _centre(grid, middle, label_row + 1, column.remark)
            if column.lit is not None:
                middles[column.lit] = middle
                targets.append(Target(area, Selection(lit=column.lit)))
            if column.lit is not None and is_boxed:
                end = x + room - 1
                grid.line((x, 1), (end, 1), (end, 3), (x, 3), (x, 1), role=column.box_role)
                grid.write(middle, 4, column.pointer)
            x += room + _gap(is_boxed)

        height = BOXED_ROWS if is_boxed else min(FLAT_ROWS, max(rows, FLAT_ROWS - 1))
        if self.move:
            old, new = self.move
            _arrow(grid, middles[old], middles[new], label_row, height - 1)
        drawn = [*grid.rows(), *[""] * height][:height]
        labelled = [target.area for target in targets if target.selection.lit in self.labels]
        last = labelled[-1] if labelled else targets[0].area
        # In a pane of two rows, the labels matter more than the values, which colour also shows.
        focus = Area(0, name_row, last.x + last.width + 1, label_row - name_row + 1)
        return Drawing(drawn, focus, targets)


def _folded(written: Mapping[int, Column], length: int) -> list[Column]:
    """Put the columns in the clause's order, with one column for each run of missing ones."""
    columns = []
    next_place = 0
    for place in [*sorted(written), length]:
        if place > next_place:
            columns.append(Column(faint(f"+{place - next_place}"), faint("…")))
        if place < length:
            columns.append(written[place])
        next_place = place + 1
    return columns


def _width(column: Column, is_boxed: bool) -> int:
    """A column is wide enough for any value and label, so it stays in place from step to step."""
    if column.lit is None:
        return max(width(column.above), 3)
    if is_boxed:
        return max(width(column.name) + 4, len(NEW_WATCH.long))
    return max(width(column.name) + 2, len(WATCH.short), width(column.below))


def _gap(is_boxed: bool) -> int:
    return 3 if is_boxed else 1


def _total_width(columns: Sequence[Column], is_boxed: bool) -> int:
    return sum(_width(column, is_boxed) + _gap(is_boxed) for column in columns) - _gap(is_boxed)


def _centre(grid: Grid, middle: int, y: int, text: str) -> Area:
    area = Area(middle - width(text) // 2, y, width(text))
    grid.write(area.x, y, text)
    return area


def _arrow(grid: Grid, start: int, end: int, top: int, bottom: int) -> None:
    """Draw an arrow that leaves one label downwards, and comes up again under another."""
    if bottom <= top:
        return
    grid.line((start, top), (start, bottom), (end, bottom), (end, top), role="path")
    if end > start:
        grid.write(end - 1, bottom, mark("path", "▶"))
    else:
        grid.write(end + 1, bottom, mark("path", "◀"))
    for words in (" the watch moves ", " moves "):
        if len(words) + 4 <= abs(end - start):
            _centre(grid, (start + end) // 2, bottom, mark("path", words))
            return
