"""This module lays the clause list out in columns, under the headings that the file gives.

The list is cut into blocks of about one paneful. A block reads down its first column, and then
down the next. Only the blocks in view are laid out, so the size of the formula does not matter.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from math import ceil
from typing import NamedTuple

from sattui.explain.markup import Line, mark, shade, shortened
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import MARK_CELLS, WrittenClause, clause_name, literal_cells
from sattui.explain.panes.drawing import Drawing, Spot
from sattui.explain.pictures.picture import Area
from sattui.formula.cnf import Formula
from sattui.tui.rendering.wrapping import wrap

MOST_MEASURED = 300  # A longer list does not fit in any pane, so only a sample of it is measured.
SAMPLE_SIZE = 20
SHORT_LIST = 8  # A list with no more rows than this is best read in one column.
MOST_HEADING_ROWS = 2
WIDEST_GAP = 3
LEARNED_ROWS = 3  # A pane that has room keeps this many rows free for learned clauses.


class Measure(NamedTuple):
    """The widths of a clause's name and of its literals."""

    name: int
    body: int


class Plan(NamedTuple):
    """How a pane of one size shows one formula. The plan stays the same for the whole run."""

    columns: int  # No block has more columns than this.
    block_size: int  # No block has more clauses than this.
    has_headings: bool
    # Learned clauses may fill the last column of the first block, if it has this many places.
    first_block_size: int | None = None


# Planning


@lru_cache(maxsize=8)
def plan_for(notation: Notation, cells: int, rows: int) -> Plan:
    """Show all the clauses if that can be, with their headings if that can be too.

    Of the ways that fit, the one with the fewest columns is the easiest to read.
    """
    count = len(notation.formula.clauses)
    most_columns = _typical_columns(notation, cells)
    if 0 < count <= MOST_MEASURED:
        has_headings = bool(notation.formula.headings)
        tries = [(has_headings, rows - LEARNED_ROWS), (has_headings, rows), (False, rows)]
        for with_headings, room in tries:
            for columns in range(1, most_columns + 2):
                if _height(notation, cells, columns, with_headings) <= room:
                    first = None if with_headings else ceil(count / columns) * columns
                    return Plan(columns, columns * rows, with_headings, first)
    return Plan(most_columns, most_columns * rows, has_headings=bool(notation.formula.headings))


def rows_for_all(notation: Notation, cells: int) -> int:
    """Return how many rows the clauses of the formula take, with their headings."""
    formula = notation.formula
    columns = _typical_columns(notation, cells)
    if len(formula.clauses) > MOST_MEASURED:
        return ceil(len(formula.clauses) / columns)
    in_one_column = _height(notation, cells, 1, with_headings=True)
    if in_one_column <= SHORT_LIST:
        return in_one_column
    return _height(notation, cells, columns + 1, with_headings=True)


def _height(notation: Notation, cells: int, columns: int, with_headings: bool) -> int:
    formula = notation.formula
    measures = _measures(notation)
    headings = formula.headings if with_headings else {}
    height = sum(len(_heading_rows(notation.text(text), cells)) for text in headings.values())
    for start, stop in pairwise(sorted({0, *headings, len(formula.clauses)})):
        for is_wide, run in _runs(measures[start:stop], cells):
            if is_wide:
                height += sum(ceil(_cells([measure]) / cells) for measure in run)
            else:
                height += _column_height(run, cells, columns)
    return height


@lru_cache(maxsize=2)
def _measures(notation: Notation) -> tuple[Measure, ...]:
    """Measure every clause of a short formula, or a sample of a long one."""
    clauses = notation.formula.clauses
    step = 1 if len(clauses) <= MOST_MEASURED else len(clauses) // SAMPLE_SIZE
    return tuple(
        Measure(clause_name(notation, number)[1], literal_cells(notation, clauses[number]))
        for number in range(0, len(clauses), step)
    )


