"""This module draws trails for the screen, as a lecturer does.

x1 ¬x2 │ x4 ¬x5 │ conflict in C12, backtrack        An earlier trail takes one row.
level 1         │ level 2     │
x1      ¬x2 ¬x4 │ x5      ¬x6 │ ✗ conflict          The current trail takes one band of three
decided C0  C1  │ decided C5  │   C9                rows, or several bands.
"""

from collections.abc import Container, Sequence
from functools import lru_cache
from math import ceil, sqrt
from typing import NamedTuple

from sattui.explain.markup import faint, mark, plain, shade, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import BREAKPOINT, stops_at
from sattui.explain.panes.drawing import Drawing, Spot
from sattui.explain.panes.trail_folding import (
    DIVIDER_CELLS,
    Column,
    Group,
    TrailFolder,
    cells_of,
    column,
    group,
)
from sattui.explain.panes.trails import added_kind, ending_text, reason_text
from sattui.explain.pictures.picture import Area
from sattui.solver.assignment import Assignment
from sattui.solver.event_effects import adds_clause
from sattui.solver.events import Backjump, Conflict, End, Event, Model

BAND_ROWS = 3
DIVIDER = faint("│")
ENDING_CELLS = len(" | x conflict")
SAMPLE_SIZE = 20  # The width of a literal is estimated from this many variables.


class ShownTrail(NamedTuple):
    """A trail to draw. Its items are its literals, and then the events that ended it."""

    literals: Sequence[Assignment]
    endings: Sequence[Event]
    breakpoints: Container[tuple[str, int]] = ()
    anchor: int | None = None  # This literal must not be folded. None means the last one.
    now: int | None = None  # This item stands out, because the latest step is about it.


