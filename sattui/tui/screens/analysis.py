"""Conflict analysis: the resolution chain, linked to the cut in the implication graph."""

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult
from textual.containers import Container

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.conflicts.resolution import account
from sattui.explain.markup import Line, faint
from sattui.solver.events import Conflict
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import Place
from sattui.tui.screens.graph import GraphPane
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.pane import Pane

SIDE_BY_SIDE = 120  # columns


class ChainPane(Pane):
    selectable = True
    lines: Sequence[Line] = ()
    note = ""

    def contents(self) -> Sequence[Line]:
        return self.lines

    def footer(self) -> str:
        return self.note

    def set_active(self, active: bool) -> None:
        self.active = active  # the cursor stays: it says where the cut is


class AnalysisScreen(BaseScreen):
    DEFAULT_CLASSES = "over"

    def __init__(self, open_run: OpenRun, index: int) -> None:
        """`index` is that of the Conflict event."""
        super().__init__(open_run.painter)
        self._open_run, self._index = open_run, index
        self._moment = moment = open_run.timeline.moment_at(index + 1)
        assert isinstance(moment.event, Conflict)
        self._analysis = Analysis(moment, moment.event.clause)
        title = f"Conflict analysis: conflict {moment.stats.conflicts:,}"
        self.chain = ChainPane(self.painter, "chain", title)
        self.graph = GraphPane(open_run, "Implication graph", self._analysis.graph, id="graph")
        self.panes = [self.chain, self.graph]
        self.activate(self.chain)
        self._show(self._analysis)

    def compose(self) -> ComposeResult:
        yield Container(self.chain, self.graph, id="analysis")
        yield self.key_bar

    def on_resize(self, event: events.Resize) -> None:
        self.set_class(event.size.width >= SIDE_BY_SIDE, "-wide")

    def _show(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self.chain.lines, self._steps = account(analysis, self._open_run.notation)
        self.chain.note = faint("9@2 is 9, at level 2; # resolves" if self._steps else "")
        self.chain.cursor = Place(self._steps.start, 0) if self._steps else None
        self.chain.view.top = Place(0, 0)
        self.chain.invalidate()
        self.graph.show(analysis.graph, analysis.derivation)

    def redraw(self) -> None:
        if self.chain.cursor:
            done = max(0, min(self.chain.cursor.line - self._steps.start, len(self._steps) - 1))
            if done != self.graph.resolutions:
                self.graph.resolutions = done
                self.graph.follow_again()
        super().redraw()

    def keys(self) -> Keys:
        walking = self.active is self.chain and self._steps
        keys = [("↑↓", "walk" if walking else "scroll")]
        keys += [("f", "other clause")] * (len(self._analysis.false_clauses) > 1)
        keys += [("Tab", "pane"), ("z", "zoom")]
        return [*keys, ("Enter", "go here"), ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        false, clause = self._analysis.false_clauses, self._analysis.clause
        if name == "f":
            self._show(Analysis(self._moment, false[(false.index(clause) + 1) % len(false)]))
        elif name == "z":
            self.toggle_class("-zoomed")
        elif name == "enter":
            while self.app.screen is not self.app.screen_stack[1]:
                self.app.pop_screen()
            self._open_run.timeline.blame(self._index, clause)
            self._open_run.moved()
        elif name in ("space", "right", "left"):
            self.chain.press("up" if name == "left" else "down")
        elif name == "a":
            self.close()
        return super().act(name)

    def activate(self, pane: Pane | None) -> None:
        super().activate(pane)
        for each in self.panes:
            each.set_class(each is not pane, "-behind")
