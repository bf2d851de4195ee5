"""The layout that the stepper and practice share: status, trail, clauses, events, explanation."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from sattui.explain.panes.status_line import status_line
from sattui.support.errors import InputError, UsageError
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.clauses import ClausesPane
from sattui.tui.panes.events import EventsPane
from sattui.tui.panes.trail import TrailPane
from sattui.tui.widgets.base_screen import BaseScreen, error_lines
from sattui.tui.widgets.canvas import Bar, Paragraph

FEW_VARIABLES = 12  # With no more variables than this, trails are short and their pane is smaller.


class RunScreen(BaseScreen):
    """A screen that shows an open run. A subclass supplies the explanation and handles the keys."""

    def __init__(self, open_run: OpenRun) -> None:
        super().__init__(open_run.painter)
        self.open_run = open_run
        open_run.changed = self.changed
        open_run.moved = self.follow_again
        self.trail = TrailPane(open_run, "trail")
        self.clauses = ClausesPane(open_run, "clauses")
        self.events = EventsPane(open_run, "events")
        self.panes = [self.trail, self.clauses, self.events]
        self.status = Bar(self.painter, self._status, id="status")
        self.explanation = Paragraph(self.painter, self.explain, id="explanation")
        self.right = Vertical(self.events, id="right")
        self.body = Horizontal(Vertical(self.trail, self.clauses, id="left"), self.right, id="body")
        self.set_class(len(open_run.timeline.formula.variables) <= FEW_VARIABLES, "-short-trails")

    def compose(self) -> ComposeResult:
        yield from (self.status, self.body, self.explanation, self.key_bar)

    def explain(self) -> list[str]:
        """Return the lines that stand below the panes."""
        raise NotImplementedError

    def modes(self) -> list[str]:
        """Return the words that the status line adds, such as "manual"."""
        return []

    def _status(self, cells: int) -> str:
        return status_line(self.open_run.timeline, self.open_run.notation, cells, self.modes())

    def changed(self) -> None:
        """Mark every pane as out of date, and ask for a redraw."""
        for pane in self.panes:
            pane.invalidate()
        self.redraw_soon()

    def show_error(self, error: InputError | UsageError) -> None:
        self.open_run.show_message(*error_lines(error))

    def follow_again(self) -> None:
        """Remove the cursor, and make every pane scroll with the run again."""
        self.activate(None)
        for pane in self.panes:
            pane.follow_again()
        self.changed()
