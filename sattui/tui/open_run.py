"""The run that is on show and how it is being looked at. Panes read it; commands change it."""

from collections.abc import Callable, Iterable, Sequence

from sattui.explain.panes.clauses import ClauseView
from sattui.solver.options import Options
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Moment
from sattui.timeline.timeline import Timeline
from sattui.tui.rendering.painter import Painter


class OpenRun:
    def __init__(
        self, timeline: Timeline, painter: Painter, start: Callable[[Timeline], None], clock: bool
    ) -> None:
        self.start = start  # puts another run in this one's place
        self.timeline, self.painter, self.clock = timeline, painter, clock
        self.display = painter.display
        self.notation = self.display.notation(timeline.formula, timeline.options)
        self.clause_view = ClauseView()
        self.message: list[str] = []  # stands above the explanation until the next command
        self.cores: dict[EventLog, list[int]] = {}
        self.changed: Callable[[], None] = lambda: None
        self.moved: Callable[[], None] = lambda: None  # changed, and the panes should follow

    @property
    def moment(self) -> Moment:
        return self.timeline.moment

    @property
    def core(self) -> Sequence[int]:
        """The clauses that the refutation used, once the run stands at UNSAT."""
        return self.cores.get(self.timeline.event_log, ()) if self.timeline.at_end else ()

    @property
    def names(self) -> Iterable[str]:
        return self.timeline.formula.names.values()

    @property
    def restart_warning(self) -> str:
        branches = len(self.timeline.branches)
        return f"New rules drop the {branches} branches: save first." * (branches > 1)

    def restart(self, options: Options) -> None:
        """Begin again under these rules, with the same breakpoints."""
        if options == self.timeline.options:
            self.timeline.seek(0)
            self.moved()
        else:
            timeline = Timeline(self.timeline.formula, options)
            timeline.breakpoints = self.timeline.breakpoints
            self.start(timeline)

    def say(self, *lines: str) -> None:
        self.message = list(lines)
        self.changed()
