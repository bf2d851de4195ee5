"""The geometry of the tree: figures of subtrees, and the ways to put them together.

A figure hangs from its stem, and its x coordinates count from there. Two figures are pushed
together until some row of one nearly touches the same row of the other (Reingold and Tilford).
"""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.explain.markup import shade, width
from sattui.explain.pictures.picture import Selection

GAP = 2  # So many cells stay empty between two subtrees.


class Piece(NamedTuple):
    """Some styled text. If it has a selection, the user can choose it."""

    text: str
    cells: int
    selection: Selection | None = None


class Row(NamedTuple):
    """Pieces that fill the cells from `left` up to `right`."""

    left: int
    right: int
    pieces: tuple[Piece, ...]


class Figure(NamedTuple):
    rows: list[Row]
    last_leaf: int = 0  # The latest leaf is in this row, and nothing stands to the right of it.

    @property
    def left(self) -> int:
        return min([row.left for row in self.rows])

    @property
    def right(self) -> int:
        return max([row.right for row in self.rows])


class Arm(NamedTuple):
    """The line from a node to one of its branches."""

    role: str
    on_line: tuple[Piece, ...] = ()  # This label interrupts the line, next to the node.
    outside: tuple[Piece, ...] = ()  # This label stands beyond the line's corner.


def piece(text: str, selection: Selection | None = None) -> Piece:
    return Piece(text, width(text), selection)


def line(role: str, glyphs: str) -> Piece:
    return Piece(shade(role, glyphs), len(glyphs))


def spaces(cells: int) -> Piece:
    return Piece(" " * cells, cells)


def cells_of(pieces: Sequence[Piece]) -> int:
    return sum([part.cells for part in pieces])


def row_around(middle: Piece, before: Sequence[Piece] = (), after: Sequence[Piece] = ()) -> Row:
    """Return a row that has the centre of `middle` on the stem."""
    left = -_half(middle)
    right = left + middle.cells + cells_of(after)
    return Row(left - cells_of(before), right, (*before, middle, *after))


def _half(middle: Piece) -> int:
    return (middle.cells - 1) // 2


def under(rows: list[Row], figure: Figure) -> Figure:
    """Put `figure` straight under `rows`."""
    return Figure(rows + figure.rows, len(rows) + figure.last_leaf)


def bend(node: Piece, after: Sequence[Piece], arm: Arm, figure: Figure) -> Figure:
    """Return a node whose only branch goes down on its left."""
    stem = 1 + cells_of(arm.on_line) + _half(node)
    top = row_around(node, [line(arm.role, "╭"), *arm.on_line], after)
    return Figure([top, *_moved(figure.rows, -stem)], 1 + figure.last_leaf)


def fork(
    node: Piece, arms: tuple[Arm, Arm], first: Figure, second: Figure, jump_role: str | None
) -> Figure:
    """Return a node with two branches. With a `jump_role`, an arrow leads from the first to it."""
    left_arm, right_arm = arms
    # In this function, x counts from the stem of the first figure.
    least_left = 1 + cells_of(left_arm.on_line) + _half(node)
    least_right = node.cells - _half(node) + cells_of(right_arm.on_line)
    left_rows = first.rows
    distance = _touching_distance(left_rows, second.rows) + GAP
    if jump_role:
        passed = left_rows[: first.last_leaf]
        stem = max(least_left, left_rows[len(passed)].right + 2, *(row.right + 1 for row in passed))
        left_rows = _with_arrow(first, stem, jump_role)
        distance = max(distance, stem + least_right, _touching_distance(left_rows, second.rows) + 1)
    else:
        distance = max(distance, least_left + least_right)
        stem = max(least_left, min(distance // 2, distance - least_right))

    left_line = line(left_arm.role, "╭" + "─" * (stem - least_left))
    right_line = line(right_arm.role, "─" * (distance - stem - least_right) + "╮")
    before = [*left_arm.outside, left_line, *left_arm.on_line]
    after = [*right_arm.on_line, right_line, *right_arm.outside]
    rows = _side_by_side(left_rows, -stem, second.rows, distance - stem)
    return Figure([row_around(node, before, after), *rows], 1 + second.last_leaf)


def _touching_distance(left_rows: list[Row], right_rows: list[Row]) -> int:
    """Return the distance between two stems at which the figures touch."""
    pairs = zip(left_rows, right_rows, strict=False)
    return max([left.right - right.left for left, right in pairs])


def _moved(rows: list[Row], cells: int) -> list[Row]:
    return [Row(left + cells, right + cells, pieces) for left, right, pieces in rows]


def _side_by_side(
    left_rows: list[Row], left_stem: int, right_rows: list[Row], right_stem: int
) -> list[Row]:
    rows = []
    for left, right in zip(left_rows, right_rows, strict=False):
        gap = spaces(right_stem + right.left - left_stem - left.right)
        pieces = (*left.pieces, gap, *right.pieces)
        rows.append(Row(left_stem + left.left, right_stem + right.right, pieces))
    shared = len(rows)
    return rows + _moved(left_rows[shared:], left_stem) + _moved(right_rows[shared:], right_stem)


def _with_arrow(figure: Figure, x: int, role: str) -> list[Row]:
    """Add an arrow that goes from the last leaf to the right, and then up along column `x`."""
    rows = list(figure.rows)
    for y, row in enumerate(rows[: figure.last_leaf + 1]):
        if y == figure.last_leaf:
            glyphs = " " + "┄" * (x - row.right - 1) + ("╯" if y > 0 else "▲")
        else:
            glyphs = " " * (x - row.right) + ("┆" if y > 0 else "▲")
        rows[y] = Row(row.left, x + 1, (*row.pieces, line(role, glyphs)))
    return rows
