"""A clause's story. In a long run its uses are counted while the sheet is open."""

from sattui.explain.conflicts.why import source_conflict, uses_line, why_clause
from sattui.timeline.clause_usage import ClauseUsage
from sattui.tui.background_task import SLICE, BackgroundTask
from sattui.tui.open_run import OpenRun
from sattui.tui.screens.analysis import AnalysisScreen
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen


class ClauseOriginScreen(SinglePaneScreen):
    DEFAULT_CLASSES = "over short"

    def __init__(self, open_run: OpenRun, number: int) -> None:
        moment, notation = open_run.moment, open_run.notation
        story = why_clause(moment, notation, number)
        uses = self._uses = ClauseUsage(moment.event_log, number, moment.position)
        uses.proceed(SLICE)
        title = f"Why clause {notation.number(number)}?"
        super().__init__(Pane(open_run.painter, None, title, lambda: [*story, uses_line(uses)]))
        self._slices = BackgroundTask(self)
        if (conflict := source_conflict(moment, number)) is not None:
            self.offer("a", "analysis", lambda: AnalysisScreen(open_run, conflict))

    def on_screen_resume(self) -> None:
        if not self._uses.counted:
            self._slices.start(self._uses.proceed, self.rewrite, self.rewrite)
