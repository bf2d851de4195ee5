"""This module runs an installed solver, such as MiniSat, in a comparison.

The solver gets a clean DIMACS copy of the formula, and is started without a shell.
"""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import BinaryIO

from sattui.classroom.experiments.run import Outcome
from sattui.formula.cnf import Formula
from sattui.support.errors import UsageError

STATUS_VERDICTS = {10: "SAT", 20: "UNSAT"}
_VERDICT = re.compile(r"(?i)(?:s +)?(SAT|UNSAT)(?:ISFIABLE)?")
_COUNTER = re.compile(r"(?:c +)?(decisions|propagations|conflicts) *: *([0-9]{1,18})\b")
LONGEST_LINE = 1_000  # The solver's output is read in pieces of at most this many bytes.
LONGEST_QUOTE = 200  # An error message quotes at most this many characters of that output.
SECONDS_BETWEEN_CHECKS = 0.2


@dataclass(frozen=True)
class ExternalSolver:
    """An external solver is a command line, in which `{}` stands for the formula's file."""

    label: str
    words: tuple[str, ...]

    @classmethod
    def parse(cls, command: str) -> "ExternalSolver":
        """Read the command of --external. If it has no `{}`, the file comes last."""
        try:
            words = shlex.split(command)
        except ValueError as error:
            raise UsageError(f"cannot read the command '{command}': {error}") from error
        if not words:
            raise UsageError("--external needs a command, as in 'minisat {}'")
        if not shutil.which(words[0]):
            raise UsageError(f"--external: no program '{words[0]}' is installed")
        if "{}" not in command:
            words.append("{}")
        return cls(command, tuple(words))

    def solve(self, formula: Formula, timeout: float) -> Outcome:
        if formula.theory:
            note = f"DIMACS cannot carry the theory of {formula.theory.name}"
            return Outcome("SKIPPED", note=note)
        try:
            with TemporaryDirectory(prefix="sattui-") as folder:
                return self._solve_in(Path(folder), formula, timeout)
        except OSError as error:
            return Outcome("ERROR", note=f"cannot be run: {error.strerror}")

    def _solve_in(self, folder: Path, formula: Formula, timeout: float) -> Outcome:
        copy = folder / "formula.cnf"
        with copy.open("w", encoding="ascii") as stream:
            stream.writelines(_bare_dimacs(formula))
        with (folder / "output").open("w+b") as output:
            began = perf_counter()
            status = _run([word.replace("{}", str(copy)) for word in self.words], output, timeout)
            seconds = perf_counter() - began
            if status is None:
                return Outcome("UNKNOWN", seconds)
            output.seek(0)
            return _outcome(_lines(output), status, seconds)


def _lines(output: BinaryIO) -> Iterator[str]:
    while line := output.readline(LONGEST_LINE):
        yield line.decode(errors="replace").strip()


def _bare_dimacs(formula: Formula) -> Iterator[str]:
    """Yield the formula as DIMACS lines, with no comments.

    The variables are numbered again without gaps, because a solver allocates memory for every
    number up to the largest.
    """
    number = {variable: n for n, variable in enumerate(formula.variables, 1)}
    yield f"p cnf {len(number)} {len(formula.clauses)}\n"
    for clause in formula.clauses:
        lits = [number[lit] if lit > 0 else -number[-lit] for lit in clause]
        yield " ".join(map(str, [*lits, 0])) + "\n"


def _run(words: list[str], output: BinaryIO, timeout: float) -> int | None:
    """Run the program, and return its exit status, or None if the time ran out.

    Every process that the program started is ended with it.
    """
    process = subprocess.Popen(
        words, stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True
    )
    try:
        # Popen.wait polls when it has a timeout, and would round the time up by as much as 50 ms.
        waiter = threading.Thread(target=process.wait, daemon=True)
        waiter.start()
        deadline = perf_counter() + timeout
        while waiter.is_alive() and perf_counter() < deadline:
            # Each wait is short, so that Python can handle a signal between two of them.
            waiter.join(min(deadline - perf_counter(), SECONDS_BETWEEN_CHECKS))
        return process.returncode
    finally:
        with suppress(ProcessLookupError, PermissionError):
            if sys.platform == "win32":
                process.kill()
            else:
                os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _outcome(lines: Iterable[str], status: int, seconds: float) -> Outcome:
    """Read the verdict and the counters from a solver's output and exit status."""
    verdicts = set()
    if status in STATUS_VERDICTS:
        verdicts.add(STATUS_VERDICTS[status])
    counts = {}
    last_line = ""
    gave_up = False
    for line in lines:
        if verdict := _VERDICT.fullmatch(line):
            verdicts.add(verdict[1].upper())
        elif counter := _COUNTER.match(line):
            counts[counter[1]] = int(counter[2])
        elif line in ("s UNKNOWN", "INDETERMINATE"):
            gave_up = True
        if line:
            last_line = line
    if len(verdicts) == 1:
        return Outcome(verdicts.pop(), seconds, counts)
    if verdicts:
        return Outcome("ERROR", seconds, note="it answered both SAT and UNSAT")
    if gave_up:
        return Outcome("UNKNOWN", seconds, counts)
    quote = f": {last_line[:LONGEST_QUOTE]}" if last_line else ""
    return Outcome("ERROR", seconds, note=f"it gave no verdict, and exit status {status}{quote}")
