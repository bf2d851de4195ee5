"""This module runs the real app with no terminal. A script presses its keys, on simulated time.

A frame is taken only when the app is at rest, so frames do not depend on the machine's speed.
"""

import asyncio
import os
import signal
from collections.abc import Callable, Sequence
from time import monotonic
from typing import NamedTuple

from textual import events
from textual.pilot import Pilot

from sattui.support.errors import UsageError
from sattui.timeline.timeline import Timeline
from sattui.tui.app import BaseApp, Stepper
from sattui.tui.background_task import SLICE, BackgroundTask
from sattui.tui.headless.key_script import Keystroke
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.svg_screenshot import Rows, rows_of
from sattui.tui.screens.file_picker import FilePicker

USUAL_SIZE = 80, 24
MOST_SECONDS_PER_KEY = 120
# The app is at rest when its screen has stayed the same this many times. Once is not enough,
# because one redraw can ask for another.
CHECKS_FOR_REST = 2
ROUNDING_ERROR = 1e-9


class Frame(NamedTuple):
    """The screen at one point of simulated time."""

    time: float
    rows: Rows


def play(
    timeline: Timeline,
    display: DisplaySettings,
    strokes: Sequence[Keystroke],
    size: tuple[int, int] | None,
    pace: float = 1,
) -> list[Frame]:
    """Return the first screen, and the screen after each keystroke and each step of autoplay."""
    no_colour = os.environ.pop("NO_COLOR", None)  # Textual reads it when the app is made.
    try:
        app = Stepper(timeline, display, remember=False, clock=False)
    finally:
        if no_colour is not None:
            os.environ["NO_COLOR"] = no_colour
    return play_app(app, strokes, size, pace)


def play_app(
    app: BaseApp, strokes: Sequence[Keystroke], size: tuple[int, int] | None = None, pace: float = 1
) -> list[Frame]:
    """Do the work of `play` in an app that is already made."""
    return asyncio.run(_ScriptPlayer(app, pace).run(strokes, size or USUAL_SIZE))


class _BlockingTask(BackgroundTask):
    """A long step that runs to its end with no redraw on the way.

    A redraw would scroll the panes to wherever the step was, which depends on the machine's speed.
    """

    _waiting: tuple[Callable[[float], bool], Callable[[], None]] | None = None

    def start(
        self, work: Callable[[float], bool], tick: Callable[[], None], done: Callable[[], None]
    ) -> None:
        self._waiting = work, done

    def finish(self, deadline: float) -> None:
        """Do all the work that `start` was given, if there is any."""
        if not self._waiting:
            return
        work, done = self._waiting
        self._waiting = None
        # asyncio would put Ctrl+C off until the next await.
        before = signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            while not work(SLICE):
                _refuse_after(deadline)
        finally:
            signal.signal(signal.SIGINT, before)
        done()


def _refuse_after(deadline: float) -> None:
    if monotonic() > deadline:
        raise UsageError(
            f"a key was still searching after {MOST_SECONDS_PER_KEY} s: take a smaller step"
        )


class _ScriptPlayer:
    """The player presses the keys of a script, and collects the frames."""

    def __init__(self, app: BaseApp, pace: float) -> None:
        self._app = app
        self._pace = pace
        self._time = 0.0
        self._long_step: _BlockingTask | None = None
        self._frames: list[Frame] = []

    async def run(self, strokes: Sequence[Keystroke], size: tuple[int, int]) -> list[Frame]:
        async with self._app.run_test(size=size) as pilot:
            await self._take_frame(pilot)
            for number, (key, paces, seconds) in enumerate(strokes, 1):
                await self._let_pass(pilot, paces * self._pace + seconds)
                if key:
                    await self._press(key)
                if self._app.return_code is not None:
                    if any(later.key for later in strokes[number:]):
                        raise UsageError(f"--keys: '{key}' quits the stepper before the last key")
                    break
                await self._take_frame(pilot)
        return self._frames

    async def _press(self, key: str) -> None:
        main = self._app.main
        if main:
            self._long_step = _BlockingTask(main)
            main.playback.long_step = self._long_step
        await self._app.on_event(events.Key(key, key if len(key) == 1 else None))
        if main and main.playback.autoplay:
            # The autoplay timer uses real time. Pause it: _let_pass steps on simulated time.
            main.playback.autoplay.pause()

    async def _let_pass(self, pilot: Pilot[None], seconds: float) -> None:
        """Move simulated time on, and take a frame for each step of autoplay in that time."""
        until = self._time + seconds
        main = self._app.main
        while main and main.playback.playing:
            self._time += 1 / main.open_run.display.pace
            if self._time > until + ROUNDING_ERROR:
                break
            main.playback.autoplay_step()
            await self._take_frame(pilot)
        self._time = until

    async def _take_frame(self, pilot: Pilot[None]) -> None:
        """Wait until the app is at rest, and add its screen to the frames."""
        deadline = monotonic() + MOST_SECONDS_PER_KEY
        rows = None
        times_unchanged = 0
        if self._long_step:
            self._long_step.finish(deadline)
        while times_unchanged < CHECKS_FOR_REST:
            await pilot.pause(0.05 if self._busy else 0)
            await self._refreshed()
            _refuse_after(deadline)
            before = rows
            rows = None if self._busy else rows_of(self._app.screen)
            if rows and rows == before:
                times_unchanged += 1
            else:
                times_unchanged = 0
        assert rows
        self._frames.append(Frame(self._time, rows))

    @property
    def _busy(self) -> bool:
        screen = self._app.screen
        return self._app.busy or (isinstance(screen, FilePicker) and screen.loader is not None)

    async def _refreshed(self) -> None:
        """Wait for all that the screen has put off until after its next refresh."""
        screen = self._app.screen
        done = asyncio.Event()
        screen.call_after_refresh(done.set)
        while not done.is_set() and self._app.screen is screen and self._app.return_code is None:
            await asyncio.sleep(0.002)
