"""This screen says why a literal is true, and draws the graph of all that it rests on."""

from textual.geometry import Size

from sattui.explain.markup import Line, key, plain
from sattui.explain.pictures.graph.why_picture import why_picture
from sattui.explain.pictures.picture import Picture
from sattui.explain.why import last_made_true, why_literal
from sattui.timeline.moment import Moment
from sattui.tui.open_run import OpenRun
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.canvas import Canvas
from sattui.tui.widgets.frame import FRAME
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.picture_view import PictureView
from sattui.tui.widgets.stacked_screen import StackedScreen


class WhyScreen(StackedScreen):
    """The reason for one literal. Each literal of its graph can be asked about in turn."""

    def __init__(self, open_run: OpenRun, moment: Moment, lit: int, remark: str = "") -> None:
        """`lit` may be false, and then the screen explains its negation. `remark` stands first."""
        # A user who asks about a false literal may remember it from an earlier trail.
        self._asked = lit
        self._was_true_at = last_made_true(moment, lit) if moment.value(lit) is False else None
        if self._was_true_at:
            name = open_run.notation.lit(lit)
            remark = (
                f"{name} is false now. It was true on an earlier trail, until the solver went"
                f" back: press {key('e')} to see why it was."
            )
        lines = [Line(remark), *why_literal(moment, open_run.notation, lit)[0]]
        lines = [line for line in lines if line.body]
        self._open_run = open_run
        self._moment = moment
        self._entry = moment.assigned[abs(lit)]
        self._unfolded = False
        self._picture = Picture("", [])
        title = f"Why {plain(open_run.notation.lit(self._entry.lit))}?"
        self._lines = lines
        self.reason = Pane(open_run.painter, "reason", title, lambda: lines)
        self.graph = PictureView(open_run.painter, lambda cells, rows: self._picture, "graph")
        self.graph.click_key = "y"
        super().__init__(open_run.painter, self.reason, self.graph)
        self.activate(self.graph)

    def heights(self, room: Size) -> dict[Canvas, int]:
        reason = min(self.height_for(self._lines, room), room.height // 2)
        most = room.height - reason - 1  # The status line stays in view.
        cells, rows = room.width - FRAME.width, most - FRAME.height
        notation, lit = self._open_run.notation, self._entry.lit
        self._picture = why_picture(self._moment, notation, lit, cells, rows, self._unfolded)
        graph = min(len(self._picture.rows) + FRAME.height, most)
        return {self.reason: reason, self.graph: graph}

    def keys(self) -> Keys:
        keys = [("↑↓", "choose")]
        if self.graph.cursor is not None:
            keys.append(("y", "why"))
        if self._was_true_at:
            keys.append(("e", "earlier value"))
        keys.append(("z", "fold" if self._unfolded else "unfold"))
        return [*keys, ("Enter", "rewind to it"), ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        lit = self.graph.selection().lit or self._entry.lit
        if name == "y" and lit != self._entry.lit:
            return WhyScreen(self._open_run, self._moment, lit)
        if name == "e" and self._was_true_at:
            return why_it_was_true(self._open_run, self._asked, self._was_true_at)
        if name == "z":
            self._unfolded = not self._unfolded
            self.graph.follow_again()
            self.arrange_panes()
        elif name == "enter":
            position = self._moment.assigned[abs(lit)].at + 1
            self.back_to_the_stepper()
            self._open_run.timeline.seek(position)
            self._open_run.moved()
        return super().act(name)


def why_it_was_true(open_run: OpenRun, lit: int, position: int) -> WhyScreen:
    """Explain a literal that became true at `position`, and has been undone since."""
    remark = f"This was at event {position:,}, on an earlier trail."
    return WhyScreen(open_run, open_run.timeline.moment_at(position), lit, remark)
