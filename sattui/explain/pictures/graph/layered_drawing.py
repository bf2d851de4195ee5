"""This module draws a graph in text, in layers from left to right. It knows nothing about SAT.

a ─▶╮
    ├─label─▶ c        The edges into a node merge into one arrow, which has a label.
b ─▶╯         note
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from sattui.explain.markup import faint, left, mark, shade, width
from sattui.explain.pictures.graph.channel import TRACK_CELLS
from sattui.explain.pictures.graph.layout import Arrow, LayeredLayout
from sattui.explain.pictures.graph.rows import Placement, rows_of_nodes
from sattui.explain.pictures.graph.tidying import tidied
from sattui.explain.pictures.picture import Area

CUT = mark("cut", "┆")
CUT_CELLS = 2
FOLDED = "··▶"  # This stands before a node whose causes are not drawn.


class Node(NamedTuple):
    """A node of the graph, together with the arrow that leads to it."""

    label: str
    causes: tuple[int, ...] = ()  # These are the indices of earlier nodes.
    arrow: str = ""  # This is the label of the arrow.
    note: str = ""  # The note stands below the label, if there is room for it.
    stage: int = 0  # A node stands to the right of all nodes that have a lower stage.
    is_folded: bool = False  # The node has causes that the drawing leaves out.


class Cut(NamedTuple):
    """A vertical line that runs just before the nodes of one stage."""

    stage: int
    captions: Sequence[tuple[str, str]] = ()  # Each has the words before "cut", and those after.


class Painted(NamedTuple):
    """The finished drawing."""

    rows: list[str]
    areas: list[Area]  # Each node's label is here.
    cut_x: int  # The cut runs through this cell of each row, if there is a cut.


class _Spacing(NamedTuple):
    after_label: str
    arrowhead: str


ROOMY = _Spacing(after_label=" ", arrowhead="─▶ ")
TIGHT = _Spacing(after_label="", arrowhead="▶ ")


class LayeredDrawing:
    """A drawing tries to stay within `cells` and `rows`, and is larger if it must be.

    Each part is worked out when it is first needed, so it is cheap to ask whether a graph fits.
    """

    def __init__(
        self, nodes: Sequence[Node], cells: int, rows: int, cut: Cut | None = None
    ) -> None:
        self.nodes = nodes
        self.cut = cut
        self._cells = cells
        self._rows = rows
        arrows = [Arrow(cause, n) for n, node in enumerate(nodes) for cause in node.causes]
        self._layout = LayeredLayout(len(nodes), arrows, [node.stage for node in nodes])
        self._cut_layer = None  # The cut runs just before this layer.
        if cut:
            beyond = [n for n, node in enumerate(nodes) if node.stage >= cut.stage]
            self._cut_layer = min(self._layout.layer_of[n] for n in beyond)

    def fits(self) -> bool:
        if self._least_height > self._rows or self._least_width > self._cells:
            return False
        return self.fits_in_height() and self._width(TIGHT) <= self._cells

    def fits_in_height(self) -> bool:
        return self._least_height <= self._rows and len(self._placement.used_rows) <= self._rows

    # Sizes

    @property
    def least_cells(self) -> int:
        return self._width(TIGHT)

    @cached_property
    def _least_height(self) -> int:
        """Each node of a layer needs a row, and so does each link between two layers."""
        layers, before = self._layout.layers, self._layout.before
        links = [sum([len(before[node]) for node in layer]) for layer in layers]
        return max(*links, *map(len, layers))

    @property
    def _least_width(self) -> int:
        layers, before = self._layout.layers, self._layout.before
        merging = sum(any(len(before[node]) > 1 for node in layer) for layer in layers)
        return self._width_without_channels(TIGHT) + merging * (TRACK_CELLS + 1)

    def _width(self, spacing: _Spacing) -> int:
        channels = sum(channel.cells for channel in self._placement.channels)
        return self._width_without_channels(spacing) + channels

    def _width_without_channels(self, spacing: _Spacing) -> int:
        arrows = sum(self._arrow_cells(spacing))
        gaps = (len(self._layout.layers) - 1) * len(spacing.after_label)
        return arrows + sum(self._label_cells) + gaps + (CUT_CELLS if self.cut else 0)

    @cached_property
    def _label_widths(self) -> list[int]:
        return [width(node.label) for node in self.nodes]

    @cached_property
    def _arrow_widths(self) -> list[int]:
        return [width(node.arrow) for node in self.nodes]

    @cached_property
    def _label_cells(self) -> list[int]:
        return self._widest_in_each_layer(self._label_widths)

    @cached_property
    def _arrow_label_cells(self) -> list[int]:
        dots = len(FOLDED) - 1
        sizes = zip(self.nodes, self._arrow_widths, strict=True)
        return self._widest_in_each_layer([dots if n.is_folded else size for n, size in sizes])

    def _widest_in_each_layer(self, widths: list[int]) -> list[int]:
        widest = [0] * len(self._layout.layers)
        for layer, size in zip(self._layout.layer_of, widths, strict=False):
            if size > widest[layer]:
                widest[layer] = size
        return widest

    def _arrow_cells(self, spacing: _Spacing) -> list[int]:
        """Return the width of the arrows before each layer. They begin with one cell of line."""
        first, *others = self._arrow_label_cells
        head = len(spacing.arrowhead)
        return [first + head if first else 0, *[1 + label + head for label in others]]

    # Rows and lines

    @property
    def _rows_for_nodes(self) -> int:
        return self._rows - 1 if self.cut else self._rows  # The cut has a caption below it.

    @cached_property
    def _placement(self) -> Placement:
        # More rows than these would only make the lines longer.
        height = max(self._least_height, min(self._rows_for_nodes, 2 * self._least_height + 1))
        self._layout.untangle()
        return Placement(self._layout, rows_of_nodes(self._layout, height), height)

    def tidy(self) -> None:
        """Take some time to straighten the lines, and to spread them over the spare rows."""
        rough, cells = self._placement, max(self._cells, self.least_cells)
        height = max(self._rows_for_nodes, len(rough.used_rows))
        noted = {n for n, node in enumerate(self.nodes) if node.note}
        self._placement = tidied(rough, height, noted)
        if self.least_cells > cells or len(self._placement.used_rows) > height:
            self._placement = rough

    # Painting

    def paint(self) -> Painted:
        spacing = ROOMY if self._width(ROOMY) <= self._cells else TIGHT
        shown = self._rows_with_notes()
        rows = dict.fromkeys(shown, "")
        areas = {}
        arrow_cells = self._arrow_cells(spacing)
        x = cut_x = 0
        for number, channel in enumerate(self._placement.channels):
            if number == self._cut_layer:
                self._add_cut(rows, number)
                x += CUT_CELLS
                cut_x = x - 1
            x += channel.cells + arrow_cells[number]
            pieces, cells = self._layer_pieces(number, arrow_cells[number], spacing)
            no_lines, no_node = " " * channel.cells, " " * cells
            for y in shown:
                rows[y] += channel.rows.get(y, no_lines) + pieces.get(y, no_node)
            for node in self._layout.layers[number]:
                if node < len(self.nodes):
                    areas[node] = Area(
                        x, self._placement.row_of[node] - shown.start, self._label_widths[node]
                    )
            x += self._label_cells[number] + len(spacing.after_label)
        # The lines and their labels share one style, so that a row takes fewer bytes to send.
        painted = [shade("reason", row.rstrip()) for row in rows.values()]
        if self.cut and len(painted) != self._rows:
            painted.append(_caption(self.cut, cut_x, max(self._cells, self._width(spacing))))
        return Painted(painted, [areas[node] for node in range(len(self.nodes))], cut_x)

    def _rows_with_notes(self) -> range:
        """A note below the lowest node gets a row of its own, if the cut's caption leaves one."""
        used = self._placement.used_rows
        rows_of_notes = [
            self._placement.row_of[n] + 1 for n, node in enumerate(self.nodes) if node.note
        ]
        spare = self._rows - len(used) - (1 if self.cut else 0)
        return (
            range(used.start, used.stop + 1) if spare > 0 and used.stop in rows_of_notes else used
        )

    def _add_cut(self, rows: dict[int, str], layer: int) -> None:
        before, after = self._layout.layers[layer - 1], self._layout.after
        crossing = {self._placement.row_of[node] for node in before if after[node]}
        for y in rows:
            rows[y] += ("─" if y in crossing else " ") + CUT

    def _layer_pieces(
        self, number: int, arrow_cells: int, spacing: _Spacing
    ) -> tuple[dict[int, str], int]:
        """Return the arrow and the label in each row of a layer, and the width of these pieces."""
        label_cells = self._label_cells[number] + len(spacing.after_label)
        cells = arrow_cells + label_cells
        pieces: dict[int, str] = {}
        for index in self._layout.layers[number]:
            y = self._placement.row_of[index]
            if index >= len(self.nodes):
                pieces[y] = "─" * cells
                continue
            node = self.nodes[index]
            line = "─" if self._layout.after[index] else " "
            rest = spacing.after_label.ljust(label_cells - self._label_widths[index], line)
            pieces[y] = self._arrow(index, arrow_cells, spacing) + node.label + rest
            # The nodes come from the top down, so a node in the next row replaces this note.
            if node.note and (note := _fitted_note(node.note, arrow_cells, cells)):
                pieces[y + 1] = note
        return pieces, cells

    def _arrow(self, index: int, cells: int, spacing: _Spacing) -> str:
        node = self.nodes[index]
        if node.is_folded:
            return f"{FOLDED} ".rjust(cells)
        if not node.causes and not node.arrow:
            return " " * cells
        padding = cells - self._arrow_widths[index] - len(spacing.arrowhead)
        return ("─" if node.causes else " ") * padding + node.arrow + spacing.arrowhead


def _fitted_note(note: str, arrow_cells: int, cells: int) -> str:
    """Put a note below its label, or further left if it is wider. It is empty if it cannot fit."""
    spare = cells - width(note)
    if spare < min(arrow_cells, 1):
        return ""
    return left(" " * min(arrow_cells, spare) + note, cells)


def _caption(cut: Cut, x: int, cells: int) -> str:
    """Write "cut" below the line in cell `x`, in the first of its captions that has room."""
    word = mark("cut", "cut")
    for before, after in cut.captions:
        if len(before) < x and x + 2 + len(after) <= cells:
            return faint(before.rjust(x - 1)) + word + faint(after)
    return " " * (x - 1) + word
