"""Variables whose names have indices, drawn as a board that fills and empties as the run steps."""

from dataclasses import replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from sattui.explain.markup import faint, key, left, mark, right, shade, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.answer.board_layout import BoardLayout, find_layout
from sattui.explain.pictures.picture import Area, Picture, Selection, Target
from sattui.explain.pictures.signs import sign
from sattui.solver.events import Backtrack, Conflict, Decide, Propagate, Pure
from sattui.timeline.moment import Moment

TRUE, FALSE, OPEN, SEVERAL = "●", "×", "·", "!"
MOST_ROW_LABEL_CELLS = 12
MOST_COLUMN_LABEL_CELLS = 8
NO_VALUE = sign(faint(OPEN), "no value", "unset")
MARK_SIGNS = (sign(mark("true", TRUE), "true"), sign(faint(FALSE), "false"), NO_VALUE)
DIGIT_SIGNS = (NO_VALUE, sign(faint(FALSE), "no digit"), sign(faint(SEVERAL), "several"))
LEGEND_CELLS = len("* true  x false  . unset")


class _Content(NamedTuple):
    """What one cell shows, and the variable that a click on it asks about."""

    text: str
    variable: int


class Board:
    """The drawing of one layout. Its labels and sizes are worked out once."""

    def __init__(self, layout: BoardLayout, notation: Notation) -> None:
        self.layout = layout
        self._notation = notation
        self.signs = DIGIT_SIGNS if layout.digits else MARK_SIGNS
        self._row_labels = _labels(layout.rows, notation, MOST_ROW_LABEL_CELLS)
        self._column_labels = _labels(layout.columns, notation, MOST_COLUMN_LABEL_CELLS)
        self._digits = _labels(layout.digits, notation, MOST_COLUMN_LABEL_CELLS)
        self._label_width = max(map(width, self._row_labels))
        self._cell_width = max(map(width, self._column_labels + self._digits))
        self.all_rows = range(len(layout.rows))
        self.all_columns = range(len(layout.columns))
        self.width = self._width_of(self.all_columns)
        self.height = self._height_of(self.all_rows)

    def largest_in(self, cells: int, rows: int) -> "Board":
        """Return the board with lines between all its cells if that fits, and else this board."""
        if self.layout.box or self._ruled.width > cells or self._ruled.height > rows:
            return self
        return self._ruled

    @cached_property
    def _ruled(self) -> "Board":
        return Board(replace(self.layout, box=1), self._notation)

    def _width_of(self, columns: range) -> int:
        # A space stands on each side of a cell. The brackets of the step's cell take those spaces.
        cells = len(columns) * (self._cell_width + 1) + 1
        return self._label_width + cells + 2 * len(self._box_starts(columns))

    def _height_of(self, rows: range) -> int:
        return 1 + len(rows) + len(self._box_starts(rows))

    def _box_starts(self, shown: range) -> list[int]:
        """Return the rows, or the columns, that have the line of a box before them."""
        box = self.layout.box
        return [number for number in shown[1:] if number % box == 0] if box else []

    def part_that_fits(self, moment: Moment, cells: int, rows: int) -> tuple[range, range]:
        """Return the rows and the columns to show. They hold the newest cell that got a value."""
        row, column = self._place_to_show(moment)
        shown_rows, shown_columns = self.all_rows, self.all_columns
        count = min(len(shown_rows), rows)
        while count > 0 and self._height_of(shown_rows) > rows:
            shown_rows = _page(self.all_rows, row, count)
            count -= 1
        count = min(len(shown_columns), cells)
        while count > 0 and self._width_of(shown_columns) > cells:
            shown_columns = _page(self.all_columns, column, count)
            count -= 1
        return shown_rows, shown_columns

    def _place_to_show(self, moment: Moment) -> tuple[int, int]:
        of_step = self._places_of_step(moment)
        for entry in reversed(moment.trail):
            place = self.layout.place_of.get(abs(entry.lit))
            if place and (place in of_step or not of_step):
                return place
        return 0, 0

    def _places_of_step(self, moment: Moment) -> set[tuple[int, int]]:
        """Return the cell of the literal that was just assigned, or those of the false clause."""
        step = moment.step
        lits: list[int] = []
        if isinstance(step, (Decide, Propagate, Pure, Backtrack)):
            lits = [step.lit]
        elif isinstance(step, Conflict):
            lits = list(moment.clause(step.clause))
        place_of = self.layout.place_of
        return {place_of[abs(lit)] for lit in lits if abs(lit) in place_of}

    def draw(self, moment: Moment, rows: range, columns: range) -> Picture:
        """Draw these rows and columns, with their labels."""
        of_step = self._places_of_step(moment)
        boxes = self._boxes(columns)
        header = "  ".join(
            "".join(f" {self._centred(self._column_labels[column])}" for column in box)
            for box in boxes
        )
        drawn = [" " * self._label_width + faint(header)]
        targets = []
        focus = None
        row_starts = self._box_starts(rows)
        for row in rows:
            if row in row_starts:
                rules = ["─" * (len(box) * (self._cell_width + 1) + 1) for box in boxes]
                drawn.append(" " * self._label_width + mark("edge", "┼".join(rules)))
            marked = {column for column in columns if (row, column) in of_step}
            contents = {
                column: self._content(moment, row, column, column in marked) for column in columns
            }
            texts = [self._box_row(box, contents, marked) for box in boxes]
            label = right(faint(self._row_labels[row]), self._label_width)
            for column, area in self._areas(boxes, y=len(drawn)).items():
                if variable := contents[column].variable:
                    targets.append(Target(area, selection_of(moment, variable)))
                if column in marked:
                    focus = area
            drawn.append(label + mark("edge", "│").join(texts))
        return Picture("Board", drawn, focus, targets, signs=self.signs)

    def _boxes(self, columns: range) -> list[range]:
        starts = [columns.start, *self._box_starts(columns)]
        return list(map(range, starts, [*starts[1:], columns.stop]))

    def _areas(self, boxes: list[range], y: int) -> dict[int, Area]:
        areas = {}
        x = self._label_width + 1
        for box in boxes:
            for column in box:
                areas[column] = Area(x, y, self._cell_width)
                x += self._cell_width + 1
            x += 2
        return areas

    def _box_row(self, box: range, contents: dict[int, _Content], marked: set[int]) -> str:
        """Write the cells of one row inside one box. The marked ones stand in brackets."""
        text = ""
        is_in_brackets = False
        for column in box:
            cell = contents[column].text
            if column in marked:
                text += shade("now", (" " if is_in_brackets else "[") + cell)
            else:
                text += (mark("now", "]") if is_in_brackets else " ") + cell
            is_in_brackets = column in marked
        return text + (mark("now", "]") if is_in_brackets else " ")

    def _content(self, moment: Moment, row: int, column: int, is_marked: bool) -> _Content:
        variables = self.layout.cells.get((row, column))
        if variables is None:
            return _Content(self._centred(" "), 0)
        assigned = moment.assigned
        not_false = [v for v in variables if v and (v not in assigned or assigned[v].lit > 0)]
        true = [variable for variable in not_false if variable in assigned]
        if len(true) > 1:
            return _Content(self._centred(SEVERAL, "conflict"), true[-1])
        if true:
            glyph = self._digits[variables.index(true[0])] if self._digits else TRUE
            return _Content(self._centred(glyph, "true"), true[0])
        if not_false:
            return _Content(self._centred(OPEN, "faint"), not_false[0])
        # Most cells of a board are false, so that mark recedes. A cell without a digit is an alarm.
        role = "false" if is_marked or self._digits else "past"
        return _Content(self._centred(FALSE, role), max(variables))

    def _centred(self, text: str, role: str | None = None) -> str:
        return _centred(text, self._cell_width, role)


