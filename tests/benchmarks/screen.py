"""This benchmark measures the stepper's speed, memory and output on a 120x40 pseudo-terminal.

SATTUI_CORPUS=... python -m tests.benchmarks.screen
"""

import compileall
import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path
from statistics import median, quantiles
from time import perf_counter, sleep

from tests.terminal import LEFT, RIGHT, SATTUI, Terminal

SIZE = (120, 40)
EXERCISE = Path(__file__).parents[2] / "cnf" / "exercise.cnf"
EMPTY_APP = """
from textual.app import App
from textual.widgets import Static

class Empty(App):
    CSS = "Static { height: 1; }"
    count = 0

    def compose(self):
        yield Static("quit 0")

    def on_key(self):
        self.count += 1
        self.query_one(Static).update(f"quit {self.count}", layout=False)

Empty().run()
"""


def launch(*command):
    """Start a program. Return its terminal, and the seconds until its first frame."""
    began = perf_counter()
    terminal = Terminal(*command, size=SIZE)
    while b"quit" not in terminal.written:
        terminal.read(0.5)
    seconds = perf_counter() - began
    terminal.settle()
    return terminal, seconds


def key(terminal, name, quiet=0.06):
    """Press a key. Return the seconds until the last byte of the answer, and the answer's size."""
    terminal.written = b""  # Adding to a long record would take time, which would be measured too.
    began = perf_counter()
    terminal.send(name)
    terminal.read(5)
    painted = perf_counter()
    while terminal.read(quiet):
        painted = perf_counter()
    return painted - began, len(terminal.written)


def first_frame(*command):
    terminal, seconds = launch(*command)
    with terminal:
        return seconds


def steps(*commands, count=60):
    """Return each program's median seconds for a step forward and back, and its peak MB.

    The programs take turns key by key, so that a slow spell of the machine affects all alike.
    """
    with ExitStack() as stack:
        terminals = [stack.enter_context(launch(*command)[0]) for command in commands]
        for terminal in terminals * 2:
            key(terminal, "c", quiet=1)

        def median_seconds(name):
            rounds = [[key(terminal, name)[0] for terminal in terminals] for _ in range(count)]
            return [median(times) for times in zip(*rounds, strict=True)]

        forward = median_seconds(RIGHT)
        back = median_seconds(LEFT)
        peaks = map(peak_megabytes, terminals)
        return list(zip(forward, back, peaks, strict=True))


def peak_megabytes(terminal):
    status = Path(f"/proc/{terminal.process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def bytes_written():
    """Return the median bytes written for a step, and the bytes written in five idle seconds."""
    with launch(SATTUI, EXERCISE)[0] as terminal:
        step = median(key(terminal, RIGHT)[1] for _ in range(22))
        sleep(5)
        return step, len(terminal.read(0))


def while_running(formula):
    """Measure the stepper while it runs to the end.

    Return the bytes that it writes in a second, and the seconds until it paints "Paused" and the
    help.
    """
    with launch(SATTUI, formula)[0] as terminal:
        terminal.send("e")
        began = perf_counter()
        before = len(terminal.written)
        while perf_counter() - began < 5:
            terminal.read(0.1)
        rate = (len(terminal.written) - before) / (perf_counter() - began)

        def until(name, *answers):
            terminal.written = b""
            began = perf_counter()
            terminal.send(name)
            while not any(answer in terminal.written for answer in answers):
                assert terminal.read(5), f"no {answers} after {name!r}"
            return perf_counter() - began

        def wait():
            began = perf_counter()
            while perf_counter() - began < 0.35:
                terminal.read(0.05)

        pauses, helps = [], []
        for _ in range(40):
            helps.append(until("?", b"Help:"))
            wait()
            until("q", b"Searching")
            wait()
            pauses.append(until(" ", b"Paused", b"Clauses"))
            if b"Clauses" not in terminal.written:
                until("", b"Clauses")
            wait()
            until("e", b"Searching")
            wait()
        return rate, *(quantiles(times, n=20)[-1] for times in (pauses, helps))


def to_the_end(*words):
    """Return the seconds that the stepper and `sattui solve` take to reach UNSAT."""
    with launch(SATTUI, *words)[0] as terminal:
        began = perf_counter()
        terminal.send("e")
        while b"UNSAT" not in terminal.written:
            terminal.read(1)
        stepper = perf_counter() - began
    began = perf_counter()
    subprocess.run([SATTUI, "solve", *words], stdout=subprocess.DEVNULL)
    return stepper, perf_counter() - began


def report(what, figure, limit=""):
    bound = f"at most {limit}" if limit else " "
    print(f"{what:<58}{figure:<34}{bound}", flush=True)


def ratio(seconds, baseline):
    return f"{seconds / baseline:.2f}x ({seconds * 1e3:.1f} ms / {baseline * 1e3:.1f} ms)"


def main():
    compileall.compile_dir(EXERCISE.parents[1] / "sattui", quiet=1)  # pip does this too.
    satlib = Path(os.environ["SATTUI_CORPUS"]) / "satlib"
    empty = (sys.executable, "-c", EMPTY_APP)
    frames = [(first_frame(SATTUI, EXERCISE), first_frame(*empty)) for _ in range(21)]
    report("first frame / empty app", ratio(*map(median, zip(*frames, strict=True))), "1.5x")

    files = satlib / "uf50-01.cnf", satlib / "bw_large.d.cnf"
    (baseline, *_), small, large = steps(empty, *((SATTUI, file) for file in files))
    report("step on uf50-01 / key in an empty app", ratio(max(small[:2]), baseline), "3x")
    report("step forward, bw_large.d / uf50-01", ratio(large[0], small[0]), "2x")
    report("step back, bw_large.d / uf50-01", ratio(large[1], small[1]), "2x")
    report("memory with bw_large.d open", f"{large[2]:.0f} MB", "200 MB")

    step, idle = bytes_written()
    report("bytes for a step on exercise.cnf, median", f"{step:.0f}", "6000")
    report("bytes while idle", idle, "0")
    rate, pause, show_help = while_running(satlib / "hole9.cnf")
    report("bytes a second while e runs", f"{rate:.0f}", "50000")
    report("pause key to paint while e runs, 95th percentile", f"{pause * 1e3:.0f} ms", "50 ms")
    report("help key to paint while e runs, 95th percentile", f"{show_help * 1e3:.0f} ms", "50 ms")

    ends = [to_the_end(satlib / "uuf150-01.cnf", "--preset", "minisat") for _ in range(5)]
    report(
        "e on uuf150-01, minisat preset / solve", ratio(*map(median, zip(*ends, strict=True))), "3x"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(XDG_STATE_HOME=home, XDG_CONFIG_HOME=home)
        main()
