"""Long work on the screen's own thread, in slices between which keys are heard."""

import asyncio
from collections.abc import Callable
from time import perf_counter

from textual.screen import Screen
from textual.worker import Worker

from sattui.support.garbage_collection import hidden_from_collector

SLICE = 0.012  # seconds
BREATH = 0.002  # Textual starves unless the sleep between two slices is a real one
HUSH = 0.05  # after a key, so that its answer is painted first
COUNTERS_EVERY = 0.25


class BackgroundTask:
    """Work that is done a little at a time. `work(seconds)` says whether it is finished."""

    _hushed_until = 0.0  # for all of them, since they share the thread

    def __init__(self, screen: Screen[None]) -> None:
        self._screen = screen
        self._worker: Worker[None] | None = None

    @property
    def busy(self) -> bool:
        return self._worker is not None

    def start(
        self, work: Callable[[float], bool], tick: Callable[[], None], done: Callable[[], None]
    ) -> None:
        async def loop() -> None:
            due = 0.0
            while True:
                if perf_counter() >= due:
                    due = perf_counter() + COUNTERS_EVERY
                    tick()
                await asyncio.sleep(BREATH)
                if perf_counter() >= self._hushed_until:
                    with hidden_from_collector():
                        if work(SLICE):
                            break
            self._worker = None
            done()

        self.stop()
        self._worker = self._screen.run_worker(loop)

    @classmethod
    def hush(cls) -> None:
        cls._hushed_until = perf_counter() + HUSH

    def stop(self) -> None:
        if self._worker:
            self._worker.cancel()
            self._worker = None