def _typical_columns(notation: Notation, cells: int) -> int:
    """Return how many columns fit, if each is wide enough for nine clauses out of ten."""
    widths = sorted(_cells([measure]) for measure in _measures(notation))
    if not widths:
        return 1
    return max((cells + 1) // (widths[len(widths) * 9 // 10] + 1), 1)


def block_starts(formula: Formula, plan: Plan, numbers: Sequence[int]) -> list[int]:
    """Return the places in `numbers`, the listed clauses, at which the blocks start."""
    if plan.has_headings:
        firsts = [*formula.headings, len(formula.clauses)]
        sections = [bisect_left(numbers, first) for first in firsts]
    else:
        sections = [min(plan.first_block_size or 0, len(numbers))]
    starts: list[int] = []
    for start, stop in pairwise(sorted({0, *sections, len(numbers)})):
        starts += range(start, stop, plan.block_size)
    return starts


# Drawing


def draw_block(
    heading: str, clauses: Sequence[WrittenClause], first_item: int, cells: int, columns: int
) -> Drawing:
    """Draw clauses under a heading. `first_item` is the place of the first one in the list."""
    rows = list(_heading_rows(heading, cells))
    spots: list[Spot] = []
    measures = tuple(Measure(clause.name_cells, clause.most_cells) for clause in clauses)
    for is_wide, run in _runs(measures, cells):
        part = clauses[len(spots) : len(spots) + len(run)]
        if is_wide:
            texts, areas = _one_below_another(part, cells, len(rows))
        else:
            texts, areas = _in_columns(part, run, cells, columns, len(rows))
        rows += texts
        spots += [Spot(area, item) for item, area in enumerate(areas, first_item + len(spots))]
    return Drawing(rows, spots)


@lru_cache(maxsize=256)
def _heading_rows(heading: str, cells: int) -> tuple[str, ...]:
    if not heading:
        return ()
    rows = [row.text for row in wrap(Line(heading), cells - 2)]
    last = MOST_HEADING_ROWS - 1
    if len(rows) > MOST_HEADING_ROWS:
        rows[last:] = [shortened(" ".join(rows[last:]), cells - 2)]
    return tuple(" " + mark("mode", row) for row in rows)


def _one_below_another(
    clauses: Sequence[WrittenClause], cells: int, top: int
) -> tuple[list[str], list[Area]]:
    name_cells = max(clause.name_cells for clause in clauses)
    rows: list[str] = []
    areas = []
    for clause in clauses:
        wrapped = wrap(Line(clause.body, clause.head(name_cells)), cells - 1)
        areas.append(Area(0, top + len(rows), cells, len(wrapped)))
        rows += [shade("past", row.text) if clause.recedes else row.text for row in wrapped]
    return rows, areas


def _in_columns(
    clauses: Sequence[WrittenClause],
    measures: tuple[Measure, ...],
    cells: int,
    most_columns: int,
    top: int,
) -> tuple[list[str], list[Area]]:
    height = _column_height(measures, cells, most_columns)
    starts = range(0, len(clauses), height)
    spare = cells - sum(_cells(measures[start : start + height]) for start in starts)
    gap = min(spare // max(len(starts) - 1, 1), WIDEST_GAP)
    rows = [""] * height
    areas = []
    x = 0
    for start in starts:
        column = measures[start : start + height]
        name_cells = max(measure.name for measure in column)
        column_cells = _cells(column)
        is_last = start == starts[-1]
        for y, clause in enumerate(clauses[start : start + height]):
            text = clause.head(name_cells) + clause.body
            rows[y] += shade("past", text) if clause.recedes else text
            if not is_last:
                rows[y] += " " * (column_cells - name_cells - MARK_CELLS - clause.body_cells + gap)
            areas.append(Area(x, top + y, column_cells))
        x += column_cells + gap
    return rows, areas


# Measuring


def _runs(measures: tuple[Measure, ...], cells: int) -> Iterator[tuple[bool, tuple[Measure, ...]]]:
    """Split clauses into runs that can share rows, and runs that are too wide for that."""
    for is_wide, run in groupby(measures, lambda measure: sum(measure) > cells * 3 // 5):
        yield is_wide, tuple(run)


@lru_cache(maxsize=256)
def _column_height(measures: tuple[Measure, ...], cells: int, most_columns: int) -> int:
    """Return the least height at which the columns of these clauses fit side by side."""
    for height in range(ceil(len(measures) / most_columns), len(measures)):
        starts = range(0, len(measures), height)
        widths = [_cells(measures[start : start + height]) for start in starts]
        if sum(widths) + len(widths) - 1 <= cells:
            return height
    return len(measures)


def _cells(column: Sequence[Measure]) -> int:
    """Return the width of a column that has these clauses."""
    names, bodies = zip(*column, strict=True)
    return int(max(names) + MARK_CELLS + max(bodies))
