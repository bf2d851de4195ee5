"""Playback moves the run forward: at once, in the background if the stop is far, or by autoplay."""

from collections.abc import Callable

from textual.screen import Screen
from textual.timer import Timer

from sattui.explain.markup import key, mark
from sattui.explain.prompt_parser import breakpoint_text
from sattui.timeline import stop_conditions
from sattui.timeline.refutation_finder import RefutationFinder
from sattui.timeline.run_until import RunUntil
from sattui.tui.background_task import SLICE, BackgroundTask
from sattui.tui.open_run import OpenRun

# A step may search for this many seconds before the counters replace the panes.
SECONDS_BEFORE_COUNTERS = 0.15


class Playback:
    """The state of a run that is moving: a long step, autoplay, or the search for a proof."""

    def __init__(self, screen: Screen[None], open_run: OpenRun, ask: Callable[[], None]) -> None:
        """`ask` is called when manual mode wants a decision."""
        self._screen = screen
        self._open_run = open_run
        self._ask = ask
        self.manual = False
        self.long_step = BackgroundTask(screen)
        self._long_move: RunUntil | None = None
        self.refutation_search = BackgroundTask(screen)
        self.autoplay: Timer | None = None
        self._finder_at_work: RefutationFinder | None = None

    @property
    def playing(self) -> bool:
        return self.autoplay is not None

    def go(self, stop: stop_conditions.Stop | None, exact: bool = False) -> None:
        """Run to the next `stop`, or to the end if it is None.

        If `exact` is true, manual mode does not interrupt the step to ask for a decision.
        """
        timeline = self._open_run.timeline
        stop_at_breakpoints = stop is None or self.playing
        run_until = RunUntil(
            timeline,
            stop,
            stop_at_breakpoints=stop_at_breakpoints,
            manual=self.manual and not exact,
        )
        # A run to the end is often long, so its counters appear sooner.
        seconds = SECONDS_BEFORE_COUNTERS if stop else 2 * SLICE
        if run_until.proceed(seconds):
            self._finish_step(run_until)
        else:
            self._long_move = run_until
            self.long_step.start(
                run_until.proceed, self._open_run.changed, lambda: self._finish_step(run_until)
            )

    def pause(self) -> None:
        """Stop the long step and autoplay."""
        if self.long_step.busy and self._long_move:
            self._long_move.pause()
        self.long_step.stop()
        if self.autoplay:
            self.autoplay.stop()
            self.autoplay = None

    def play(self) -> None:
        """Start autoplay at the pace that the user has chosen."""
        self.pause()
        self.autoplay = self._screen.set_interval(
            1 / self._open_run.display.pace, self.autoplay_step
        )

    def autoplay_step(self) -> None:
        """Take one step of autoplay, unless another screen is open or the last step still runs."""
        if self._screen.is_active and not self.long_step.busy:
            self._open_run.message = []
            self.go(stop_conditions.every_event)

    def _finish_step(self, run_until: RunUntil) -> None:
        """Finish a step: report its breakpoint, redraw, and in manual mode ask for a decision."""
        open_run = self._open_run
        if run_until.breakpoint:
            what = breakpoint_text(open_run.notation, run_until.breakpoint)
            open_run.message = [
                f"{mark('breakpoint', '■')} Breakpoint: {what}. {key('e')} goes on."
            ]
        if run_until.breakpoint or run_until.awaits_decision or open_run.timeline.at_end:
            self.pause()
        open_run.changed()
        if run_until.awaits_decision and self._screen.is_active:
            self._ask()

    def find_refutation(self) -> None:
        """If the run is at UNSAT, start the second search that finds its proof and its core."""
        finder = self._open_run.refutation_finder
        if finder is self._finder_at_work:
            return
        self._finder_at_work = finder
        self.refutation_search.stop()
        if finder and not finder.proceed(SLICE):
            self.refutation_search.start(finder.proceed, lambda: None, self._open_run.changed)
