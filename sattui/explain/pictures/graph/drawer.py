"""This module turns a part of an implication graph into a picture with a legend and targets."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sattui.explain.conflicts.implication_graph import CONFLICT
from sattui.explain.markup import width
from sattui.explain.pictures.graph.folding import (
    Folder,
    Group,
    Part,
    fewer_and_fewer,
    with_fewer_sources,
)
from sattui.explain.pictures.graph.layered_drawing import Cut, LayeredDrawing
from sattui.explain.pictures.graph.marks import Marks
from sattui.explain.pictures.picture import Area, Picture, Selection, Target
from sattui.support.strings import plural

TITLE = "Implication graph"
HINT_CELLS = 16  # The border names a key after the title.
CELLS_PER_NODE = 24  # A node, its arrow and its lines take at least about this much of a pane.
MOST_NODES = 120  # Nobody can follow the lines of a larger graph.


class Drawn(NamedTuple):
    """A part of the graph, and its drawing."""

    part: Part
    drawing: LayeredDrawing


class GraphDrawer:
    """The drawer draws parts of one moment's graph, for a pane of one size."""

    def __init__(self, marks: Marks, folder: Folder, cells: int, rows: int) -> None:
        self.marks = marks
        self.folder = folder
        self.cells = cells
        self.rows = max(rows, 1)
        # It is not worth trying to fit more nodes than this.
        self.most_nodes = min(max(cells * rows // CELLS_PER_NODE, 4), MOST_NODES)

    def draw(self, part: Part, sides: Sequence[set[int]] = (), cut: int = 0) -> Drawn:
        """Draw `part`. Each of `sides` is the conflict side of a cut, and has the one before in it.

        The layout leaves a straight way for all these cuts, and the one at index `cut` is drawn.
        """
        index = {key: number for number, key in enumerate(part)}
        nodes = []
        for key, causes in part.items():
            lit = min(key.lits) if isinstance(key, Group) else key
            stage = sum(lit in side for side in sides) if sides else 0
            drawn = tuple([index[cause] for cause in causes])
            nodes.append(self.marks.node(key, drawn, stage, bool(self.folder.causes(lit))))
        line = Cut(len(sides) - cut, self.marks.cut_captions())
        has_two_sides = bool(sides) and min(node.stage for node in nodes) < line.stage
        return Drawn(
            part, LayeredDrawing(nodes, self.cells, self.rows, line if has_two_sides else None)
        )

    def first_that_fits(
        self, parts: Iterable[Part], sides: Sequence[set[int]] = ()
    ) -> Drawn | None:
        for part in parts:
            if len(part) <= self.most_nodes and (drawn := self.draw(part, sides)).drawing.fits():
                return drawn
        return None

    def best_of(self, parts: Iterable[Part], sides: Sequence[set[int]] = ()) -> Drawn:
        """Draw the first of `parts` that fits, or else the first that is only too wide."""
        tried = []
        for part in parts:
            tried.append(self.draw(part, sides))
            if tried[-1].drawing.fits():
                return tried[-1]
        return next((drawn for drawn in tried if drawn.drawing.fits_in_height()), tried[-1])

    def nearest_causes(self, lits: list[int], unfolded: bool = False) -> Drawn:
        """Explain as many of `lits` as there is room for, from the first one on."""
        folder = self.folder
        if unfolded and len(lits) <= MOST_NODES:
            return self.draw(folder.explaining(lits))
        counts = fewer_and_fewer(min(len(lits), self.most_nodes))
        if drawn := self.first_that_fits(folder.explaining(lits[:count]) for count in counts):
            return drawn
        causes = folder.oldest_first(folder.causes(lits[0]))
        return self.best_of(with_fewer_sources(folder.explaining(lits[:1]), causes, self.rows))

    def picture(
        self, drawn: Drawn, focus: int, literals: int, unused: int = 0, follows_cut: bool = False
    ) -> Picture:
        """Finish the picture. The whole graph has `literals`, and the trail `unused` more.

        The pane keeps the node `focus` in view. With `follows_cut`, it keeps the cut in the middle.
        """
        rows, areas, cut_x = drawn.drawing.paint()
        area_of = dict(zip(drawn.part, areas, strict=True))
        targets = [
            Target(area, self._selection(key))
            for key, area in area_of.items()
            if not isinstance(key, Group)
        ]
        folded = literals - sum(target.selection.lit is not None for target in targets)
        # The rows above and below the node show where its arrows come from.
        node, margin = area_of.get(focus, areas[-1]), (self.rows - 1) // 2
        in_view = Area(node.x, node.y - margin, node.width, 2 * margin + 1)
        if follows_cut and drawn.drawing.cut:
            in_view = in_view._replace(x=cut_x - self.cells // 2, width=self.cells)
        return Picture(
            self._title(folded, unused), rows, in_view, targets, signs=self.marks.signs()
        )

    def _selection(self, lit: int) -> Selection:
        moment = self.marks.moment
        if lit == CONFLICT:
            conflict = moment.event_log.latest("conflict", moment.position)
            return Selection(clause=self.marks.false_clause, conflict=conflict)
        return Selection(moment.assigned[abs(lit)].at + 1, lit=lit)

    def _title(self, folded: int, unused: int) -> str:
        """Count the true literals that are not drawn, if there is room to."""
        no_part = f"{'plays' if unused == 1 else 'play'} no part"
        remarks = []
        if folded and unused:
            remarks.append(f"{plural(folded, 'literal')} folded, {unused:,} {no_part}")
        if folded:
            remarks.append(f"{plural(folded, 'literal')} folded")
        elif unused:
            remarks.append(f"{plural(unused, 'other literal')} {no_part}")
        titles = (f"{TITLE} · {remark}" for remark in remarks)
        return next((title for title in titles if width(title) + HINT_CELLS <= self.cells), TITLE)
