"""This benchmark times the marking of a class against one trace, and the making of exercises.

Run it with `python -m tests.benchmarks.classroom`.

Each time is the CPU time of the whole process, and is the least of a few runs. The traces are
random legal runs, so each is marked to its end.
"""

import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from sattui.formula.read import read_formula
from tests.benchmarks.solving import cpu_seconds
from tests.classroom.students import Student

TRACES = 200
MOST_TIMES = 5  # Marking all of the traces may take this many times as long as marking one.
MOST_SECONDS = 10  # Making 30 exercises may take this long.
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


def main():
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
