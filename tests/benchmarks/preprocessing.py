"""This benchmark measures `convert --simplify` against MiniSat, and a refused distribution.

SATTUI_CORPUS=... python -m tests.benchmarks.preprocessing
"""

import os
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from tests.benchmarks.refutation import seconds_until
from tests.benchmarks.screen import launch, ratio, report
from tests.terminal import SATTUI, Terminal


def cpu_seconds(*command, exits_with=0):
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) == exits_with
    return usage.ru_utime + usage.ru_stime


def clauses_in(path):
    return sum(line[0] not in "cp" for line in path.read_text().splitlines())


def progress_lines(*command):
    with Terminal(*command) as terminal:
        while terminal.read(5):
            pass
        return terminal.written.count(b"Simplifying")


def refusal():
    convert = [SATTUI, "convert", "--formula", " | ".join(f"a{n} & b{n}" for n in range(1000))]
    refused = min(cpu_seconds(*convert, "--method", "distribute", exits_with=2) for _ in range(3))
    tseitin = min(cpu_seconds(*convert) for _ in range(3))
    report("refusing to distribute 2^1000 clauses / Tseitin", ratio(refused, tseitin))


def main(folder):
    refusal()
    path = Path(os.environ["SATTUI_CORPUS"]) / "satlib" / "bmc-ibm-1.cnf"
    ours, theirs = Path(folder) / "ours.cnf", Path(folder) / "theirs.cnf"
    convert = [SATTUI, "convert", path, "--simplify", "--output", ours]
    # With -dimacs, MiniSat reads, preprocesses and writes the formula, and does not search.
    minisat = ["minisat", f"-dimacs={theirs}", path]
    rounds = [(cpu_seconds(*convert), cpu_seconds(*minisat)) for _ in range(3)]
    seconds, minisat_seconds = map(min, zip(*rounds, strict=True))
    report("--simplify on bmc-ibm-1 / MiniSat", ratio(seconds, minisat_seconds), "60x")
    report("clauses left: sattui, MiniSat", f"{clauses_in(ours):,}, {clauses_in(theirs):,}")
    report("progress lines on a terminal", str(progress_lines(*convert)))

    with launch(SATTUI, path)[0] as terminal:
        waits = [seconds_until(terminal, "E", b"Simplifying")]
        while b"solve what is left" not in terminal.written:
            terminal.read(0.2)
            waits.append(seconds_until(terminal, "q", b"quit"))
            waits.append(seconds_until(terminal, "E", b"Simplifying", b"solve what is left"))
    figures = f"{median(waits) * 1e3:.0f} ms, {max(waits) * 1e3:.0f} ms"
    report("key to paint while the stepper simplifies: median, worst", figures)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(XDG_STATE_HOME=home, XDG_CONFIG_HOME=home)
        main(home)
