"""The preprocessing screen lists the steps that simplify the formula, and shows one of them."""

from collections.abc import Sequence

from textual.geometry import Size

from sattui.explain.markup import Line, faint, mark
from sattui.explain.panes.drawing import Drawing
from sattui.explain.pictures.text_block import Item, TextBlock
from sattui.explain.preprocessing.report import Report
from sattui.explain.shown_step import ShownStep
from sattui.support.strings import plural
from sattui.timeline.simplification import Simplification
from sattui.tui.background_task import BackgroundTask
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import LazyLines, Place
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.frame import FRAME
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.walkthrough_screen import WalkthroughScreen

AT_ONCE = 0.03  # Work that is done within this many seconds shows no progress.
LIST_SHARE = 0.37  # The list takes at most this share of the rows.
ARROWS = {"left": "up", "right": "down", "space": "down"}


class EntryList(Pane):
    """One line for each entry of the report. It is empty while preprocessing still runs."""

    title = "Preprocessing"
    selectable = True

    def __init__(self, open_run: OpenRun) -> None:
        super().__init__(open_run.painter, "entries")
        self.report: Report | None = None
        self._warning = open_run.restart_warning

    @property
    def entry(self) -> int:
        return self.cursor.line if self.cursor else 0

    def choose(self, entry: int) -> None:
        self.cursor = Place(entry, 0)
        self.invalidate()

    def contents(self) -> Sequence[Line]:
        report = self.report
        if report is None:
            return []
        return LazyLines(len(report), lambda entry: Line(report.title(entry)))

    def header(self) -> str:
        return faint(plural(self.report.result_entry - 1, "step")) if self.report else ""

    def footer(self) -> str:
        return mark("warning", self._warning)

    def set_active(self, active: bool) -> None:
        self.active = active  # The cursor stays, because it says which step is shown.


class PreprocessingScreen(WalkthroughScreen):
    """Enter goes on with the simplified formula. From there, it goes back to the original."""

    def __init__(self, open_run: OpenRun, simplification: Simplification) -> None:
        self._open_run = open_run
        self._simplification = simplification
        self._is_simplified = open_run.timeline.formula.original is not None
        self._entries = EntryList(open_run)
        self._written: tuple[int, int] | None = None  # The pane has this entry, at this width.
        super().__init__(self._entries)

    def on_mount(self) -> None:
        if self._simplification.proceed(AT_ONCE):
            self._finish()
        else:
            BackgroundTask(self).start(self._simplification.proceed, self._progress, self._finish)

    def _progress(self) -> None:
        simplifier = self._simplification.simplifier
        steps, left = len(simplifier.steps), len(simplifier.clauses.lits)
        self.step_pane.show(ShownStep("Simplifying…", f"{steps:,} steps, {left:,} clauses left."))
        self.redraw_soon()

    def _finish(self) -> None:
        simplifier, model = self._simplification.simplifier, self._simplification.model
        notation = self._open_run.display.notation(
            simplifier.formula, self._open_run.timeline.options
        )
        report = self._entries.report = Report(simplifier, notation, model)
        self._entries.choose(0 if model is None else report.result_entry + 1)
        self.arrange_panes()

    def overview_height(self, room: Size) -> int:
        entries = len(self._entries.report or ())
        return min(max(entries, 1) + FRAME.height, int(room.height * LIST_SHARE))

    def redraw(self) -> None:
        report, wanted = self._entries.report, (self._entries.entry, self.step_pane.cells)
        if report and wanted != self._written:
            self._written = wanted
            entry = self._entries.entry
            self.step_pane.show(report.shown(entry), self._what_is_left(report, entry))
        super().redraw()

    def _what_is_left(self, report: Report, entry: int) -> Sequence[Line | Drawing]:
        clauses = report.clauses_after(entry)
        if not clauses:
            return report.values_after(entry)
        text = TextBlock(self.step_pane.cells)
        text.columns([Item(clause) for clause in clauses])
        heading = [Line(faint("The formula is now:"))] if entry else []
        return [*heading, *(Drawing([row], []) for row in text.rows)]

    def keys(self) -> Keys:
        if not self._entries.report:
            return [("q", "close")]
        other = "back to the original formula" if self._is_simplified else "solve what is left"
        return [("←→", "step"), ("Enter", other), ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        if self._entries.report and name in ARROWS:
            self._entries.press(ARROWS[name])
        elif self._entries.report and name == "enter":
            self._open_run.start(self._simplification.other_run())
        elif name == "E":
            self.close()
        return super().act(name)
