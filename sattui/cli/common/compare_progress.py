"""What `compare` writes while it runs: the progress bar, complaints, and the rows of the CSV."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from os import environ, get_terminal_size
from pathlib import Path
from time import monotonic

from sattui.classroom.experiments.inputs import is_formula_file
from sattui.classroom.experiments.plots import Canvas
from sattui.classroom.experiments.run import Result
from sattui.support.atomic_write import refuse_overwrite
from sattui.support.csv_writer import CsvWriter
from sattui.support.errors import InputError, UsageError

CLEAR_LINE = "\r\x1b[K"
BETWEEN_DRAWINGS = 0.1  # seconds


class Progress:
    def __init__(self, total: int, canvas: Canvas) -> None:
        self._total, self._done, self._canvas = total, 0, canvas
        self._has_bar = sys.stderr.isatty() and environ.get("TERM") != "dumb"
        self._began, self._drawn_at = monotonic(), -BETWEEN_DRAWINGS
        self._told: set[str] = set()

    def count(self, result: Result) -> None:
        self._done += 1
        name, label, outcome = result
        for warning in outcome.warnings:
            self.tell(f"warning: {warning}")
        if outcome.note:
            kind = "error" if outcome.verdict == "ERROR" else "warning"
            where = "" if outcome.note.startswith(name) else f"{name}, with '{label}': "
            self.tell(f"{kind}: {where}{outcome.note}")

    def tell(self, message: str) -> None:
        """Once, though every run on a file finds the same fault in it."""
        if message not in self._told:
            self._told.add(message)
            self.close()
            print(self._canvas.show(message), file=sys.stderr)

    def draw(self) -> None:
        seconds = monotonic() - self._began
        if not self._has_bar or seconds < self._drawn_at + BETWEEN_DRAWINGS:
            return
        self._drawn_at = seconds
        words = f" {self._done:,} of {self._total:,} runs, {seconds:.0f} s"
        columns = get_terminal_size(sys.stderr.fileno()).columns or 80
        room = max(0, min(40, columns - len(words) - 1))
        full, empty = "#." if self._canvas.ascii else "█░"
        bar = (full * (room * self._done // self._total)).ljust(room, empty)
        print(CLEAR_LINE + bar + words, end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._has_bar:
            print(CLEAR_LINE, end="", file=sys.stderr, flush=True)


@contextmanager
def sheet_for(
    path: str | None, header: Sequence[str], inputs: Sequence[str]
) -> Iterator[Callable[[Sequence[object]], None]]:
    """A way to add a row. Unlike other outputs this one grows in place, so Ctrl+C loses nothing."""
    if path is None or path == "-":
        yield CsvWriter(sys.stdout, header).row if path else lambda row: None
        return
    refuse_overwrite(path, inputs)
    if is_formula_file(path):  # as when the name was left out of --csv *.cnf
        raise UsageError(f"{path} is named like a formula: choose another name for the CSV")
    with _writing(path):
        stream = Path(path).open("w", encoding="utf-8", newline="")  # noqa: SIM115
    try:
        with _writing(path):
            sheet = CsvWriter(stream, header)
        yield _writing(path)(sheet.row)  # as a decorator
    finally:
        with suppress(OSError):  # every row was flushed, so a failure has been told
            stream.close()


@contextmanager
def _writing(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(path, f"cannot be written: {error.strerror}") from error
