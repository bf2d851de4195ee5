"""The run that is on the screen, and how it is shown. Panes read it, and actions change it."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from sattui.explain.panes.clauses import ClauseView
from sattui.solver.options import Options
from sattui.solver.refutation.proof import Refutation
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Moment
from sattui.timeline.refutation_finder import RefutationFinder, is_refuted
from sattui.timeline.timeline import Timeline
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import Action

if TYPE_CHECKING:
    from sattui.timeline.simplification import Simplification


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
        self.simplification: Simplification | None = None  # It is made when it is first shown.
        self._finders: dict[EventLog, RefutationFinder] = {}
        # The screen sets these two functions. Both redraw it, and `moved` also makes the panes
        # scroll to the run's position.
        self.changed: Callable[[], None] = lambda: None
        self.moved: Callable[[], None] = lambda: None
        self.tour: Action | None = None  # If the app offers the tour, this returns its screen.

    @property
    def moment(self) -> Moment:
        return self.timeline.moment

    @property
    def refutation_finder(self) -> RefutationFinder | None:
        """The finder of this branch's proof. There is one only while the run stands at UNSAT."""
        event_log = self.timeline.event_log
        if not (self.timeline.at_end and is_refuted(event_log)):
            return None
        if event_log not in self._finders:
            self._finders[event_log] = RefutationFinder(event_log)
        return self._finders[event_log]

    @property
    def refutation(self) -> Refutation | None:
        """The proof of UNSAT, once the run stands there and the proof is found."""
        finder = self.refutation_finder
        return finder.refutation if finder else None

    @property
    def core(self) -> Sequence[int]:
        """The clauses that the refutation used, once the run stands at UNSAT."""
        return self.refutation.core if self.refutation else ()

    @property
    def warnings(self) -> list[str]:
        """The warnings about the file, and then those about options that have no effect."""
        formula, options = self.timeline.formula, self.timeline.options
        about_counts = formula.counting_warnings if options.all_models else ()
        return [*formula.warnings, *about_counts, *options.warnings()]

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