def bands_wanted(notation: Notation, cells: int) -> int:
    """Estimate how many bands a trail takes when it has every variable of the formula."""
    formula = notation.formula
    count = len(formula.variables)
    sample = formula.variables[:: count // SAMPLE_SIZE + 1]
    name = max((width(notation.lit(-variable)) for variable in sample), default=0)
    levels = ceil(sqrt(count))
    total = count * (max(name, len("C12")) + 1) + levels * len("decided") + ENDING_CELLS
    return ceil(total / cells)


def draw_current(notation: Notation, trail: ShownTrail, cells: int, bands: int) -> Drawing:
    """Draw a trail with its levels and its reasons, in at most `bands` bands if that can be."""

    def write(index: int) -> Column:
        entry = trail.literals[index]
        stops = stops_at(entry.lit, trail.breakpoints)
        return _literal_column(notation, entry, index, stops, index == trail.now, cells // 2)

    endings = [
        group("", [_ending_column(notation, event, item, item == trail.now, cells // 4)])
        for item, event in enumerate(trail.endings, len(trail.literals))
    ]
    rows: list[str] = []
    spots: list[Spot] = []
    folder = TrailFolder(trail.literals, write, has_captions=True)
    for band in _fitted(folder, _anchor(trail), endings, cells, bands):
        spots += _spots(band, len(rows), BAND_ROWS)
        rows += _band_rows(band)
    return Drawing(rows or [" " + faint("No variable has a value.")], spots)


def draw_earlier(notation: Notation, trail: ShownTrail, cells: int) -> Drawing:
    """Draw a trail that is over: dimmed, without its reasons, and in one row if that can be."""

    def write(index: int) -> Column:
        entry = trail.literals[index]
        word = shortened(plain(notation.lit(entry.lit)), cells // 3)
        if entry.kind == "decision":
            word = mark("decision", mark("past", word))  # It stays bold, but loses its colour.
        return column(index, word + BREAKPOINT if stops_at(entry.lit, trail.breakpoints) else word)

    folder = TrailFolder(trail.literals, write, has_captions=False)
    # The ending may take half of the row, and also what the literals leave.
    literal_cells = sum(each.cells for each in folder.groups(_anchor(trail), cells))
    ending = _earlier_ending(notation, trail, max(cells // 2, cells - literal_cells))
    rows: list[str] = []
    spots: list[Spot] = []
    for band in _fitted(folder, _anchor(trail), ending, cells, bands=1):
        spots += _spots(band, len(rows), 1)
        levels = (" ".join(each.top for each in part.columns) for part in band)
        rows.append(" " + shade("past", " │ ".join(levels)))
    return Drawing(rows or [""], spots)


def _anchor(trail: ShownTrail) -> int:
    last = len(trail.literals) - 1
    return last if trail.anchor is None else min(trail.anchor, last)


# The columns


@lru_cache(maxsize=1024)
def _literal_column(
    notation: Notation, entry: Assignment, index: int, stops: bool, is_now: bool, cells: int
) -> Column:
    word = shortened(notation.lit(entry.lit), cells)
    is_assumed = notation.formula.is_assumption(entry.clause)
    reason = shortened("assumed" if is_assumed else reason_text(notation, entry), cells)
    if entry.clause is None:
        word = mark(entry.kind, word)
    if is_now:
        word, reason = mark("now", word), mark("now", reason)
    elif entry.clause is not None:
        reason = mark("reason", reason)
    return column(index, word + BREAKPOINT if stops else word, reason)


def _ending_column(notation: Notation, event: Event, item: int, is_now: bool, cells: int) -> Column:
    def named(clause: int) -> str:
        name = shortened(notation.clause(clause), cells)
        return mark("now", name) if is_now else name

    if isinstance(event, Conflict):
        return column(item, mark("conflict", "✗ conflict"), f"  {named(event.clause)}")
    if adds_clause(event):
        title = f"{mark('learned', added_kind(event))} {named(event.clause)}"
        lits = notation.disjunction(event.lits)
        if not event.lits or width(lits) > max(cells, width(title)):
            lits = faint(f"{len(event.lits):,} literals" if len(event.lits) != 1 else "1 literal")
        return column(item, title, lits)
    is_model = isinstance(event, Model) or (isinstance(event, End) and event.model is not None)
    tick = mark("sat", "✓") + " " if is_model else ""
    return column(item, tick + ending_text(notation, event))


def _earlier_ending(notation: Notation, trail: ShownTrail, cells: int) -> list[Group]:
    """Say how a trail ended. If the words take more than `cells`, drop the details."""
    texts = {
        item: plain(ending_text(notation, event))
        for item, event in enumerate(trail.endings, len(trail.literals))
    }
    numbered = list(enumerate(trail.endings, len(trail.literals)))
    for item, event in reversed(numbered):
        if width(", ".join(texts.values())) <= cells:
            break
        if isinstance(event, Backjump) and len(texts) > 1:
            del texts[item]  # The next trail shows where the jump went.
        elif adds_clause(event):
            texts[item] = texts[item].partition(" = ")[0]
    if not texts:
        return []
    last = max(texts)
    columns = [
        column(item, shortened(text, cells) + ("" if item == last else ","))
        for item, text in texts.items()
    ]
    return [group("", columns)]


# The bands


def _fitted(
    folder: TrailFolder, anchor: int, endings: list[Group], cells: int, bands: int
) -> list[list[Group]]:
    """Fold the trail until it and its endings flow into `bands` bands, or it folds no further."""
    # No divider follows the last group of a band.
    room = bands * (cells + DIVIDER_CELLS) - sum(each.cells for each in endings)
    while True:
        flowed = _flowed([*folder.groups(anchor, room), *endings], cells)
        if len(flowed) <= bands or room <= 0:
            return flowed
        room -= cells // 8 + 1  # A band loses some cells at its end, where nothing fits.


def _flowed(groups: Sequence[Group], cells: int) -> list[list[Group]]:
    """Put the groups into bands. A group that does not fit goes on in the next band."""
    bands: list[list[Group]] = []
    room = 0
    for heading, columns, _ in groups:
        while columns:
            count = _how_many_fit(columns, room) if len(heading) <= room else 0
            if count == 0:
                bands.append([])
                room = cells
                count = max(_how_many_fit(columns, room), 1)
            part = group(heading, columns[:count])
            bands[-1].append(part)
            columns = columns[count:]
            room = 0 if columns else room - part.cells
    return bands


def _how_many_fit(columns: Sequence[Column], room: int) -> int:
    for count, next_column in enumerate(columns):
        if next_column.cells > room:
            return count
        room -= next_column.cells + 1
    return len(columns)


def _band_rows(band: Sequence[Group]) -> list[str]:
    headings, tops, bottoms = [], [], []
    for heading, columns, cells in band:
        headings.append(heading.ljust(cells - DIVIDER_CELLS))
        padding = " " * (cells - DIVIDER_CELLS - cells_of(columns))
        tops.append(" ".join(each.top for each in columns) + padding)
        bottoms.append(" ".join(each.bottom for each in columns) + padding)
    divider = f" {DIVIDER} "
    return [
        " " + shade("faint", " │ ".join(headings)),
        " " + divider.join(tops),
        " " + divider.join(bottoms),
    ]


def _spots(band: Sequence[Group], y: int, rows: int) -> list[Spot]:
    spots = []
    group_x = 1
    for part in band:
        x = group_x
        for each in part.columns:
            spots.append(Spot(Area(x, y, each.cells, rows), each.item, each.is_folded))
            x += each.cells + 1
        group_x += part.cells
    return spots
