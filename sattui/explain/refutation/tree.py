"""The tree of a small refutation, drawn for the terminal."""

from functools import lru_cache

from sattui.explain.markup import faint, mark, shade, width
from sattui.explain.pictures.grid import Grid
from sattui.explain.pictures.picture import Area, Picture, Selection, Target
from sattui.explain.pictures.signs import FOUND, Sign, sign
from sattui.explain.refutation.tree_layout import ProofNode, TreeLayout, proof_tree
from sattui.explain.refutation.wording import ProofWording

MOST_STEPS = 100  # A larger proof is only shown as a list.
DERIVED_ELSEWHERE = "┊"


class ProofTree:
    """A clause takes one row, and the line that joins its parents takes the row above it."""

    def __init__(self, wording: ProofWording) -> None:
        self._wording = wording
        self._nodes = proof_tree(wording.refutation)
        self._labels = {node: self._label(node) for node in self._nodes}
        self._widths = {node: width(label) for node, label in self._labels.items()}
        self._layout = TreeLayout(self._nodes, self._widths.__getitem__, self._least_reach)
        self._areas = lru_cache(maxsize=2)(self._find_areas)

    def _label(self, node: ProofNode) -> str:
        wording = self._wording
        label = f"{wording.name(node.line)}: {wording.clause(node.line, node.pivot)}"
        is_assumed = wording.refutation.formula.is_assumption(node.line)
        return f"{label} {faint('(assumed)')}" if is_assumed else label

    def _pivot_label(self, node: ProofNode) -> str:
        return self._wording.notation.lit(node.parents[0].pivot)

    def _least_reach(self, node: ProofNode) -> int:
        return width(self._pivot_label(node)) + 3

    def _is_copy(self, node: ProofNode) -> bool:
        return not node.parents and node.line in self._wording.refutation.step_lines

    def _find_areas(self, cells: int, rows: int) -> dict[ProofNode, Area]:
        """Place the clauses. A tree that is smaller than the room stands in its middle."""
        positions = self._layout.place(cells, levels=rows // 2)
        starts = {node: x - self._widths[node] // 2 for node, (x, _) in positions.items()}
        tree_width = max(starts[node] + self._widths[node] for node in positions)
        height = max(2 * level + 1 + self._is_copy(node) for node, (_, level) in positions.items())
        left = max((cells - tree_width) // 2, 0)
        root_y = height - 1 + max((rows - height) // 2, 0)
        return {
            node: Area(left + starts[node], root_y - 2 * level, self._widths[node])
            for node, (_, level) in positions.items()
        }

    def fits(self, cells: int, rows: int) -> bool:
        areas = self._areas(cells, rows).values()
        return all(area.x + area.width <= cells and area.y < rows for area in areas)

    def picture(self, chosen: int | None, cells: int, rows: int) -> Picture:
        """Draw the tree. The `chosen` line, and the way to it from its parents, stand out."""
        areas = self._areas(cells, rows)
        grid = Grid()
        for node, area in areas.items():
            label = self._labels[node]
            grid.write(area.x, area.y, shade("now", label) if node.line == chosen else label)
            if node.parents:
                self._join_parents(grid, node, areas, "path" if node.line == chosen else "edge")
            elif self._is_copy(node):
                grid.write(_middle(area), area.y - 1, mark("edge", DERIVED_ELSEWHERE))

        targets = [Target(area, Selection(clause=node.line)) for node, area in areas.items()]
        in_focus = self._node_of(chosen)
        focus = _around([areas[node] for node in (in_focus, *in_focus.parents)])
        if focus.width > cells or focus.height > rows:
            focus = areas[in_focus]
        return Picture(self._wording.title(), grid.rows(), focus, targets, signs=self._signs())

    def _join_parents(
        self, grid: Grid, node: ProofNode, areas: dict[ProofNode, Area], role: str
    ) -> None:
        x, y = _middle(areas[node]), areas[node].y - 1
        for parent in node.parents:
            above = areas[parent]
            grid.line((_middle(above), above.y), (_middle(above), y), (x, y), (x, y + 1), role=role)
        grid.write(x + 2, y, self._pivot_label(node))

    def _node_of(self, line: int | None) -> ProofNode:
        """Return the copy of `line` that has its parents, or the root if no line is chosen."""
        copies = (node for node in self._nodes if node.line == line and not self._is_copy(node))
        return next(copies, self._nodes[0])

    def _signs(self) -> list[Sign]:
        return [
            sign(f"┬─{FOUND}", f"means: resolve on {FOUND}", pattern="┬─([^─╯…]+)[─╯]"),
            sign(DERIVED_ELSEWHERE, "derived elsewhere"),
        ]


def _middle(area: Area) -> int:
    return area.x + area.width // 2


def _around(areas: list[Area]) -> Area:
    x = min(area.x for area in areas)
    y = min(area.y for area in areas)
    right = max(area.x + area.width for area in areas)
    return Area(x, y, right - x, max(area.y for area in areas) - y + 1)
