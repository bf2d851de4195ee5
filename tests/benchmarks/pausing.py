"""This benchmark shows that the panes come back as soon after a long search as after a short one.

SATTUI_CORPUS=... python -m tests.benchmarks.pausing
"""

import os
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

from tests.benchmarks.screen import launch, ratio, report
from tests.terminal import LEFT, SATTUI

ROUNDS = 11


def cpu_seconds(terminal):
    return int(Path(f"/proc/{terminal.process.pid}/schedstat").read_text().split()[0]) / 1e9


def search_for(terminal, seconds):
    until = cpu_seconds(terminal) + seconds
    terminal.send("e")
    while cpu_seconds(terminal) < until:
        terminal.written = b""
        terminal.read(0.02)


def time_of(terminal, key, answer):
    """Return the seconds from `key` to `answer`: on the clock, and of the stepper's CPU time."""
    terminal.written = b""
    began, cpu_before = perf_counter(), cpu_seconds(terminal)
    terminal.send(key)
    while answer not in terminal.written:
        assert terminal.read(20), f"no {answer} after {key!r}"
    times = perf_counter() - began, cpu_seconds(terminal) - cpu_before
    terminal.settle()
    return times


def pause(terminal):
    """Search for half a second. Time the pause, and the first step back."""
    search_for(terminal, 0.5)
    return *time_of(terminal, " ", b"Clauses"), *time_of(terminal, LEFT, b"event")


def main():
    hole9 = Path(os.environ["SATTUI_CORPUS"]) / "satlib" / "hole9.cnf"
    late, early = [], []
    with launch(SATTUI, hole9)[0] as long_run:
        search_for(long_run, 30)
        time_of(long_run, " ", b"Clauses")
        # The two kinds of run take turns, so that a busy machine slows both equally.
        for _ in range(ROUNDS):
            late.append(pause(long_run))
            with launch(SATTUI, hole9)[0] as short_run:
                early.append(pause(short_run))
    print("Classic CDCL on hole9, after 30 s of searching / in the first second")
    rows = [
        ("pause to panes", "2x"),
        ("  CPU time", ""),
        ("first step back", ""),
        ("  CPU time", ""),
    ]
    for column, (what, limit) in enumerate(rows):
        medians = (median(times[column] for times in run) for run in (late, early))
        report(what, ratio(*medians), limit)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(XDG_STATE_HOME=home, XDG_CONFIG_HOME=home)
        main()
