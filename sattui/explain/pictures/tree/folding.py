"""Choosing how much of the search tree to show, so that it fits in the room.

The picture starts as the branch that the run is in. It grows up towards the root, with every other
branch folded. Then the folds open one by one, for as long as the picture still fits. So the work
depends on the size of the room, and not on the length of the run.
"""

from dataclasses import dataclass, field
from heapq import heappop, heappush

from sattui.explain.pictures.tree.drawing import Drawing
from sattui.explain.pictures.tree.figure import Figure
from sattui.explain.pictures.tree.nodes import ROOT, Branch, Chain, Leaf, Node, branches_of

NARROW = 32
MOST_FAILURES = 8  # After so many folds that have no room to open, the picture counts as full.
# A fold stays closed if it is more events away than this. Reading it would take long.
FURTHEST_OPENED = 20_000


@dataclass(eq=False)
class Subtree:
    """A branch, as much of it as is shown."""

    branch: Branch
    node: Node | None  # The branch is folded while this is None.
    children: list["Subtree"] = field(default_factory=list)
    # A chain draws this many decisions one by one. A leaf shows its notes if this is above 0.
    detail: int = 0
    figure: Figure = field(init=False)


class Folding:
    """The part of a tree that fits in `cells` and `rows`, around the branch `current`."""

    def __init__(self, drawing: Drawing, current: Branch, cells: int, rows: int) -> None:
        self._drawing = drawing
        self._tree = drawing.tree
        self._now = drawing.labels.now
        self._cells = cells
        self._rows = rows
        self._parents: dict[Subtree, Subtree] = {}
        self.is_whole = True  # Nothing has been left out.
        self.top = self._folded(current)

    def fill(self) -> None:
        """Show all that there is room for. What matters most comes first."""
        path = self._climb()
        for subtree in path:
            # In a narrow room, a long chain of decisions would leave no cells for the folds.
            self._add_detail(subtree, most=1 if self._cells < NARROW else self._rows)
        self._open_folds()
        for subtree in sorted([*self._parents, self.top], key=self._distance):
            self._add_detail(subtree, most=self._rows)

    @property
    def has_root(self) -> bool:
        return self.top.branch == Branch(ROOT, self._tree.stop)

    @property
    def fits(self) -> bool:
        return self._fits(self.top.figure, self.has_root)

    def _folded(self, branch: Branch) -> Subtree:
        """Return `branch` in one row. A leaf is as small as a fold, so it is never folded."""
        subtree = Subtree(branch, self._tree.leaf(branch))
        subtree.figure = self._draw(subtree, [])
        return subtree

    def _draw(self, subtree: Subtree, below: list[Figure]) -> Figure:
        drawing, branch, node = self._drawing, subtree.branch, subtree.node
        if node is None:
            figure = drawing.fold(branch)
        elif isinstance(node, Leaf):
            figure = drawing.leaf(branch, node, with_notes=subtree.detail > 0)
        elif isinstance(node, Chain):
            figure = drawing.chain(node, subtree.detail, below[0])
        else:
            figure = drawing.split(node, below)
        figure = drawing.with_now(branch, figure)
        return drawing.with_start(figure) if branch == Branch(ROOT, self._tree.stop) else figure

    def _fits(self, figure: Figure, has_root: bool) -> bool:
        # Without the root, one row says what lies above.
        rows = self._rows if has_root else self._rows - 1
        return len(figure.rows) <= rows and figure.right - figure.left <= self._cells

    def _redraw(self, changed: Subtree) -> bool:
        """Draw `changed` and all above it again. If that does not fit, keep the old figures."""
        figures: dict[Subtree, Figure] = {}
        subtree: Subtree | None = changed
        while subtree:
            below = [figures.get(child, child.figure) for child in subtree.children]
            figures[subtree] = self._draw(subtree, below)
            subtree = self._parents.get(subtree)
        if not self._fits(figures[self.top], self.has_root):
            self.is_whole = False
            return False
        for subtree, figure in figures.items():
            subtree.figure = figure
        return True

    def _climb(self) -> list[Subtree]:
        """Add the nodes above the top for as long as they fit. Return them from the bottom up."""
        path = [self.top]
        while above := self._tree.above(self.top.branch):
            branch, node = above
            children = [
                self.top if child == self.top.branch else self._folded(child)
                for child in branches_of(node)
            ]
            parent = Subtree(branch, node, children)
            parent.figure = self._draw(parent, [child.figure for child in children])
            is_root = branch == Branch(ROOT, self._tree.stop)
            # One node is shown even if it does not fit, because a lone leaf would say nothing.
            if len(path) > 1 and not self._fits(parent.figure, is_root):
                self.is_whole = False
                break
            self._parents.update(dict.fromkeys(children, parent))
            self.top = parent
            path.append(parent)
            if len(path) == 2 and self._drawing.has_jump_arrow(node):
                self._open(children[0])  # The latest jump matters more than the higher nodes.
        return path

    def _open(self, subtree: Subtree) -> bool:
        if subtree.node is not None:
            return False
        subtree.node = self._tree.below(subtree.branch)
        subtree.children = [self._folded(branch) for branch in branches_of(subtree.node)]
        fits = self._redraw(subtree)
        decisions = len(subtree.node.decisions) if isinstance(subtree.node, Chain) else 0
        if not fits and 1 < decisions < self._rows:
            # Decisions that stand one by one are taller than their count, but also narrower.
            subtree.detail = decisions
            fits = self._redraw(subtree)
        if not fits:
            subtree.node, subtree.children, subtree.detail = None, [], 0
            return False
        self._parents.update(dict.fromkeys(subtree.children, subtree))
        return True

    def _open_folds(self) -> None:
        waiting: list[tuple[tuple[bool, float, Branch], Subtree]] = []

        def offer(subtrees: list[Subtree]) -> None:
            for subtree in subtrees:
                if subtree.node is None and self._distance(subtree) <= FURTHEST_OPENED:
                    heappush(waiting, (self._rank(subtree), subtree))

        offer([self.top, *self._parents])
        failures = 0
        while waiting and failures < MOST_FAILURES:
            _, subtree = heappop(waiting)
            if self._open(subtree):
                offer(subtree.children)
            else:
                failures += 1

    def _distance(self, subtree: Subtree) -> int:
        """Count the events between the run's position and a branch."""
        return max(subtree.branch.start - self._now, self._now - subtree.branch.stop, 0)

    def _rank(self, subtree: Subtree) -> tuple[bool, float, Branch]:
        """A fold opens early if it is large and near. What is still to come opens last."""
        start, stop = subtree.branch
        is_to_come = stop > self._now
        return is_to_come, (self._distance(subtree) + 1) / (stop - start), subtree.branch

    def _add_detail(self, subtree: Subtree, most: int) -> None:
        """Show a leaf's notes, or up to `most` of a chain's decisions one by one, if they fit."""
        node = subtree.node
        if isinstance(node, Chain) and len(node.decisions) > 1:
            whole = len(node.decisions)
        elif isinstance(node, Leaf) and node.has_notes:
            whole = 1
        else:
            return
        # This is a binary search, which tries the most first.
        most = min(most, whole)
        step = most - subtree.detail
        while step > 0 and subtree.detail < most:
            before = subtree.detail
            subtree.detail = min(before + step, most)
            if not self._redraw(subtree):
                subtree.detail = before
                step //= 2
