"""This benchmark times the marking of a class and of a long trace, and the making of exercises.

Run it with `python -m tests.benchmarks.classroom`.

Each time is the CPU time of the whole process, and is the least of a few runs. The traces are
random legal runs, so each is marked to its end.
"""

import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import process_time

from sattui import Options, events
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.event_rows import EventRows
from sattui.explain.panes.trails import TrailLines
from sattui.formula.generators.families import pigeonhole
from sattui.formula.read import read_formula
from sattui.solver.events import Backjump, Conflict, Decide, Learn, Propagate
from tests.benchmarks.solving import cpu_seconds
from tests.classroom.students import Student, marked

TRACES = 200
MOST_TIMES = 5  # Marking all of the traces may take this many times as long as marking one.
MOST_SECONDS = 10  # Making 30 exercises may take this long.
MOST_GROWTH = 15  # Ten times the trace may take this many times as long.
REQUESTS = (
    "",
    "--jump 1 --uip",
    "--verdict unsat --conflicts 3-5 --jump 2 --uip",
    "--algorithm backjumping --jump 1",
)


def seconds(scratch, *words, repeats=5):
    """Return the least CPU time that sattui takes with these arguments."""
    command = [sys.executable, "-m", "sattui", *map(str, words)]
    return min(cpu_seconds(command, 0, scratch / "bytecode") for _ in range(repeats))


def marking(scratch, path):
    """Return how many times longer all of the traces take than one, in the worse case."""
    formula = read_formula(path)
    traces = [scratch / f"{n}.txt" for n in range(TRACES)]
    for seed, trace in enumerate(traces):
        trace.write_text(Student(formula, "cdcl", Random(seed)).text)
    words = sum(len(trace.read_text().split()) for trace in traces) // TRACES
    ratios = []
    for flags in ([], ["--csv", scratch / "marks.csv"]):
        one = seconds(scratch, "check", path, traces[0], *flags)
        many = seconds(scratch, "check", path, *traces, *flags)
        label = " --csv" if flags else ""
        ratios.append(many / one)
        print(
            f"{TRACES} traces of {words} words{label}: {many:.3f} s, "
            f"{many / one:.1f} times one ({one:.3f} s)"
        )
    return max(ratios)


def marking_seconds(formula, lines, result):
    """Return the CPU time of reading and marking alone, without the start of a process."""
    start = process_time()
    assert marked(formula, "\n".join(lines)).result == result
    return process_time() - start


class LevelTable:
    """This writes a table in which a row that learns has the level that its jump goes to."""

    def __init__(self, notation):
        self._notation = notation
        self._level = 0
        self._learned = ()

    def observe(self, event):
        match event:
            case Decide():
                self._level += 1
                return [self._row(self._notation.lit(event.lit), "decision")]
            case Propagate():
                return [self._row(self._notation.lit(event.lit), f"C{event.clause}")]
            case Conflict():
                return [self._row("conflict", f"C{event.clause}")]
            case Learn():
                self._learned = event.lits
            case Backjump():
                self._level = event.level
                clause = self._notation.disjunction(self._learned)
                return [self._row(f"learn {clause}"), self._row("backjump")]
        return []

    def _row(self, step, reason=""):
        return f"| {self._level} | {step} | {reason} |"


def growth(listener, style):
    """Return how many times longer a whole trace takes than its first tenth."""
    formula = pigeonhole(8, 7)
    rows = listener(Notation(formula, style=style))
    lines = ["| level | literal | reason |"] if listener is LevelTable else []
    lines += [plain(line) for event in events(formula, Options()) for line in rows.observe(event)]
    lines += [] if listener is TrailLines else ["UNSAT"]
    tenth = min(marking_seconds(formula, lines[: len(lines) // 10], "unfinished") for _ in range(3))
    whole = min(marking_seconds(formula, lines, "right") for _ in range(2))
    print(
        f"{len(lines)} lines of {listener.__name__} in {style}: {whole:.2f} s, "
        f"{whole / tenth:.1f} times the first tenth"
    )
    return whole / tenth


def main():
    notations = (
        (TrailLines, "dimacs"),
        (TrailLines, "textbook"),
        (EventRows, "textbook"),
        (LevelTable, "textbook"),
    )
    if max(growth(*each) for each in notations) > MOST_GROWTH:
        sys.exit(f"over the aim of {MOST_GROWTH} times")
    with TemporaryDirectory() as name:
        scratch = Path(name)
        longest = 0
        for number, request in enumerate(REQUESTS):
            words = ["--count", 30, "--output", scratch / str(number), *request.split()]
            took = seconds(scratch, "generate", "exercise", *words, repeats=2)
            longest = max(longest, took)
            print(f"30 exercises {request or 'with the defaults'}: {took:.2f} s")
        ratio = marking(scratch, scratch / "2" / "exercise-01.cnf")
    if ratio > MOST_TIMES or longest > MOST_SECONDS:
        sys.exit(f"over the aim of {MOST_TIMES} times, or of {MOST_SECONDS} s")


if __name__ == "__main__":
    main()
