"""This module performs runs in worker processes, none of which outlives the comparison.

Only the parent process acts on Ctrl+C. It ends the workers, and each worker ends the solver that it
started. If the parent is killed, each worker notices that and ends itself.
"""

import multiprocessing
import signal
import sys
import threading
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from sattui.classroom.experiments.run import Outcome, Run

SECONDS_BETWEEN_YIELDS = 0.25
SECONDS_TO_CLEAN_UP = 5  # A worker that takes longer to end is killed.

Finished = tuple[int, Outcome]  # The number is the index of the run.


def perform_all(runs: Sequence[Run], jobs: int) -> Generator[Finished | None, None, None]:
    """Perform up to `jobs` runs at a time, and yield each index and outcome as the run ends.

    None is also yielded a few times a second, so that the caller can redraw its progress bar.
    """
    waiting = deque(range(len(runs)))
    workers: list[_Worker] = []
    try:
        while waiting or any(worker.index is not None for worker in workers):
            while waiting and len(workers) < min(jobs, len(runs)):
                with _interrupt_held():
                    workers.append(_Worker())
            for worker in workers:
                if waiting and worker.index is None:
                    index = waiting.popleft()
                    worker.start_run(index, runs[index])
            busy = {worker.pipe: worker for worker in workers if worker.index is not None}
            ready = wait(list(busy), SECONDS_BETWEEN_YIELDS)
            finished = [worker for pipe, worker in busy.items() if pipe in ready]
            for worker in finished:
                yield worker.receive_outcome()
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
    """A worker is a child process, with a pipe that carries runs to it and outcomes back."""

    def __init__(self) -> None:
        # Forking is much the quickest, but safe only on Linux.
        context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        self.pipe, child_pipe = context.Pipe()
        self.process = context.Process(target=_serve, args=(child_pipe,))
        self.process.start()
        child_pipe.close()
        self.index: int | None = None  # This is the current run's index, or None when idle.

    def start_run(self, index: int, run: Run) -> None:
        self.index = index
        with suppress(OSError):  # If the process has died, `receive_outcome` reports that.
            self.pipe.send(run)

    def receive_outcome(self) -> Finished:
        assert self.index is not None
        index = self.index
        self.index = None
        try:
            return index, self.pipe.recv()
        except (EOFError, OSError):
            self.end()
            note = f"its process died (status {self.process.exitcode}), perhaps for lack of memory"
            return index, Outcome("ERROR", note=note)

    def end(self) -> None:
        """Wait for the process to end, and kill it if it does not."""
        self.process.join(SECONDS_TO_CLEAN_UP)
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _serve(pipe: Connection) -> None:
    """Perform each run that comes through the pipe. This is a worker's main function."""
    # An empty handler ignores Ctrl+C. SIG_IGN would too, but an external solver would inherit it.
    signal.signal(signal.SIGINT, lambda *_: None)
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
    """Exit through every `finally` block, and ignore a second SIGTERM that would stop them."""
    signal.signal(signal.SIGTERM, lambda *_: None)
    sys.exit()


def _end_with_parent() -> None:
    """Wait until the parent process has ended, and then end this worker."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    signal.raise_signal(signal.SIGTERM)


@contextmanager
def _interrupt_held() -> Iterator[None]:
    """Delay Ctrl+C until the block ends, so that no worker is left running unnoticed."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
