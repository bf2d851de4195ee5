"""This module writes the progress bar, messages and CSV rows while `compare` runs."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from sattui.classroom.experiments.inputs import is_formula_file
from sattui.classroom.experiments.plots import Canvas
from sattui.classroom.experiments.run import Result
from sattui.cli.common.progress_bar import ProgressBar
from sattui.support.atomic_write import refuse_overwrite
from sattui.support.csv_writer import CsvWriter
from sattui.support.errors import InputError, UsageError


class Progress:
    """This class counts the runs for the progress bar, and prints messages above that bar."""

    def __init__(self, total: int, canvas: Canvas) -> None:
        self._total = total
        self._done = 0
        self._canvas = canvas
        self._bar = ProgressBar(canvas.ascii)
        self._told: set[str] = set()

    def count(self, result: Result) -> None:
        """Count a finished run, and print its warnings or its error."""
        self._done += 1
        name, label, outcome = result
        for warning in outcome.warnings:
            self.tell(f"warning: {warning}")
        if outcome.note:
            kind = "error" if outcome.verdict == "ERROR" else "warning"
            where = "" if outcome.note.startswith(name) else f"{name}, with '{label}': "
            self.tell(f"{kind}: {where}{outcome.note}")

    def tell(self, message: str) -> None:
        """Print a message only once, because every run on a file finds the same faults."""
        if message not in self._told:
            self._told.add(message)
            self.close()
            print(self._canvas.show(message), file=sys.stderr)

    def draw(self) -> None:
        self._bar.draw(self._done / self._total, f"{self._done:,} of {self._total:,} runs")

    def close(self) -> None:
        self._bar.close()


@contextmanager
def sheet_for(
    path: str | None, header: Sequence[str], inputs: Sequence[str]
) -> Iterator[Callable[[Sequence[object]], None]]:
    """Open the CSV, and yield a function that adds one row to it.

    Other outputs appear only when they are complete. This one grows row by row, so that Ctrl+C
    loses no finished run.
    """
    if path is None:
        yield lambda row: None
        return
    if path == "-":
        yield CsvWriter(sys.stdout, header).row
        return
    refuse_overwrite(path, inputs)
    if is_formula_file(path):  # In `--csv *.cnf`, the first formula would be overwritten.
        raise UsageError(f"{path} is named like a formula: choose another name for the CSV")
    with _writing(path):
        stream = Path(path).open("w", encoding="utf-8", newline="")  # noqa: SIM115
    try:
        with _writing(path):
            sheet = CsvWriter(stream, header)

        def add_row(row: Sequence[object]) -> None:
            with _writing(path):
                sheet.row(row)

        yield add_row
    finally:
        # Each row was flushed when it was written, so any failure has been reported already.
        with suppress(OSError):
            stream.close()


@contextmanager
def _writing(path: str) -> Iterator[None]:
    """Turn a failure to write into an InputError that names the file."""
    try:
        yield
    except OSError as error:
        raise InputError(path, f"cannot be written: {error.strerror}") from error
