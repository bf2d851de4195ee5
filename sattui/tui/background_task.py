"""Long work runs on the screen's own thread, in short slices. Keys are handled between them."""

import asyncio
from collections.abc import Callable
from time import perf_counter

from textual.screen import Screen
from textual.worker import Worker

from sattui.support.garbage_collection import hidden_from_collector

# All of these are in seconds.
SLICE = 0.012
SLEEP_BETWEEN_SLICES = (
    0.002  # With a sleep of zero, Textual would get no time to read keys and to paint.
)
PAUSE_AFTER_KEY = 0.05
COUNTERS_EVERY = 0.25


class BackgroundTask:
    """A piece of work that is done one slice at a time."""

    _paused_until = 0.0  # All tasks share this time, because they share the thread.

    def __init__(self, screen: Screen[None]) -> None:
        self._screen = screen
        self._worker: Worker[None] | None = None

    @property
    def busy(self) -> bool:
        return self._worker is not None

    def start(
        self, work: Callable[[float], bool], tick: Callable[[], None], done: Callable[[], None]
    ) -> None:
        """Call `work(seconds)` again and again until it returns True, and then call `done`.

        `tick` is called a few times a second, so that the screen can show the progress.
        """

        async def loop() -> None:
            due = 0.0
            while True:
                if perf_counter() >= due:
                    due = perf_counter() + COUNTERS_EVERY
                    tick()
                await asyncio.sleep(SLEEP_BETWEEN_SLICES)
                if perf_counter() >= self._paused_until:
                    with hidden_from_collector():
                        if work(SLICE):
                            break
            self._worker = None
            done()

        self.stop()
        self._worker = self._screen.run_worker(loop)

    @classmethod
    def pause_for_key(cls) -> None:
        """Pause every task for a moment, so that the answer to a key is painted first."""
        cls._paused_until = perf_counter() + PAUSE_AFTER_KEY

    def stop(self) -> None:
        if self._worker:
            self._worker.cancel()
            self._worker = None
