"""The graph pane draws an implication graph, with the cut of an analysis if there is one."""

from collections.abc import Sequence

from sattui.explain.markup import Line, faint
from sattui.explain.pictures.graph_as_rows import Drawing, legend
from sattui.explain.pictures.implication_graph import Graph
from sattui.solver.conflicts.resolution_steps import Derivation
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import LazyLines, Place
from sattui.tui.widgets.pane import Pane

CROWDED = "Some edges have no room to be drawn; each row still names its causes."


class GraphPane(Pane):
    """An implication graph with one node on each row, below the lines of `intro`."""

    def __init__(
        self,
        open_run: OpenRun,
        title: str,
        graph: Graph,
        intro: Sequence[Line] = (),
        id: str | None = None,
    ) -> None:
        super().__init__(open_run.painter, id, title)
        self._notation = open_run.notation
        self._intro = intro
        self.show(graph, None)

    def show(self, graph: Graph, derivation: Derivation | None) -> None:
        self._graph = graph
        self._derivation = derivation
        self._drawn: tuple[int, Drawing] | None = None
        self.resolutions: int | None = None  # The cut is drawn after this many resolution steps.
        self.follow_again()

    @property
    def drawing(self) -> Drawing:
        """The graph as rows. It is drawn again only when the pane's width changes."""
        if self._drawn is None or self._drawn[0] != self.cells:
            drawing = Drawing(self._graph, self._notation, self.cells, self._derivation)
            self._drawn = self.cells, drawing
        return self._drawn[1]

    def pinned(self) -> list[Line]:
        return [Line(faint(CROWDED))] if self.drawing.crowded else []

    def contents(self) -> Sequence[Line]:
        drawing, done, intro = self.drawing, self.resolutions, self._intro
        cut = len(drawing.rows) if done is None else drawing.cut_row(done)

        def line(number: int) -> Line:
            if number < len(intro):
                return intro[number]
            row = number - len(intro)
            if row == cut and done is not None:
                return drawing.cut_line(done)
            if row > cut:
                row -= 1  # The cut's own line has pushed this row down.
            return drawing.line(row, done)

        count = len(intro) + len(drawing.rows)
        if done is not None:
            count += 1
        return LazyLines(count, line)

    def target(self) -> tuple[Place, Place] | None:
        if self.resolutions is None:
            return None if self._graph.conflict is None else (self.view.end, self.view.end)
        cut = Place(self.drawing.cut_row(self.resolutions), 0)
        return self.view.moved(cut, -(self.view.height // 2)), self.view.moved(cut, 1)

    def footer(self) -> str:
        return legend(self._graph, self._derivation is not None, self.cells)
