"""This benchmark times `sattui solve` against `minisat -no-pre`, and its start against Python's.

    python -m tests.benchmarks.solving [--repeats N] [--shuffle SEED] [--compiled COMMAND]

Each time is the CPU time of the whole process, and is the least of a few runs. --compiled takes
the `sattui` command of a compiled install, and times that build too.

SATTUI_CORPUS names the folder that holds satlib/. A satisfiable file is solved early or late by
luck, so --shuffle renames the variables and reorders the clauses to give a second opinion. It
leaves out the classic rules, which follow the numbering and take minutes when it is shuffled.
"""

import csv
import os
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from sattui import read_formula

CLASSIC_FILES = ("uuf100-01.cnf", "hole7.cnf", "hanoi4.cnf")
EXIT_STATUS = {"SAT": 10, "UNSAT": 20}
PLAIN_SATTUI = (sys.executable, "-m", "sattui")
EXERCISE = Path(__file__).parents[2] / "cnf" / "exercise.cnf"
# Under each preset, sattui may take this many times as long as MiniSat.
CLASSIC_LIMIT = 60
MINISAT_LIMIT = 16
COMPILED_LIMIT = 10
# On a small exercise, sattui may take this many times as long as a Python that does nothing.
START_LIMIT = 4
# A start is so short that it needs many runs to show its least time.
START_REPEATS = 30


def cpu_seconds(command, status, scratch):
    """Run the command, check that it exits with `status`, and return its CPU time."""
    # An installed package has its bytecode compiled, whatever this shell's settings are.
    env = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(scratch)}
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdout=quiet, stderr=quiet, env=env) as process:
        _, waited, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(waited) != status:
        sys.exit(f"{' '.join(map(str, command))} did not exit with {status}")
    return usage.ru_utime + usage.ru_stime


def copy_of(path, scratch, seed):
    """Copy the file without SATLIB's footer, which MiniSat cannot read. A seed shuffles it."""
    text = path.read_text().partition("\n%")[0] + "\n"
    if seed is not None:
        formula = read_formula(path)
        random = Random(seed)
        numbers = [0, *random.sample(range(1, formula.declared + 1), formula.declared)]
        clauses = random.sample(formula.clauses, len(formula.clauses))
        rows = ([numbers[lit] if lit > 0 else -numbers[-lit] for lit in c] for c in clauses)
        text = f"p cnf {formula.declared} {len(clauses)}\n"
        text += "".join(" ".join(map(str, [*row, 0])) + "\n" for row in rows)
    (scratch / path.name).write_text(text)
    return scratch / path.name


def compare_start(scratch):
    """Print the times of a small exercise and of an empty program, and tell whether they pass."""
    print(f"{'start':<20}{'sattui':>9}{'python':>9}{'ratio':>7}")
    ours, theirs = [], []
    for _ in range(START_REPEATS):
        ours.append(cpu_seconds([*PLAIN_SATTUI, "solve", EXERCISE], EXIT_STATUS["SAT"], scratch))
        theirs.append(cpu_seconds([sys.executable, "-c", "pass"], 0, scratch))
    print_row(f"exercise (limit {START_LIMIT})", min(ours), min(theirs))
    return min(ours) <= START_LIMIT * min(theirs)


def compare(sattui, preset, verdicts, limit, repeats, scratch):
    """Print both solvers' times for each file, and tell whether their sums keep to the limit."""
    build = "plain" if sattui == PLAIN_SATTUI else "compiled"
    print(f"{'--preset ' + preset:<20}{build:>9}{'minisat':>9}{'ratio':>7}")
    rows = []
    for path, verdict in verdicts.items():
        commands = [*sattui, "solve", path, "--preset", preset], ["minisat", "-no-pre", path]
        runs = [
            [cpu_seconds(command, EXIT_STATUS[verdict], scratch) for command in commands]
            for _ in range(repeats)
        ]
        rows.append([min(times) for times in zip(*runs, strict=True)])
        print_row(path.name, *rows[-1])
    ours, theirs = map(sum, zip(*rows, strict=True))
    print_row(f"sum (limit {limit})", ours, theirs)
    return ours <= limit * theirs


def print_row(name, ours, theirs):
    print(f"{name:<20}{ours:>8.3f}s{theirs:>8.3f}s{ours / theirs:>7.1f}", flush=True)


def is_compiled(command):
    return "(compiled)" in subprocess.check_output([command, "--version"], text=True)


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--shuffle", type=int, metavar="SEED")
    parser.add_argument("--compiled", metavar="COMMAND")
    args = parser.parse_args()
    if args.compiled and not is_compiled(args.compiled):
        parser.error(f"{args.compiled} is not a compiled build")
    folder = Path(os.environ["SATTUI_CORPUS"]) / "satlib"
    index = list(csv.DictReader((folder / "INDEX.tsv").read_text().splitlines(), delimiter="\t"))
    classic = [row for row in index if row["file"] in CLASSIC_FILES]
    benchmark = [row for row in index if row["benchmark"]]
    parts = [(PLAIN_SATTUI, "minisat", benchmark, MINISAT_LIMIT)]
    if args.shuffle is None:
        parts.insert(0, (PLAIN_SATTUI, "classic", classic, CLASSIC_LIMIT))
    if args.compiled:
        parts.append(((args.compiled,), "minisat", benchmark, COMPILED_LIMIT))
    with TemporaryDirectory() as name:
        scratch = Path(name)
        # This comes first, because it also compiles the bytecode for the other runs.
        within_limit = [compare_start(scratch)]
        for sattui, preset, rows, limit in parts:
            files = {copy_of(folder / r["file"], scratch, args.shuffle): r["verdict"] for r in rows}
            within_limit.append(compare(sattui, preset, files, limit, args.repeats, scratch))
    return 0 if all(within_limit) else 1


if __name__ == "__main__":
    sys.exit(main())
