"""Runs in other processes, none of which outlives the comparison.

Ctrl+C is the parent's business: it ends the workers, and each worker ends the solver that it
started. A worker whose parent is killed outright notices, and ends itself.
"""

import multiprocessing
import signal
import sys
import threading
from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from sattui.classroom.experiments.run import Outcome, Run

HEARTBEAT = 0.25  # seconds
PATIENCE = 5  # seconds that a worker has to clean up

Finished = tuple[int, Outcome]


def perform_all(runs: Sequence[Run], jobs: int) -> Generator[Finished | None, None, None]:
    """Each run's index and outcome, as it ends, with None now and then while nothing does."""
    waiting, workers = list(reversed(range(len(runs)))), list[_Worker]()
    try:
        while waiting or any(worker.index is not None for worker in workers):
            while waiting and len(workers) < min(jobs, len(runs)):
                with _interrupt_held():
                    workers.append(_Worker())
            for worker in workers:
                if waiting and worker.index is None:
                    worker.give(waiting[-1], runs[waiting.pop()])
            busy = {worker.pipe: worker for worker in workers if worker.index is not None}
            ready = wait(list(busy), HEARTBEAT)
            for worker in (busy[pipe] for pipe in busy if pipe in ready):
                yield worker.take()
                if not worker.process.is_alive():
                    workers.remove(worker)
            yield None
    finally:
        with _interrupt_held():
            for worker in workers:
                worker.process.terminate()
            for worker in workers:
                worker.end()


class _Worker:
    def __init__(self) -> None:
        # Forking is much the quickest, but safe only on Linux.
        context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,))
        self.process.start()
        theirs.close()
        self.index: int | None = None  # of the run that it is on

    def give(self, index: int, run: Run) -> None:
        self.index = index
        with suppress(OSError):  # if it has died, `take` will say so
            self.pipe.send(run)

    def take(self) -> Finished:
        assert self.index is not None
        index, self.index = self.index, None
        try:
            return index, self.pipe.recv()
        except (EOFError, OSError):
            self.end()
            note = f"its process died (status {self.process.exitcode}), perhaps for lack of memory"
            return index, Outcome("ERROR", note=note)

    def end(self) -> None:
        self.process.join(PATIENCE)
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, lambda *_: None)  # SIG_IGN would be passed on to a solver
    signal.signal(signal.SIGTERM, _leave)
    if sys.platform != "win32":
        signal.signal(signal.SIGHUP, _leave)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            run = pipe.recv()
            try:
                outcome = run.perform()
            except MemoryError:
                outcome = Outcome("ERROR", note="out of memory")
            pipe.send(outcome)


def _leave(*_: object) -> None:
    """Through every `finally`, which a second signal must not cut short."""
    signal.signal(signal.SIGTERM, lambda *_: None)
    sys.exit()


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    signal.raise_signal(signal.SIGTERM)


@contextmanager
def _interrupt_held() -> Iterator[None]:
    """Ctrl+C waits until the block is over, so that no worker is lost from the list."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
