"""The analysis screen shows a conflict's resolution steps beside the implication graph."""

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
from sattui.tui.widgets.frame import Frame
from sattui.tui.widgets.pane import Pane

SIDE_BY_SIDE = 120  # From this width on, the two panes stand side by side.


class ChainPane(Pane):
    """The chain of resolution steps. Its cursor chooses the cut that the graph shows."""

    selectable = True
    lines: Sequence[Line] = ()
    note = ""

    def contents(self) -> Sequence[Line]:
        return self.lines

    def footer(self) -> str:
        return self.note

    def set_active(self, active: bool) -> None:
        self.active = active  # The cursor stays, because it says where the cut is.


class AnalysisScreen(BaseScreen):
    """The analysis of one conflict."""

    DEFAULT_CLASSES = "over"

    def __init__(self, open_run: OpenRun, index: int) -> None:
        """`index` is the index of the Conflict event in the event log."""
        super().__init__(open_run.painter)
        self._open_run = open_run
        self._index = index
        moment = open_run.timeline.moment_at(index + 1)
        self._moment = moment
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
        on_steps = self.active is self.chain and self._steps
        keys = [("↑↓", "walk" if on_steps else "scroll")]
        if len(self._analysis.false_clauses) > 1:
            keys.append(("f", "other clause"))
        keys += [("Tab", "pane"), ("z", "zoom")]
        return [*keys, ("Enter", "go here"), ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        false_clauses, clause = self._analysis.false_clauses, self._analysis.clause
        if name == "f":
            following = (false_clauses.index(clause) + 1) % len(false_clauses)
            self._show(Analysis(self._moment, false_clauses[following]))
        elif name == "z":
            self.toggle_class("-zoomed")
        elif name == "enter":
            # Close every screen above the main one. Screen 0 is Textual's own empty screen.
            while self.app.screen is not self.app.screen_stack[1]:
                self.app.pop_screen()
            self._open_run.timeline.blame(self._index, clause)
            self._open_run.moved()
        elif name in ("space", "right", "left"):
            self.chain.press("up" if name == "left" else "down")
        elif name == "a":
            self.close()
        return super().act(name)

    def activate(self, pane: Frame | None) -> None:
        super().activate(pane)
        for each in self.panes:
            each.set_class(each is not pane, "-behind")
