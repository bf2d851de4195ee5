"""Which variable goes into which cell of a board. The names say it: p2h3 is in row 2, column 3.

A name is split into words and numbers. Among names of the same shape, the parts that vary are the
indices. A false board is worse than none, so the names must really fill a grid.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import isqrt, prod
from string import ascii_lowercase
from typing import NamedTuple

from sattui.formula.cnf import Formula

MOST_VARIABLES = 20_000  # A sudoku of 25 by 25 has 15,625.
LEAST_FILLED = 0.75  # An encoding may leave out impossible pairs, but not more than a quarter.
LEAST_COVERED = 0.2  # The board must hold this share of the user's variables.
ROW_WORDS = ("r", "row")
COLUMN_WORDS = ("c", "col", "column")
COLOUR_LETTERS = set("rgb")
# A part is a number or a word. A capital after a small letter starts a new word, as in annRed.
_PART = re.compile(r"[0-9]+|[^\W0-9_](?:(?!(?<=[a-z])[A-Z])[^\W0-9_])*")

Parts = tuple[str, ...]
Family = dict[int, Parts]  # The names of these variables have the same shape.


@dataclass(frozen=True)
class BoardLayout:
    """The labels of the rows and columns, and the variables in each cell."""

    rows: list[str]
    columns: list[str]
    # The key is (row, column). A cell has one variable, or one for each of the `digits`.
    cells: dict[tuple[int, int], list[int]]
    place_of: dict[int, tuple[int, int]]
    digits: list[str]  # Only a board like sudoku's has digits.
    box: int = 0  # A sudoku's boxes have this many cells on each side.


class _Index(NamedTuple):
    """A part of the names that varies."""

    position: int
    values: list[str]
    prefix: str  # This word stands before it in every name, like the h in p2h3. It may be empty.

    @property
    def is_number(self) -> bool:
        return self.values[0].isdigit()


def find_layout(formula: Formula) -> BoardLayout | None:
    """Return the largest board that the names make, or None if they make none."""
    variables = [variable for variable in formula.variables if variable not in formula.helpers]
    if len(variables) > MOST_VARIABLES:
        return None
    names = {v: formula.names[v] for v in variables if v in formula.names}
    if not names and all(10 < variable < 1000 for variable in variables):
        # A file without names may still number its variables by their indices: 111, 112 and so on.
        names = {variable: str(variable) for variable in variables}
    layouts = [_layout_of(family, formula) for family in _families(names)]
    best = max(filter(None, layouts), key=lambda layout: len(layout.place_of), default=None)
    if best and len(best.place_of) >= LEAST_COVERED * len(variables):
        return best
    return None


# From names to families


def _families(names: Mapping[int, str]) -> Iterator[Family]:
    """Yield the groups of variables that might make a board."""
    by_shape: dict[str, Family] = defaultdict(dict)
    by_last_part: Family = {}
    for variable, written in names.items():
        name = unicodedata.normalize("NFKC", written)  # This turns p₁₂ into p12.
        shape = _PART.sub(lambda part: "0" if part[0].isdigit() else "a", name)
        by_shape[shape][variable] = tuple(_PART.findall(name))
        start, _, last = name.rpartition("_")
        if start and last and not any(map(str.isdigit, start)):
            by_last_part[variable] = (start, last)

    for family in by_shape.values():
        # In x_1_2 and y_1_2 the letter is no index: it tells two kinds of variable apart.
        by_start: dict[Parts, Family] = defaultdict(dict)
        for variable, parts in family.items():
            by_start[parts[:1]][variable] = parts
        starts_with_letter = all(_is_letter(parts[0]) for parts in by_start if parts)
        if len(_indices(family)) == 2 or not starts_with_letter:
            yield family
        yield from map(_with_digits_apart, by_start.values())
        yield _with_digits_apart(family) if len(_indices(family)) == 1 else {}
    yield by_last_part  # This finds New_York_red beside Paris_red.


def _with_digits_apart(family: Family) -> Family:
    """Read x11, x12, x21 and x22 as having two indices, unless they may simply be counting."""
    indices = _indices(family)
    if len(indices) != 1 or not indices[0].is_number:
        return family
    position, numbers, _ = indices[0]
    if {len(number) for number in numbers} not in ({2}, {3}):
        return family
    digit_sets = [sorted(set(digits)) for digits in zip(*numbers, strict=True)]
    is_full = prod(map(len, digit_sets)) == len(numbers)
    runs = ["".join(digits) for digits in digit_sets]
    start_alike = any(all(map(order.startswith, runs)) for order in ("123456789", "012345678"))
    if not (is_full and start_alike):
        return family
    return {
        variable: (*parts[:position], *parts[position], *parts[position + 1 :])
        for variable, parts in family.items()
    }


def _indices(family: Family) -> list[_Index]:
    indices = []
    prefix = ""
    for position, parts in enumerate(zip(*family.values(), strict=True)):
        values = list(dict.fromkeys(parts))
        if len(values) == 1:
            prefix = "" if values[0].isdigit() else values[0]
            continue
        if all(map(str.isdigit, values)):
            values.sort(key=lambda number: (len(number), number))
        elif all(map(_is_letter, values)) and _begin_the_alphabet(values):
            values.sort()
        indices.append(_Index(position, values, prefix))
        prefix = ""
    return indices


def _is_letter(part: str) -> bool:
    return len(part) == 1 and part.isascii() and part.isalpha()


def _begin_the_alphabet(letters: Iterable[str]) -> bool:
    return ascii_lowercase.startswith("".join(sorted(letters)).lower())


# From a family to a board


def _layout_of(family: Family, formula: Formula) -> BoardLayout | None:
    indices = _indices(family)
    if len(indices) not in (2, 3) or not _fills_a_grid(family, indices):
        return None
    indices = _rows_first(indices)
    sizes = {len(index.values) for index in indices}
    if len(indices) == 3 and len(sizes) == 1 and indices[2].is_number and sizes != {2}:
        return _board_of_digits(family, indices, formula)
    return _board(family, indices[:-1], indices[-1])


def _fills_a_grid(family: Family, indices: list[_Index]) -> bool:
    if len(set(family.values())) < len(family):
        return False  # Two names differ only in how they are written, so they would share a cell.
    filled = len(family) / prod(len(index.values) for index in indices)
    first, second = indices[:2]
    if first.position == 0 and all(map(_is_letter, first.values)) and second.is_number:
        # The names a1, b1, a2 and b2 are squares, but x1, y1, x2 and y2 are two kinds of variable.
        are_colours = {letter.lower() for letter in first.values} >= COLOUR_LETTERS
        return filled == 1 and (_begin_the_alphabet(first.values) or are_colours)
    return len(family) >= 4 and filled >= LEAST_FILLED


def _rows_first(indices: list[_Index]) -> list[_Index]:
    """Put the indices in the order row, column, digit."""
    rows = [index for index in indices if index.prefix.lower() in ROW_WORDS]
    columns = [index for index in indices if index.prefix.lower() in COLUMN_WORDS]
    if len(rows) == len(columns) == 1:
        return rows + columns + [index for index in indices if index not in rows + columns]
    first, second = indices[:2]
    is_chess = all(_is_letter(value) and value.islower() for value in first.values)
    if len(indices) == 2 and is_chess and second.is_number:
        return [second, first]
    return indices


def _board(family: Family, down: list[_Index], across: _Index) -> BoardLayout:
    """Give each variable a cell of its own. With three indices, two of them name the row."""
    # The first word of q2_3 belongs to the whole name, but each word of p2h3 belongs to an index.
    with_prefix = all(index.prefix for index in [*down, across])

    def label(parts: Parts, indices: list[_Index]) -> str:
        if with_prefix:
            return "".join(index.prefix + parts[index.position] for index in indices)
        return ",".join(parts[index.position] for index in indices)

    def numbered(indices: list[_Index]) -> dict[str, int]:
        ranks = [{value: rank for rank, value in enumerate(index.values)} for index in indices]
        order = {
            label(parts, indices): [
                r[parts[i.position]] for i, r in zip(indices, ranks, strict=True)
            ]
            for parts in family.values()
        }
        return {text: number for number, text in enumerate(sorted(order, key=order.__getitem__))}

    rows, columns = numbered(down), numbered([across])
    place_of = {
        variable: (rows[label(parts, down)], columns[label(parts, [across])])
        for variable, parts in family.items()
    }
    cells = {place: [variable] for variable, place in place_of.items()}
    return BoardLayout(list(rows), list(columns), cells, place_of, digits=[])


def _board_of_digits(family: Family, indices: list[_Index], formula: Formula) -> BoardLayout:
    """Let the first two indices name a cell, and the third the digit that the cell holds."""
    side = len(indices[0].values)
    cells: dict[tuple[int, int], list[int]] = {}
    place_of = {}
    for variable, parts in family.items():
        row, column, digit = (index.values.index(parts[index.position]) for index in indices)
        # A digit that has no variable keeps the 0.
        cells.setdefault((row, column), [0] * side)[digit] = variable
        place_of[variable] = (row, column)
    rows, columns, digits = (index.values for index in indices)
    return BoardLayout(rows, columns, cells, place_of, digits, _box_size(cells, side, formula))


def _box_size(cells: dict[tuple[int, int], list[int]], side: int, formula: Formula) -> int:
    """A Latin square has the same names as a sudoku, so the clauses must show that boxes matter."""
    box = isqrt(side)
    if box * box != side:
        return 0
    corner, diagonal = set(cells.get((0, 0), ())), set(cells.get((1, 1), ()))
    for clause in formula.clauses:
        if not corner.isdisjoint(map(abs, clause)) and not diagonal.isdisjoint(map(abs, clause)):
            return box
    return 0
