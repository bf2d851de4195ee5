"""This benchmark times `sattui test`, with its default settings, on a solver in Python.

Run it with `python -m tests.benchmarks.lab`. The solver is tested as it is, and then with each of
its planted bugs. MiniSat goes first. The CPU time counts sattui and every run of the solver.
"""

import resource
import shlex
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from sattui import read_formula
from tests.classroom.lab import student_solver

MOST_SECONDS_TO_PASS = 20
MOST_SECONDS_TO_FIND = 30
MOST_CLAUSES = 10
RIGHT_SOLVERS = ("minisat", "none")


def cpu_seconds_of_children():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def meets_the_aims(bug, folder):
    """Test the solver with this bug, and print one row of the table."""
    solver = shlex.join([sys.executable, student_solver.__file__, bug, "competition", "{}"])
    if bug == "minisat":
        solver = "minisat {} {out}"
    command = [sys.executable, "-m", "sattui", "test", solver, "--output", folder]
    began, cpu_before = perf_counter(), cpu_seconds_of_children()
    status = subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode
    wall, cpu = perf_counter() - began, cpu_seconds_of_children() - cpu_before
    sizes = [len(read_formula(path).clauses) for path in Path(folder).glob("*.cnf")]
    print(f"{bug:<18}{wall:>8.1f}{cpu:>8.1f}  {', '.join(map(str, sizes)) or '-'}", flush=True)
    if bug in RIGHT_SOLVERS:
        return status == 0 and wall <= MOST_SECONDS_TO_PASS
    return status == 3 and wall <= MOST_SECONDS_TO_FIND and max(sizes) <= MOST_CLAUSES


def main():
    print(f"{'bug':<18}{'seconds':>8}{'CPU':>8}  clauses of each finding")
    missed = []
    for bug in (*RIGHT_SOLVERS, *student_solver.BUGS):
        with TemporaryDirectory() as folder:
            if not meets_the_aims(bug, folder):
                missed.append(bug)
    if missed:
        sys.exit(f"over the aim: {', '.join(missed)}")


if __name__ == "__main__":
    main()
