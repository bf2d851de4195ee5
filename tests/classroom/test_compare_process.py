"""These tests run `compare` as a process: on a terminal, fed by a pipe, and interrupted."""

import os
import shlex
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from sattui.formula.generators.families import pigeonhole
from tests.explain.export.awkward import written

COMPARE = [sys.executable, "-m", "sattui", "compare"]
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="processes are looked up in /proc")


def soon(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_running(pid):
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    return False


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_stopping_loses_no_row_and_leaves_nothing_behind(tmp_path, stop):
    written(pigeonhole(2, 2), tmp_path / "easy.cnf")
    written(pigeonhole(13, 12), tmp_path / "hard.cnf")
    (tmp_path / "scratch").mkdir()
    pids = tmp_path / "pids"
    pids.touch()
    stuck = shlex.join(["sh", "-c", "sleep 60 & echo $PPID $$ $! >> pids; wait"])
    process = subprocess.Popen(
        [*COMPARE, "easy.cnf", "hard.cnf", "--external", stuck, "--jobs=3", "--csv=runs.csv"],
        cwd=tmp_path,
        env={**os.environ, "TMPDIR": str(tmp_path / "scratch")},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        soon(lambda: len(pids.read_text().split()) == 6)
    finally:
        # Ctrl+C goes to the whole group, and kill to the one process.
        (os.killpg if stop == signal.SIGINT else os.kill)(process.pid, stop)
    out, err = process.communicate(timeout=20)  # The pipes stay open while any worker lives.
    soon(lambda: not any(map(is_running, pids.read_text().split())))
    assert not list((tmp_path / "scratch").iterdir())
    _, row = (tmp_path / "runs.csv").read_text().splitlines()
    assert row.startswith('"easy.cnf","\'--preset classic","SAT"')
    if stop == signal.SIGINT:
        assert (process.returncode, err) == (130, "warning: interrupted after 1 of 4 runs\n")
        assert "easy.cnf" in out


def test_standard_input_serves_every_setting():
    done = subprocess.run([*COMPARE, "-", "--jobs=2"], input=b"1 0\n-1 0\n", capture_output=True)
    assert done.stdout.count(b"UNSAT") == 3


def on_a_terminal(words, **environment):
    ours, theirs = os.openpty()
    process = subprocess.Popen(
        [*COMPARE, *words], stdout=theirs, stderr=theirs, env={**os.environ, **environment}
    )
    os.close(theirs)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(ours, 1 << 16):
            shown += chunk
    os.close(ours)
    assert process.wait() == 0
    return shown


def test_a_terminal_gets_a_progress_bar_and_colour_if_it_wants_it(tmp_path):
    words = [written(pigeonhole(4, 3), tmp_path / "雪.cnf"), "--plot=both"]
    shown = on_a_terminal(words)
    assert b" of 3 runs" in shown
    assert b"\x1b[38;5;" in shown
    bare = on_a_terminal(words, NO_COLOR="1", LC_ALL="C")
    assert b" of 3 runs" in bare
    assert bare.isascii()
    assert b"\x1b" not in bare.replace(b"\x1b[K", b"")
