"""The analysis screen shows a conflict's graph, its resolution steps, and what comes of them."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from textual.geometry import Size

from sattui.explain.blame import is_at_blame
from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.conflicts.outcome import (
    headline,
    other_false_clauses,
    result_lines,
    scheme_lines,
)
from sattui.explain.conflicts.resolution import POINTER, Chain
from sattui.explain.markup import Line, faint, mark, shortened, width
from sattui.explain.pictures.graph.conflict_picture import CutChoice, conflict_picture
from sattui.explain.pictures.neighbours.constraint_graph import constraint_picture
from sattui.explain.pictures.picture import Picture
from sattui.solver.events import Conflict
from sattui.solver.option_table import SCHEMES
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.resolution import STEP_KEYS, ResolutionPane
from sattui.tui.screens.why import WhyScreen
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.canvas import Bar, Canvas
from sattui.tui.widgets.frame import FRAME
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.picture_view import PictureView
from sattui.tui.widgets.stacked_screen import StackedScreen

# These heights include a pane's border.
LEAST_GRAPH_HEIGHT = 5
LEAST_CHAIN_HEIGHT = 4
GOOD_GRAPH_HEIGHT = 7  # The result leaves out its reasons rather than take rows from this.
LEAST_STEPPER_HEIGHT = 8  # Less of the stepper is of no use, so then the analysis covers it all.
FEW_STEPS = 8  # The graphs of so many steps are quick to draw, to find the tallest of them.
COPIED_CELLS = 200  # A copy is written as for a window this wide.
T = TypeVar("T")


class ResultPane(Pane):
    """What the solver learns or flips, or a table of what each scheme would learn."""

    lines: Sequence[Line] = ()
    note = ""

    def contents(self) -> Sequence[Line]:
        return self.lines

    def footer(self) -> str:
        return faint(self.note)


class AnalysisScreen(StackedScreen):
    """The analysis of one conflict."""

    def __init__(self, open_run: OpenRun, index: int) -> None:
        """`index` is the index of the Conflict event in the event log."""
        painter = open_run.painter
        self.heading = Bar(painter, self._heading, id="heading")
        self.graph = PictureView(painter, lambda cells, rows: self._picture(), "graph")
        self.graph.click_key = "y"
        self.graph.zoom_key = "z"
        self.steps = ResolutionPane(painter, "chain")
        self.result = ResultPane(painter, "result")
        super().__init__(painter, self.heading, self.graph, self.steps, self.result)
        self._open_run = open_run
        self._notation = open_run.notation
        self._index = index
        self._moment = open_run.timeline.moment_at(index + 1)
        assert isinstance(self._moment.event, Conflict)
        self._learns = self._moment.options.learns
        self._zoomed = False
        self._graph_room = Size(0, 0)
        self._drawn_step = -1
        self._show(Analysis(self._moment, self._moment.event.clause), self._moment.options.learn)
        self.activate(self.steps if self._learns else self.graph)

    def _show(self, analysis: Analysis, scheme: str) -> None:
        self._analysis = analysis
        self._scheme = scheme
        if self._learns:
            self.steps.show(Chain(analysis, self._notation, scheme))
        self.graph.follow_again()

    def _heading(self, cells: int) -> str:
        title = f"Conflict analysis: conflict {self._moment.stats.conflicts:,}"
        what = headline(self._analysis, self._notation)
        if width(f" {title} · {what}") > cells:
            title = f"Conflict {self._moment.stats.conflicts:,}"
        return shortened(f" {mark('title', title)} · {what}", cells)

    def _picture(self, step: int | None = None) -> Picture:
        """Draw the graph with the cut of `step`, or of the chosen step."""
        cells, rows = self._graph_room
        if is_at_blame(self._moment) and self._analysis.clause == self._analysis.reported:
            return constraint_picture(self._moment, self._notation, cells, rows)
        cuts = None
        if self._learns:
            chain = self.steps.chain
            step = self.steps.step if step is None else step
            is_own_scheme = self._scheme == self._moment.options.learn
            is_own_scheme &= self._analysis.clause == self._analysis.reported
            cuts = CutChoice(chain.clauses, step, chain.pivot(step), is_own_scheme)
        return conflict_picture(self._analysis, self._notation, cells, rows, cuts, self._zoomed)

    # Sharing out the rows

    def heights(self, room: Size) -> dict[Canvas, int]:
        rows = room.height - 1  # The heading takes a row.
        if self._zoomed:
            self._graph_room = Size(room.width - FRAME.width, rows - FRAME.height)
            return {self.heading: 1, self.graph: rows}
        least_chain = LEAST_CHAIN_HEIGHT if self._learns else 0
        result = self._write_result(room, rows - GOOD_GRAPH_HEIGHT - least_chain)
        result = min(result, rows - LEAST_GRAPH_HEIGHT - least_chain)
        rows -= result

        wanted = 0
        if self._learns:
            wanted = self.height_for(self.steps.lines(room.width - FRAME.width), room)
        chain = min(wanted, max(least_chain, rows * 9 // 20))
        self._graph_room = Size(room.width - FRAME.width, rows - chain - FRAME.height)
        graph = min(self._tallest_graph() + FRAME.height, rows - chain)
        chain = min(wanted, rows - graph)
        if rows - graph - chain < LEAST_STEPPER_HEIGHT:
            graph = rows - chain
        heights = {self.heading: 1, self.graph: graph, self.steps: chain, self.result: result}
        return {part: height for part, height in heights.items() if height}

    def _write_result(self, room: Size, most: int) -> int:
        """Fill the result pane, in brief if it would be taller than `most`. Return its height."""
        analysis, notation, result = self._analysis, self._notation, self.result
        for brief in (False, True):
            if self._scheme == self._moment.options.learn:
                result.title = "Result"
                result.note = other_false_clauses(analysis, notation)
                result.lines = result_lines(analysis, notation, brief)
            else:
                result.title = "Other ways to learn (schemes)"
                result.note = "LBD is the number of levels in the clause"
                cells = room.width - FRAME.width
                result.lines = scheme_lines(analysis, notation, self._scheme, cells, brief)
            height = self.height_for(result.lines, room)
            if height <= most:
                break
        return height

    def _tallest_graph(self) -> int:
        """Return the rows that suit every step, so that the panes keep still during a walk."""
        steps = len(self.steps.chain.clauses) if self._learns else 1
        if steps > FEW_STEPS:
            return self._graph_room.height
        return max(len(self._picture(step).rows) for step in range(steps))

    def redraw(self) -> None:
        if self.steps.step != self._drawn_step:
            self._drawn_step = self.steps.step
            self.graph.follow_again()
        super().redraw()

    # Keys

    def keys(self) -> Keys:
        keys = [("←→", "step")] if self._learns else []
        if self.graph.cursor is not None:
            keys.append(("y", "why"))
        elif self.active is not self.steps:
            has_nodes = self.active is self.graph and self.graph.picture.targets
            keys.append(("↑↓", "choose" if has_nodes else "scroll"))
        if self._learns and self._moment.level > 0:
            keys.append(("s", "other ways to learn" if self.size.width >= 80 else "other cuts"))
        if len(self._analysis.false_clauses) > 1:
            keys.append(("f", "other clause"))
        keys.append(("z", "back" if self._zoomed else "zoom"))
        keys.append(("Tab", "pane"))
        if self._analysis.clause != self._analysis.reported:
            keys.append(("Enter", "go on from it"))
        elif self._open_run.timeline.position != self._index + 1:
            keys.append(("Enter", "rewind to it"))
        return [*keys, ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        analysis = self._analysis
        if name in STEP_KEYS and self._learns:
            self.steps.press(name)
        elif name in (",", "."):
            self.graph.press(name)
        elif name == "y" and (lit := self.graph.selection().lit):
            return WhyScreen(self._open_run, self._moment, lit)
        elif name == "f":
            clause = _following(analysis.false_clauses, analysis.clause)
            self._show(Analysis(self._moment, clause), self._scheme)
            self.arrange_panes()
        elif name == "s" and self._learns and self._moment.level > 0:
            self._show(analysis, _following(SCHEMES, self._scheme))
            self.arrange_panes()
        elif name in ("z", "g") or (name == "escape" and self._zoomed):
            self._toggle_zoom()
            return None
        elif name == "enter":
            self.back_to_the_stepper()
            self._open_run.timeline.blame(self._index, analysis.clause)
            self._open_run.moved()
        elif name == "Y":
            self.copy("the analysis", self._as_text())
        elif name == "a":
            self.close()
        return super().act(name)

    def _as_text(self) -> Iterator[str]:
        """Yield the heading, the resolution steps and the result."""
        yield self._heading(COPIED_CELLS).strip()
        for lines in (self.steps.lines(COPIED_CELLS) if self._learns else (), self.result.lines):
            if lines:
                yield ""
                yield from (line.head.replace(POINTER, " ") + line.body for line in lines)

    def _toggle_zoom(self) -> None:
        """Give the whole window to the graph, with nothing folded, or bring the panes back."""
        self._zoomed = not self._zoomed
        self.graph.zoom_key = None if self._zoomed else "z"
        self.activate(self.steps if self._learns and not self._zoomed else self.graph)
        self.graph.follow_again()
        self.arrange_panes()


def _following(items: Sequence[T], item: T) -> T:
    """Return the item after `item`. After the last comes the first."""
    return items[(items.index(item) + 1) % len(items)]
