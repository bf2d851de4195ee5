"""What the stepper and practice share: the status line, the panes and the explanation."""

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region, Size

from sattui.explain.panes.status_line import status_line
from sattui.support.errors import InputError, UsageError
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.clauses import ClausesPane
from sattui.tui.panes.events import EventsPane
from sattui.tui.panes.layout import Needs, place_panes
from sattui.tui.panes.pictures import PicturePane
from sattui.tui.panes.trail import TrailPane
from sattui.tui.widgets.base_screen import BaseScreen, error_lines
from sattui.tui.widgets.canvas import LEAST_HEIGHT, LEAST_WIDTH, Bar, Canvas, Paragraph
from sattui.tui.widgets.frame import Frame
from sattui.tui.widgets.pane_area import PaneArea

BAR_ROWS = 2  # The status line and the key bar take one row each.


class RunScreen(BaseScreen):
    """A screen that shows an open run. A subclass supplies the explanation and handles the keys."""

    BLANK = True  # The panes cover the screen, so Textual need not draw a background at each step.
    explanation_rows = 2  # The panes always leave this many rows for the explanation.
    picture_class = PicturePane

    def __init__(self, open_run: OpenRun) -> None:
        super().__init__(open_run.painter)
        self.open_run = open_run
        open_run.changed = self.changed
        open_run.moved = self.follow_again
        self.trail = TrailPane(open_run, "trail")
        self.clauses = ClausesPane(open_run, "clauses")
        self.events = EventsPane(open_run, "events")
        self.picture = self.picture_class(open_run, "picture")
        self.second_picture = PicturePane(open_run, "second-picture")
        self.beside = PicturePane(open_run, "beside")
        pictures = [self.picture, self.beside, self.second_picture]
        self.all_panes: list[Frame] = [self.trail, self.clauses, *pictures, self.events]
        self.status = Bar(self.painter, self._status, id="status")
        self.explanation = Paragraph(self.painter, self.explain, id="explanation")
        self.explanation.styles.min_height = self.explanation_rows
        self.body = PaneArea(*self.all_panes, id="body")
        self._planned_for: object = None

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

    # Arranging the panes

    def choose_pictures(self) -> Needs:
        """Tell each picture pane what to show, and return which of the panes need room."""
        return Needs(has_main_picture=False)

    def arrange_panes(self) -> None:
        """Give each pane its place. `panes` then lists those that are shown."""
        width, height = self.app.size
        rows = max(height, LEAST_HEIGHT) - BAR_ROWS - self.explanation_rows
        room = Size(max(width, LEAST_WIDTH), rows)
        needs = self.choose_pictures()
        plan = (room, needs, self.open_run.notation, tuple(self.all_panes))
        if plan != self._planned_for:
            self._planned_for = plan
            self._place(place_panes(room, needs, self.trail.rows_wanted, self.clauses.rows_wanted))

    def _place(self, regions: dict[str, Region]) -> None:
        # The side pane is replaced while the screen is open, so it is known by having no id.
        placed = {pane: regions.get(pane.id or "side") for pane in self.all_panes}
        self.panes = [pane for pane, region in placed.items() if region]
        if self.active not in self.panes:
            self.activate(None)
        self.body.place({pane: region for pane, region in placed.items() if region})

    def on_mount(self) -> None:
        self.arrange_panes()

    def on_resize(self, event: events.Resize) -> None:
        self.redraw_soon()

    def shown(self) -> list[Canvas]:
        return [self.status, *self.panes, self.explanation, self.key_bar]

    def redraw(self) -> None:
        self.arrange_panes()
        super().redraw()

    # Following the run

    def changed(self) -> None:
        """Mark every pane as out of date, and ask for a redraw."""
        for pane in self.all_panes:
            pane.invalidate()
        self.redraw_soon()

    def show_error(self, error: InputError | UsageError) -> None:
        self.open_run.show_message(*error_lines(error))

    def follow_again(self) -> None:
        """Remove the cursor, and make every pane scroll with the run again."""
        self.activate(None)
        for pane in self.all_panes:
            pane.follow_again()
        self.changed()
