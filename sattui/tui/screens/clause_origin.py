"""This screen tells where a clause came from, and how often the run has used it."""

from sattui.explain.markup import plain
from sattui.explain.why import source_conflict, usage_line, why_clause
from sattui.timeline.clause_usage import ClauseUsage
from sattui.tui.background_task import SLICE, BackgroundTask
from sattui.tui.open_run import OpenRun
from sattui.tui.screens.analysis import AnalysisScreen
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen


class ClauseOriginScreen(SinglePaneScreen):
    """The origin of one clause. In a long run, its uses are counted while the screen is open."""

    DEFAULT_CLASSES = "over short"

    def __init__(self, open_run: OpenRun, number: int) -> None:
        moment, notation = open_run.moment, open_run.notation
        origin = why_clause(moment, notation, number)
        uses = ClauseUsage(moment.event_log, number, moment.position)
        self._uses = uses
        uses.proceed(SLICE)
        title = f"Why {plain(notation.clause_phrase(number))}?"
        super().__init__(Pane(open_run.painter, None, title, lambda: [*origin, usage_line(uses)]))
        self._counting = BackgroundTask(self)
        conflict = source_conflict(moment, number)
        if conflict is not None:
            self.offer("a", "analysis", lambda: AnalysisScreen(open_run, conflict))

    def on_screen_resume(self) -> None:
        if not self._uses.counted:
            self._counting.start(self._uses.proceed, self.rewrite, self.rewrite)
