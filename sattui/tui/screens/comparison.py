"""This screen compares several runs of one formula: the branches, or the algorithms."""

from collections.abc import Callable, Sequence
from time import perf_counter
from typing import NamedTuple

from sattui.explain.markup import Line, faint, mark, table
from sattui.explain.notation import verdict
from sattui.timeline.event_log import EventLog
from sattui.tui.background_task import SLICE, BackgroundTask
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import Place
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen

MOST_EVENTS = 1_000_000  # Each time the screen opens, a run may record this many more events.
SECONDS_BEFORE_OPENING = 0.1  # Short runs finish in this time, so their totals show at once.
COLUMNS = ("verdict", "decisions", "propagations", "conflicts", "jumps")
SHORT_COLUMNS = ("", "dec.", "prop.", "confl.", "jumps")
WIDE = 76  # From this width on, the columns have their whole names.


class ComparedRun(NamedTuple):
    """One row of the table. `choose` makes the stepper show this run."""

    name: str
    event_log: EventLog
    choose: Callable[[], None]
    about: str


class ComparisonPane(Pane):
    """The table of each run's verdict and counters."""

    selectable = True
    keys = (("↑↓", "choose"),)

    def __init__(
        self, open_run: OpenRun, title: str, intro: str, runs: list[ComparedRun], current: int
    ) -> None:
        super().__init__(open_run.painter, title=title)
        self._intro = intro
        self._runs = runs
        self._current = current
        self.limits = {run.event_log: run.event_log.length + MOST_EVENTS for run in runs}

    def unfinished(self) -> list[EventLog]:
        """Return the runs that have reached neither their end nor their limit of events."""
        return [log for log, limit in self.limits.items() if not log.end and log.length < limit]

    def _state(self, event_log: EventLog) -> str:
        if event_log.end:
            return verdict(event_log.end)
        return mark("mode", "running" if event_log in self.unfinished() else "stopped")

    def _table(self) -> list[Line]:
        rows = [["", *map(faint, COLUMNS if self.cells >= WIDE else SHORT_COLUMNS), ""]]
        for number, run in enumerate(self._runs):
            stats = run.event_log.stats
            counts = stats.decisions, stats.propagations, stats.conflicts, stats.jumps
            name = mark("pointer", "▶ " if number == self._current else "  ") + run.name
            state = self._state(run.event_log)
            rows.append([name, state, *(f"{count:,}" for count in counts), faint(run.about)])
        if self.cells < WIDE:  # The last column does not fit, so `pinned` shows the chosen row's.
            return table((row[:-1] for row in rows), to_the_right=range(2, 6))
        return [line._replace(hang="    ") for line in table(rows, to_the_right=range(2, 6))]

    def pinned(self) -> list[Line]:
        about = self._runs[self.cursor.line].about if self.cursor else ""
        note = faint(about) if self.cells < WIDE else ""
        return [Line(self._intro), Line(note), self._table()[0]]

    def go(self, place: Place) -> None:
        super().go(place)
        self.invalidate()

    def contents(self) -> Sequence[Line]:
        return self._table()[1:]


class ComparisonScreen(SinglePaneScreen):
    """The screen that continues every run in the background while it shows the table."""

    DEFAULT_CLASSES = "over short"

    def __init__(
        self, open_run: OpenRun, title: str, intro: str, runs: list[ComparedRun], current: int
    ) -> None:
        self._table_pane = ComparisonPane(open_run, title, intro, runs, current)
        self._runs = runs
        self._open_run = open_run
        self._searching = BackgroundTask(self)
        self._search(SECONDS_BEFORE_OPENING)
        super().__init__(self._table_pane)
        self._table_pane.cursor = Place(current, 0)
        self.offer("enter", "step through it", self._choose)

    def on_screen_resume(self) -> None:
        if self._table_pane.unfinished():
            self._searching.start(self._search, self.rewrite, self.rewrite)

    def on_unmount(self) -> None:
        for run in self._runs:
            if run.event_log is not self._open_run.timeline.event_log:
                run.event_log.free_memory()

    def _search(self, seconds: float) -> bool:
        """Search for `seconds`, and tell whether all the runs have finished.

        Each slice of time goes to the run that has had the least time so far.
        """
        deadline = perf_counter() + seconds
        while perf_counter() < deadline and self._table_pane.unfinished():
            event_log = min(self._table_pane.unfinished(), key=lambda event_log: event_log.seconds)
            event_log.record(
                self._table_pane.limits[event_log], min(deadline, perf_counter() + SLICE)
            )
        return not self._table_pane.unfinished()

    def _choose(self) -> None:
        self.close()
        if self._table_pane.cursor:
            self._runs[self._table_pane.cursor.line].choose()
