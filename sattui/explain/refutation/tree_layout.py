"""A small refutation as the textbook's tree: two parents stand above each resolvent.

A clause that is used several times has its parents drawn only once. Its other copies are leaves.
If the tree is too wide, some subtrees are lifted on a long line, and their neighbours slide under.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from sattui.solver.refutation.proof import Refutation

GAP = 3  # At least this many cells are free between two clauses on one level.
MOST_LIFT = 4
MOST_NODES_TO_REARRANGE = 41  # For a larger tree, trying out the lifts would keep a key waiting.


@dataclass(eq=False)
class ProofNode:
    """One copy of a clause in the tree."""

    line: int
    pivot: int = 0  # The step below this copy resolves on this variable.
    parents: list["ProofNode"] = field(default_factory=list)


class Position(NamedTuple):
    x: int  # This is the cell of the clause's middle.
    level: int  # The empty clause is on level 0, and the levels count upwards.


def proof_tree(refutation: Refutation) -> list[ProofNode]:
    """Return the nodes, the root first. The lowest copy of a clause gets the parents."""
    undrawn = {step.line: step for step in refutation.steps()}
    nodes = [ProofNode(refutation.last_line)]
    # The list grows during the loop, so the loop goes up the tree level by level.
    for node in nodes:
        if step := undrawn.pop(node.line, None):
            node.parents = [ProofNode(line, abs(step.pivot)) for line in (step.first, step.second)]
            nodes += node.parents
    return nodes


class _Shape(NamedTuple):
    """One way to arrange a subtree. Its cells count from the middle of its root."""

    node: ProofNode
    outline: list[tuple[int, int]]  # Each level, from the root up, has its first and its last cell.
    lift: int = 0  # The root stands on a line that is this many levels long.
    parents: tuple["_Shape", ...] = ()
    reach: int = 0  # The parents stand this many cells to the left and to the right.

    @property
    def first_cell(self) -> int:
        return min(first for first, _ in self.outline)

    @property
    def width(self) -> int:
        return max(last for _, last in self.outline) - self.first_cell + 1

    def lifted(self, levels: int) -> "_Shape":
        return self._replace(outline=[(0, 0)] * levels + self.outline, lift=levels)


class TreeLayout:
    """The caller says how wide each clause is, and how far its parents must reach to the side."""

    def __init__(
        self,
        nodes: list[ProofNode],
        width_of: Callable[[ProofNode], int],
        least_reach: Callable[[ProofNode], int],
    ) -> None:
        self._root = nodes[0]
        self._is_small = len(nodes) <= MOST_NODES_TO_REARRANGE
        self._width_of = width_of
        self._least_reach = least_reach

    def place(self, cells: int, levels: int) -> dict[ProofNode, Position]:
        """Place the nodes in the lowest shape that fits the room, or else in a narrow one."""
        shapes = self._shapes(self._root, most_levels=0, lifts_leaves=False)
        # A leaf on a long line is hard to read, so that is tried last.
        for lifts_leaves in (False, True):
            if self._is_small and shapes[-1].width > cells and len(shapes[0].outline) < levels:
                shapes = self._shapes(self._root, levels, lifts_leaves)
        best = next((shape for shape in shapes if shape.width <= cells), shapes[-1])
        return dict(_positions(best, -best.first_cell, 0))

    def _shapes(self, node: ProofNode, most_levels: int, lifts_leaves: bool) -> list[_Shape]:
        """Return the lowest shape, and then each higher one that is narrower than those before."""
        cells = self._width_of(node)
        own = (-(cells // 2), cells - cells // 2 - 1)
        if not node.parents:
            return [_Shape(node, [own])]
        least_reach = self._least_reach(node)
        first, second = (
            self._shapes(parent, most_levels - 1, lifts_leaves) for parent in node.parents
        )
        joined = [
            _joined(node, own, left, right, least_reach)
            for one, other in product(first, second)
            for left, right in _pairings(one, other, most_levels - 1, lifts_leaves)
        ]
        joined.sort(key=lambda shape: (len(shape.outline), shape.width))
        best = joined[:1]
        for shape in joined:
            if shape.width < best[-1].width and len(shape.outline) <= most_levels:
                best.append(shape)
        return best


def _pairings(
    one: _Shape, other: _Shape, most_levels: int, lifts_leaves: bool
) -> Iterator[tuple[_Shape, _Shape]]:
    """Yield the two shapes in both orders: as they are, and then with either one lifted."""
    yield from ((one, other), (other, one))
    for low, high in ((one, other), (other, one)):
        if not (high.parents or lifts_leaves):
            continue
        most = min(len(low.outline), most_levels - len(high.outline), MOST_LIFT)
        for levels in range(1, most + 1):
            yield from ((low, high.lifted(levels)), (high.lifted(levels), low))


def _joined(
    node: ProofNode, own: tuple[int, int], left: _Shape, right: _Shape, least_reach: int
) -> _Shape:
    """Push two subtrees together as closely as they go, and put `node` under their middle."""
    facing = zip(left.outline, right.outline, strict=False)
    distance = max(last - first + 1 + GAP for (_, last), (first, _) in facing)
    reach = max((distance + 1) // 2, least_reach)
    on_left = [(first - reach, last - reach) for first, last in left.outline]
    on_right = [(first + reach, last + reach) for first, last in right.outline]
    shared = [(first, last) for (first, _), (_, last) in zip(on_left, on_right, strict=False)]
    outline = [own, *shared, *on_left[len(shared) :], *on_right[len(shared) :]]
    return _Shape(node, outline, parents=(left, right), reach=reach)


def _positions(shape: _Shape, x: int, level: int) -> Iterator[tuple[ProofNode, Position]]:
    level += shape.lift
    yield shape.node, Position(x, level)
    if shape.parents:
        left, right = shape.parents
        yield from _positions(left, x - shape.reach, level + 1)
        yield from _positions(right, x + shape.reach, level + 1)
