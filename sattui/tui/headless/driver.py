"""The real app with no terminal, played by a script on a clock of its own.

A frame is taken only when the app is at rest, so frames do not depend on the machine's speed.
"""

import asyncio
import os
import signal
from collections.abc import Callable, Iterable, Sequence
from time import monotonic
from typing import Any, NamedTuple

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.pilot import Pilot
from textual.screen import Screen

from sattui.support.errors import UsageError
from sattui.timeline.timeline import Timeline
from sattui.tui.app import Stepper
from sattui.tui.background_task import SLICE, BackgroundTask
from sattui.tui.headless.key_script import Stroke
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.screens.file_picker import FilePicker

USUAL_SIZE = 80, 24
PATIENCE = 120  # seconds of searching for one key
LOOKS_AT_REST = 2  # a redraw can ask for another

Rows = list[list[Segment]]


class Frame(NamedTuple):
    time: float
    rows: Rows


def rows_of(screen: Screen[Any]) -> Rows:
    """What is on a screen, with neighbouring cells that look the same joined."""
    strips = screen._compositor.render_strips()  # Textual's own screenshots come from here too
    return [_joined(strip) for strip in strips]


def _joined(segments: Iterable[Segment]) -> list[Segment]:
    row: list[Segment] = []
    for text, style, _ in segments:
        look = (style or Style()).clear_meta_and_links()
        last = row[-1].style if row else None
        if last is not None and (look == last or (text.isspace() and _blank(look) == _blank(last))):
            row[-1] = Segment(row[-1].text + text, last)
        elif text:
            row.append(Segment(text, look))
    return row


def _blank(style: Style) -> object:
    """All that can be seen of a style in a space."""
    return style if style.underline or style.strike or style.reverse else style.bgcolor


def play(
    timeline: Timeline,
    display: DisplaySettings,
    strokes: Sequence[Stroke],
    size: tuple[int, int] | None,
    pace: float = 1,
) -> list[Frame]:
    """The first screen, and the screen after each stroke and each step of autoplay."""
    no_colour = os.environ.pop("NO_COLOR", None)  # Textual reads it as the app is made
    try:
        app = Stepper(timeline, display, remember=False, clock=False)
    finally:
        if no_colour is not None:
            os.environ["NO_COLOR"] = no_colour
    return asyncio.run(_Performance(app, pace).run(strokes, size or USUAL_SIZE))


class _AtOnce(BackgroundTask):
    """A long step with no redraw on its way: panes would scroll to wherever it happened to be."""

    _waiting: tuple[Callable[[float], bool], Callable[[], None]] | None = None

    def start(
        self, work: Callable[[float], bool], tick: Callable[[], None], done: Callable[[], None]
    ) -> None:
        self._waiting = work, done

    def finish(self, deadline: float) -> None:
        if not self._waiting:
            return
        (work, done), self._waiting = self._waiting, None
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
        raise UsageError(f"a key was still searching after {PATIENCE} s: take a smaller step")


class _Performance:
    def __init__(self, app: Stepper, pace: float) -> None:
        self._app, self._pace = app, pace
        self._time = 0.0
        self._travel: _AtOnce | None = None
        self._frames: list[Frame] = []

    async def run(self, strokes: Sequence[Stroke], size: tuple[int, int]) -> list[Frame]:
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
        if main := self._app.main:
            main.playback.travel = self._travel = _AtOnce(main)
        await self._app.on_event(events.Key(key, key if len(key) == 1 else None))
        if main and (timer := main.playback.autoplay):
            timer.pause()  # it goes by the wall's clock; `_let_pass` beats for it

    async def _let_pass(self, pilot: Pilot[None], seconds: float) -> None:
        until, main = self._time + seconds, self._app.main
        while main and main.playback.playing:
            self._time += 1 / main.open_run.display.pace
            if self._time > until + 1e-9:
                break
            main.playback.beat()
            await self._take_frame(pilot)
        self._time = until

    async def _take_frame(self, pilot: Pilot[None]) -> None:
        deadline, rows, same = monotonic() + PATIENCE, None, 0
        if self._travel:
            self._travel.finish(deadline)
        while same < LOOKS_AT_REST:
            await pilot.pause(0.05 if self._busy else 0)
            await self._refreshed()
            _refuse_after(deadline)
            before, rows = rows, None if self._busy else rows_of(self._app.screen)
            same = same + 1 if rows and rows == before else 0
        assert rows
        self._frames.append(Frame(self._time, rows))

    @property
    def _busy(self) -> bool:
        screen = self._app.screen
        return self._app.busy or (isinstance(screen, FilePicker) and screen.opening is not None)

    async def _refreshed(self) -> None:
        """Wait for all that the screen has put off until after its next refresh."""
        screen, done = self._app.screen, asyncio.Event()
        screen.call_after_refresh(done.set)
        while not done.is_set() and self._app.screen is screen and self._app.return_code is None:
            await asyncio.sleep(0.002)
