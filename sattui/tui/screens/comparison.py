"""Several runs of one formula side by side: the branches, or the algorithms."""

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

MOST_EVENTS = 1_000_000  # more for each, every time that this screen is opened
AT_ONCE = 0.1
COLUMNS = ("verdict", "decisions", "propagations", "conflicts", "jumps")
SHORT_COLUMNS = ("", "dec.", "prop.", "confl.", "jumps")
WIDE = 76  # cells, for the columns' whole names


class Contender(NamedTuple):
    name: str
    event_log: EventLog
    choose: Callable[[], None]
    about: str


class ComparisonPane(Pane):
    selectable = True
    keys = (("↑↓", "choose"),)

    def __init__(
        self, open_run: OpenRun, title: str, intro: str, contenders: list[Contender], current: int
    ) -> None:
        super().__init__(open_run.painter, title=title)
        self._intro, self._contenders, self._current = intro, contenders, current
        self.limits = {c.event_log: c.event_log.length + MOST_EVENTS for c in contenders}

    def unfinished(self) -> list[EventLog]:
        return [h for h, limit in self.limits.items() if not h.end and h.length < limit]

    def _table(self) -> list[Line]:
        rows = [["", *map(faint, COLUMNS if self.cells >= WIDE else SHORT_COLUMNS), ""]]
        for number, (name, event_log, _, about) in enumerate(self._contenders):
            stats, waiting = (
                event_log.stats,
                "running" if event_log in self.unfinished() else "stopped",
            )
            counts = stats.decisions, stats.propagations, stats.conflicts, stats.jumps
            marked = mark("pointer", "▶ " if number == self._current else "  ") + name
            state = verdict(event_log.end) if event_log.end else mark("mode", waiting)
            rows.append([marked, state, *(f"{count:,}" for count in counts), faint(about)])
        if self.cells < WIDE:  # `pinned` tells of the chosen row instead
            return table((row[:-1] for row in rows), to_the_right=range(2, 6))
        return [line._replace(hang="    ") for line in table(rows, to_the_right=range(2, 6))]

    def pinned(self) -> list[Line]:
        about = self._contenders[self.cursor.line].about if self.cursor else ""
        return [Line(self._intro), Line(faint(about) * (self.cells < WIDE)), self._table()[0]]

    def go(self, place: Place) -> None:
        super().go(place)
        self.invalidate()

    def contents(self) -> Sequence[Line]:
        return self._table()[1:]


class ComparisonScreen(SinglePaneScreen):
    DEFAULT_CLASSES = "over short"

    def __init__(
        self, open_run: OpenRun, title: str, intro: str, contenders: list[Contender], current: int
    ) -> None:
        self._totals = ComparisonPane(open_run, title, intro, contenders, current)
        self._contenders, self._open_run = contenders, open_run
        self.slices = BackgroundTask(self)
        self._search(AT_ONCE)
        super().__init__(self._totals)
        self._totals.cursor = Place(current, 0)
        self.offer("enter", "step through it", self._choose)

    def on_screen_resume(self) -> None:
        if self._totals.unfinished():
            self.slices.start(self._search, self.rewrite, self.rewrite)

    def on_unmount(self) -> None:
        for contender in self._contenders:
            if contender.event_log is not self._open_run.timeline.event_log:
                contender.event_log.rest()

    def _search(self, seconds: float) -> bool:
        """Give the time to whichever has had least."""
        deadline = perf_counter() + seconds
        while (waiting := self._totals.unfinished()) and perf_counter() < deadline:
            event_log = min(waiting, key=lambda event_log: event_log.seconds)
            event_log.record(self._totals.limits[event_log], min(deadline, perf_counter() + SLICE))
        return not waiting

    def _choose(self) -> None:
        self.close()
        if self._totals.cursor:
            self._contenders[self._totals.cursor.line].choose()
