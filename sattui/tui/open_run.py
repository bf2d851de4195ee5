"""The run that is on the screen, and how it is shown. Panes read it, and actions change it."""

from collections.abc import Callable, Iterable, Sequence

from sattui.explain.panes.clauses import ClauseView
from sattui.solver.options import Options
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Moment
from sattui.timeline.timeline import Timeline
from sattui.tui.rendering.painter import Painter


class OpenRun:
    """A timeline, together with the notation, the clause filter and the message on the screen."""

    def __init__(
        self, timeline: Timeline, painter: Painter, start: Callable[[Timeline], None], clock: bool
    ) -> None:
        self.start = start  # This function puts another run in the place of this one.
        self.timeline = timeline
        self.painter = painter
        self.clock = clock  # If this is false, no time or memory is shown.
        self.display = painter.display
        self.notation = self.display.notation(timeline.formula, timeline.options)
        self.clause_view = ClauseView()
        self.message: list[str] = []  # It stays above the explanation until the next command.
        self.cores: dict[EventLog, list[int]] = {}
        # The screen sets these two functions. Both redraw it, and `moved` also makes the panes
        # scroll to the run's position.
        self.changed: Callable[[], None] = lambda: None
        self.moved: Callable[[], None] = lambda: None

    @property
    def moment(self) -> Moment:
        return self.timeline.moment

    @property
    def core(self) -> Sequence[int]:
        """The clauses that the refutation used, once the run stands at UNSAT."""
        return self.cores.get(self.timeline.event_log, ()) if self.timeline.at_end else ()

    @property
    def names(self) -> Iterable[str]:
        """The names of the formula's variables."""
        return self.timeline.formula.names.values()

    @property
    def warnings(self) -> list[str]:
        """The warnings about the file, and then those about options that have no effect."""
        return [*self.timeline.formula.warnings, *self.timeline.options.warnings()]

    @property
    def restart_warning(self) -> str:
        """A warning that a restart would lose branches. It is empty if there is only one branch."""
        branches = len(self.timeline.branches)
        if branches > 1:
            return f"New rules drop the {branches} branches: save first."
        return ""

    def restart(self, options: Options) -> None:
        """Begin again under these rules, with the same breakpoints."""
        if options == self.timeline.options:
            self.timeline.seek(0)
            self.moved()
        else:
            timeline = Timeline(self.timeline.formula, options)
            timeline.breakpoints = self.timeline.breakpoints
            self.start(timeline)

    def show_message(self, *lines: str) -> None:
        """Show `lines` above the explanation, in place of the message that is there."""
        self.message = list(lines)
        self.changed()
