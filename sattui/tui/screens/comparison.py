"""This screen compares several runs of one formula: its branches, or other rules."""

from collections.abc import Sequence
from time import perf_counter
from typing import NamedTuple

from sattui.explain.markup import Line, faint, key, mark, table
from sattui.explain.notation import verdict
from sattui.timeline.event_log import EventLog
from sattui.tui.background_task import SLICE, BackgroundTask
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import Place
from sattui.tui.screens.two_trees import ComparedRun, TwoTreesScreen
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen

MOST_EVENTS = 1_000_000  # Each time the screen opens, a run may record this many more events.
SECONDS_BEFORE_OPENING = 0.1  # Short runs finish in this time, so their totals show at once.
COLUMNS = ("verdict", "decisions", "propagations", "conflicts")
SHORT_COLUMNS = ("", "dec.", "prop.", "confl.")
WIDE = 76  # From this width on, the columns have their whole names.


class Comparison(NamedTuple):
    """The runs to compare. `current` and `rival` are numbers of runs, and count from 0."""

    title: str
    intro: str
    runs: list[ComparedRun]
    current: int  # The stepper shows this run.
    rival: int  # Its tree stands beside the current run's, unless the user chooses another.
    last_column: str = "jumps"  # This is the name of a counter in Stats.


class ComparisonPane(Pane):
    """The table of each run's verdict and counters."""

    selectable = True
    keys = (("↑↓", "choose"),)

    def __init__(self, open_run: OpenRun, comparison: Comparison) -> None:
        super().__init__(open_run.painter, title=comparison.title)
        _, self._intro, self._runs, self._current, self._rival, self._last_column = comparison
        self._limits = [run.event_log.length + MOST_EVENTS for run in self._runs]

    @property
    def chosen(self) -> int:
        """The number of the run under the cursor."""
        return self.cursor.line if self.cursor else self._current

    def pair(self) -> list[int]:
        """Return the numbers of the two runs whose trees would be shown."""
        other = self._rival if self.chosen == self._current else self.chosen
        return sorted([self._current, other])

    def unfinished(self) -> dict[EventLog, int]:
        """Return each run that has reached neither its end nor its limit, with that limit."""
        limits = zip((run.event_log for run in self._runs), self._limits, strict=False)
        return {log: limit for log, limit in limits if not log.end and log.length < limit}

    def _state(self, event_log: EventLog) -> str:
        if event_log.end:
            return verdict(event_log.end)
        return mark("mode", "running" if event_log in self.unfinished() else "stopped")

    def _table(self) -> list[Line]:
        titles = *(COLUMNS if self.cells >= WIDE else SHORT_COLUMNS), self._last_column
        rows = [["", *map(faint, titles), ""]]
        for number, run in enumerate(self._runs):
            stats = run.event_log.stats
            last = getattr(stats, self._last_column)
            counts = stats.decisions, stats.propagations, stats.conflicts, last
            name = mark("pointer", "▶ " if number == self._current else "  ") + run.name
            state = self._state(run.event_log)
            rows.append([name, state, *(f"{count:,}" for count in counts), faint(run.about)])
        if self.cells < WIDE:  # The last column does not fit, so `pinned` shows the chosen row's.
            return table((row[:-1] for row in rows), to_the_right=range(2, 6))
        return [line._replace(hang="    ") for line in table(rows, to_the_right=range(2, 6))]

    def pinned(self) -> list[Line]:
        lines = [Line(self._intro)]
        if len(self._runs) > 1:
            first, second = (self._runs[number].title for number in self.pair())
            lines.append(Line(f"{key('t')} sets the trees of {first} and {second} side by side."))
        note = faint(self._runs[self.chosen].about) if self.cells < WIDE else ""
        return [*lines, Line(note), self._table()[0]]

    def go(self, place: Place) -> None:
        super().go(place)
        self.invalidate()

    def contents(self) -> Sequence[Line]:
        return self._table()[1:]


class ComparisonScreen(SinglePaneScreen):
    """The screen that continues every run in the background while it shows the table."""

    DEFAULT_CLASSES = "over short"

    def __init__(self, open_run: OpenRun, comparison: Comparison) -> None:
        # The table and the trees share this one list of runs, so that `on_unmount` can empty it.
        self._runs = comparison.runs
        self._table_pane = ComparisonPane(open_run, comparison)
        self._open_run = open_run
        self._searching = BackgroundTask(self)
        self._search(SECONDS_BEFORE_OPENING)
        super().__init__(self._table_pane)
        self._table_pane.cursor = Place(comparison.current, 0)
        self.offer("enter", "step through it", lambda: self._choose(self._table_pane.chosen))
        if len(self._runs) > 1:
            self.offer("t", "two trees", self._two_trees)

    def on_screen_resume(self) -> None:
        if self._table_pane.unfinished():
            self._searching.start(self._search, self._show_progress, self._show_progress)

    def on_unmount(self) -> None:
        """Let go of the runs, or they would stay in memory for good.

        A screen and its widgets refer to each other, so only the garbage collector can free them.
        But a background task hides all objects from the collector, and so this screen as well.
        """
        self._searching.stop()
        for run in self._runs:
            if run.event_log is not self._open_run.timeline.event_log:
                run.event_log.free_memory()
        self._runs.clear()

    def _show_progress(self) -> None:
        self.rewrite()
        if isinstance(self.app.screen, TwoTreesScreen):
            self.app.screen.rewrite()

    def _search(self, seconds: float) -> bool:
        """Search for `seconds`, and tell whether all the runs have finished.

        Each slice of time goes to the run that has had the least time so far.
        """
        deadline = perf_counter() + seconds
        while perf_counter() < deadline and (unfinished := self._table_pane.unfinished()):
            event_log, limit = min(unfinished.items(), key=lambda item: item[0].seconds)
            event_log.record(limit, min(deadline, perf_counter() + SLICE))
        return not self._table_pane.unfinished()

    def _two_trees(self) -> TwoTreesScreen:
        notation, pair = self._open_run.notation, self._table_pane.pair()
        return TwoTreesScreen(self.painter, notation, self._runs, pair, self._choose)

    def _choose(self, number: int) -> None:
        run = self._runs[number]
        self.close()
        run.choose()
