"""The parse tree, drawn with its root at the top. A node shows its helper, as in `t1: ∧`."""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.explain.conversion.common import ConversionStep
from sattui.explain.conversion.term_text import FEW_LEVELS, FEW_OPERANDS, leaf_text, sign_of
from sattui.explain.markup import faint, mark, shade, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.grid import Grid
from sattui.explain.pictures.picture import Area, Picture
from sattui.formula.conversion.parse_tree import Term

GAP = 2  # This many cells are free between two subtrees.
MOST_NODES = 200  # Of a larger tree, only the top is drawn.


class _Node(NamedTuple):
    """A subtree, ready to be drawn. Its label stands `middle` cells from its left edge."""

    term: Term | None
    label: str
    children: list["_Node"]
    width: int
    middle: int
    levels: int = 1


class ParseTree:
    """This class draws the parts of one formula."""

    def __init__(self, notation: Notation, parts: Sequence[Term], shows_helpers: bool) -> None:
        self._notation = notation
        self._shows_helpers = shows_helpers
        self._whole = parts[0] if len(parts) == 1 else Term("and" if parts else "true", parts)
        self._parts = parts

    def rows_wanted(self, steps: Sequence[ConversionStep]) -> int:
        """Return the height of the tallest tree that these steps show."""
        trees = {self._whole, *(step.part for step in steps if step.part)}
        return 2 * max(self._node(tree).levels for tree in trees) - 1

    def picture(self, step: ConversionStep, cells: int, rows: int) -> Picture:
        """Draw the whole formula if that fits, and else the part that the step works on."""
        title, root = "Parse tree", self._node(self._whole)
        if step.part and step.part is not self._whole:
            fits = root.width <= cells and 2 * root.levels - 1 <= rows
            if not (fits and self._whole.size <= MOST_NODES and step.part in self._parts):
                title += " of this part" if len(self._parts) > 1 else ""
                is_large = step.part.size > MOST_NODES
                root = self._node(step.now if is_large and step.now else step.part)
        grid = Grid()
        marked: list[Area] = []
        x = max((cells - root.width) // 2, 0)
        self._draw(grid, root, x, 0, step.now, marked, role="edge")
        # Only the top of a subtree is kept in view, since the whole of it may not fit.
        focus = marked[0] if marked else Area(x + root.middle, 0, 1)
        left = max(focus.x + focus.width // 2 - cells // 2, 0)
        focus = Area(left, focus.y, cells if root.width > cells else 1, min(3, rows))
        return Picture(title, grid.rows(), focus, legend=self._legend(step.now))

    def _node(self, term: Term, levels_left: int | None = None) -> _Node:
        """Lay a subtree out. `levels_left` is None if all of it is drawn."""
        if levels_left is None and term.size > MOST_NODES:
            levels_left = FEW_LEVELS
        label = self._label(term)
        if leaf_text(self._notation, term) and not self._is_named(term.operands):
            return _Node(term, label, [], width(label), width(label) // 2)
        if levels_left is None:
            children = [self._node(operand) for operand in term.operands]
        else:
            shown = term.operands[: FEW_OPERANDS if levels_left else 0]
            children = [self._node(operand, levels_left - 1) for operand in shown]
            if len(shown) < len(term.operands):
                children.append(_Node(None, faint("…"), [], 1, 0))
        return _above(term, label, children)

    def _is_named(self, terms: Sequence[Term]) -> bool:
        return self._shows_helpers and any(term.helper for term in terms)

    def _label(self, term: Term) -> str:
        leaf = None if self._is_named(term.operands) else leaf_text(self._notation, term)
        label = leaf or mark("heading", sign_of(self._notation, term.operator))
        if self._is_named([term]):
            return f"{mark('learned', self._notation.lit(term.helper))}: {label}"
        return label

    def _draw(
        self,
        grid: Grid,
        node: _Node,
        x: int,
        y: int,
        now: Term | None,
        marked: list[Area],
        role: str,
    ) -> None:
        """Draw a subtree whose left edge is at `x`. The places of `now` are added to `marked`."""
        start = x + node.middle - width(node.label) // 2
        is_now = now is not None and node.term is now
        grid.write(start, y, shade("now", node.label) if is_now else node.label)
        if is_now:
            marked.append(Area(start, y, width(node.label)))
            role = "path"
        middle = x + node.middle
        child_x = middle - _middle_of(node.children)
        for child in node.children:
            below = child_x + child.middle
            grid.line((middle, y), (middle, y + 1), (below, y + 1), (below, y + 2), role=role)
            self._draw(grid, child, child_x, y + 2, now, marked, role)
            child_x += child.width + GAP

    def _legend(self, now: Term | None) -> str:
        helpers = self._notation.formula.helpers
        if not (self._shows_helpers and helpers):
            return ""
        name = self._notation.lit(now.helper if now and now.helper else next(iter(helpers)))
        return (
            f"{faint('the helper')} {mark('learned', name)} {faint('stands for its whole subtree')}"
        )


def _width_of(children: list[_Node]) -> int:
    return sum(child.width for child in children) + GAP * (len(children) - 1)


def _middle_of(children: list[_Node]) -> int:
    """Return the cell halfway between the first and the last label of a row of subtrees."""
    if not children:
        return 0
    last = _width_of(children) - children[-1].width + children[-1].middle
    return (children[0].middle + last) // 2


def _above(term: Term, label: str, children: list[_Node]) -> _Node:
    """Put a label above the middle of its subtrees. It may stick out on either side."""
    half = width(label) // 2
    below = _middle_of(children)
    middle = max(below, half)
    right = max(_width_of(children) - below, width(label) - half)
    levels = 1 + max(child.levels for child in children)
    return _Node(term, label, children, middle + right, middle, levels)