@lru_cache(maxsize=512)
def _centred(text: str, cells: int, role: str | None) -> str:
    margin = " " * ((cells - width(text) + 1) // 2)
    return left(margin + (mark(role, text) if role else text), cells)


def _labels(texts: list[str], notation: Notation, most_cells: int) -> list[str]:
    """Shorten the labels, unless two of them would then look the same."""
    whole = [notation.text(text) for text in texts]
    short = [shortened(text, most_cells) for text in whole]
    return short if len(set(short)) == len(short) else whole


def _page(numbers: range, wanted: int, count: int) -> range:
    """Return `count` numbers that include `wanted`. Turning whole pages keeps the board still."""
    start = min(wanted - wanted % count, len(numbers) - count)
    return numbers[start : start + count]


def selection_of(moment: Moment, variable: int) -> Selection:
    """Return what choosing a variable means: its true literal, and the step that assigned it."""
    entry = moment.assigned.get(variable)
    if entry is None:
        return Selection(lit=variable)
    return Selection(position=entry.at + 1, lit=entry.lit)


@lru_cache(maxsize=2)
def board_of(notation: Notation) -> Board | None:
    """Return the board of the notation's formula, or None if its names make no board."""
    layout = find_layout(notation.formula)
    return Board(layout, notation) if layout else None


def board_size(notation: Notation) -> tuple[int, int] | None:
    """Return the cells and the rows that the board needs, or None if the names make no board."""
    board = board_of(notation)
    if board is None:
        return None
    return max(board.width, LEGEND_CELLS), board.height


def board_width(notation: Notation) -> int:
    """Return the cells that the board needs without its legend, or 0 if there is no board."""
    board = board_of(notation)
    return board.width if board else 0


def board_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    """Draw as much of the board as fits. The labels and the step's cell always stay in view."""
    board = board_of(notation)
    if board is None:
        return Picture("Board", [])
    board = board.largest_in(cells, rows)
    shown_rows, shown_columns = board.part_that_fits(moment, cells, rows)
    picture = board.draw(moment, shown_rows, shown_columns)
    titles = ["Board"]
    if (shown_rows, shown_columns) != (board.all_rows, board.all_columns):
        titles = [f"Board: {key('A')} shows all"]
    if picture.focus:
        brackets = "[newest value]"
        if isinstance(moment.step, Conflict):
            brackets = f"[{notation.clause(moment.step.clause)}] is false"
        titles.insert(0, f"{titles[0]} · {brackets}")
    return picture._replace(title=titles[0] if width(titles[0]) <= cells else titles[-1])
