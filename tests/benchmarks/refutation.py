"""This benchmark measures `solve --refutation`, and the proof's screen on a pseudo-terminal.

SATTUI_CORPUS=... python -m tests.benchmarks.refutation
"""

import os
import subprocess
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

from tests.benchmarks.screen import launch, peak_megabytes, ratio, report
from tests.terminal import SATTUI

OPENED = b"resolution,"  # Only the opening sentence of the proof has this word.


def solving(*words):
    """Return the CPU seconds and the peak MB of `sattui solve`."""
    process = subprocess.Popen([SATTUI, "solve", *words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) == 20
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6


def seconds_until(terminal, keys, *answers):
    """Send `keys`, and return the seconds until one of the `answers` is painted."""
    terminal.written = b""
    began = perf_counter()
    terminal.send(keys)
    while not any(answer in terminal.written for answer in answers):
        assert terminal.read(30), f"no {answers} after {keys!r}"
    return perf_counter() - began


def on_the_screen(*words):
    """Return the seconds that keys wait while the proof is found and after that, and the MB."""
    with launch(SATTUI, *words)[0] as terminal:
        seconds_until(terminal, "e", b"UNSAT")
        while_finding = [seconds_until(terminal, "P", b"Collecting", OPENED)]
        while OPENED not in terminal.written:
            while_finding.append(seconds_until(terminal, "q", b"quit"))
            while_finding.append(seconds_until(terminal, "P", b"Collecting", OPENED))
        afterwards = []
        for _ in range(10):
            terminal.settle()
            seconds_until(terminal, "q", b"quit")
            terminal.settle()
            afterwards.append(seconds_until(terminal, "P", OPENED))
            afterwards.append(seconds_until(terminal, ">", b"needs"))
            afterwards.append(seconds_until(terminal, "\r", b"with"))
        return while_finding, afterwards, peak_megabytes(terminal)


def main(folder):
    words = [Path(os.environ["SATTUI_CORPUS"]) / "satlib" / "uuf150-01.cnf", "--preset", "minisat"]
    proof = Path(folder) / "proof.txt"
    rounds = [(*solving(*words, "--refutation", proof), solving(*words)[0]) for _ in range(3)]
    seconds, megabytes, plain_seconds = map(median, zip(*rounds, strict=True))
    report("--refutation on uuf150-01, minisat preset / solve", ratio(seconds, plain_seconds), "5x")
    report("memory of --refutation", f"{megabytes:.0f} MB", "300 MB")
    report("steps in the proof", f"{len(proof.read_bytes().splitlines()):,}")

    while_finding, afterwards, megabytes = on_the_screen(*words)
    for what, waits in (("while the proof is found", while_finding), ("on the proof", afterwards)):
        figures = f"{median(waits) * 1e3:.0f} ms, {max(waits) * 1e3:.0f} ms"
        report(f"key to paint {what}: median, worst", figures)
    report("memory with the proof's screen open", f"{megabytes:.0f} MB", "300 MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(XDG_STATE_HOME=home, XDG_CONFIG_HOME=home)
        main(home)
