"""A screen that goes through steps. An overview stands above the pane of the chosen step."""

from collections.abc import Sequence

from textual.geometry import Size

from sattui.explain.markup import BLANK, Line, faint, key, plain
from sattui.explain.panes.drawing import Drawing
from sattui.explain.shown_step import ShownStep
from sattui.tui.rendering.viewport import Place
from sattui.tui.widgets.canvas import Canvas
from sattui.tui.widgets.frame import Frame
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.stacked_screen import StackedScreen


class StepPane(Pane):
    """One step: its title, its sentence, its lines, and then any lines about what is left."""

    def __init__(self, overview: Frame) -> None:
        super().__init__(overview.painter, "step")
        self._lines: list[Line | Drawing] = []

    def show(self, step: ShownStep, more: Sequence[Line | Drawing] = ()) -> None:
        self.title = plain(step.title)
        self._lines = []
        for group in ([Line(step.sentence)] if step.sentence else [], step.lines, more):
            if group:
                self._lines += [BLANK, *group] if self._lines else group
        self.view.top = Place(0, 0)
        self.invalidate()

    def contents(self) -> Sequence[Line | Drawing]:
        return self._lines

    def footer(self) -> str:
        if self.active or self.view.bottom == self.view.end:
            return ""
        return f"{key('Tab')} {faint('comes here, to scroll')}"


class WalkthroughScreen(StackedScreen):
    """A subclass says how many rows its overview takes. The step has the others."""

    def __init__(self, overview: Frame) -> None:
        self.overview = overview
        self.step_pane = StepPane(overview)
        super().__init__(overview.painter, overview, self.step_pane)
        self.activate(overview)

    def overview_height(self, room: Size) -> int:
        raise NotImplementedError

    def heights(self, room: Size) -> dict[Canvas, int]:
        rows = room.height - 1  # The status line stays in view.
        overview = self.overview_height(Size(room.width, rows))
        return {self.overview: overview, self.step_pane: rows - overview}
