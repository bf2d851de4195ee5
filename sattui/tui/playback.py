"""Moving the run forward: at once if the stop is near, else in slices; or by itself."""

from collections.abc import Callable

from textual.screen import Screen
from textual.timer import Timer

from sattui.explain.markup import key, mark
from sattui.explain.prompt_parser import breakpoint_text
from sattui.timeline import stop_conditions
from sattui.timeline.run_until import RunUntil
from sattui.timeline.unsat_core import CoreFinder, has_core
from sattui.tui.background_task import SLICE, BackgroundTask
from sattui.tui.open_run import OpenRun

PATIENCE = 0.15  # seconds of searching before the counters take over the screen


class Playback:
    def __init__(self, screen: Screen[None], open_run: OpenRun, ask: Callable[[], None]) -> None:
        """`ask` is called when manual mode wants a decision."""
        self._screen, self._open_run, self._ask = screen, open_run, ask
        self.manual = False
        self.travel, self.core_search = BackgroundTask(screen), BackgroundTask(screen)
        self.autoplay: Timer | None = None
        self._core_finder: CoreFinder | None = None

    @property
    def playing(self) -> bool:
        return self.autoplay is not None

    def go(self, stop: stop_conditions.Stop | None, exact: bool = False) -> None:
        """To the next `stop`, or with None to the end. An `exact` goal is not interrupted."""
        timeline = self._open_run.timeline
        heed = stop is None or self.playing
        journey = RunUntil(timeline, stop, heed_breakpoints=heed, manual=self.manual and not exact)
        if journey.proceed(PATIENCE if stop else 2 * SLICE):
            self._arrive(journey)
        else:
            self.travel.start(
                journey.proceed, self._open_run.changed, lambda: self._arrive(journey)
            )

    def pause(self) -> None:
        self.travel.stop()
        if self.autoplay:
            self.autoplay.stop()
            self.autoplay = None

    def play(self) -> None:
        self.pause()
        self.autoplay = self._screen.set_interval(1 / self._open_run.display.pace, self.beat)

    def beat(self) -> None:
        if self._screen.is_active and not self.travel.busy:
            self._open_run.message = []
            self.go(stop_conditions.every_event)

    def _arrive(self, journey: RunUntil) -> None:
        open_run = self._open_run
        if journey.breakpoint:
            what = breakpoint_text(open_run.notation, journey.breakpoint)
            open_run.message = [
                f"{mark('breakpoint', '■')} Breakpoint: {what}. {key('e')} goes on."
            ]
        if journey.breakpoint or journey.awaits_decision or open_run.timeline.at_end:
            self.pause()
        open_run.changed()
        if journey.awaits_decision and self._screen.is_active:
            self._ask()

    def find_core(self) -> None:
        """Start on the core if the run stands at UNSAT. It takes a second search."""
        open_run, event_log = self._open_run, self._open_run.timeline.event_log
        if not open_run.timeline.at_end or event_log in open_run.cores or not has_core(event_log):
            self.core_search.stop()
            return
        if self._core_finder is None or self._core_finder.event_log is not event_log:
            self._core_finder = CoreFinder(event_log)
        finder = self._core_finder

        def found() -> None:
            open_run.cores[event_log] = finder.clauses
            open_run.changed()

        if self.core_search.busy:
            return
        if finder.proceed(SLICE):
            open_run.cores[event_log] = finder.clauses
        else:
            self.core_search.start(finder.proceed, lambda: None, found)
