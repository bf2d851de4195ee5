"""The whole stepper, opened from a lesson. Leaving it leads back to the lesson."""

from sattui.timeline.timeline import Timeline
from sattui.tui.main_screen import MainScreen
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import Keys


class FreeStepper(MainScreen):
    """Every key of the stepper works here, but the run is not saved for --resume."""

    def __init__(self, timeline: Timeline, painter: Painter) -> None:
        super().__init__(OpenRun(timeline, painter, self._start, clock=True), lambda: None, None)

    def _start(self, timeline: Timeline) -> None:
        """Show another run in the place of this one."""
        app = self.app
        while self in app.screen_stack:
            app.pop_screen()
        app.push_screen(FreeStepper(timeline, self.painter))

    def keys(self) -> Keys:
        usual = super().keys()
        return [(name, "lesson" if what == "quit" else what) for name, what in usual]

    def quit(self) -> None:
        self.close()
