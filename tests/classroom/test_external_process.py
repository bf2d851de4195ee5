"""These tests stop sattui at the worst moments for an external solver: its start and its end."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from sattui.classroom.external.process import Limits, run_process

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="process groups are needed")


@pytest.fixture(params=["SIGINT", "SIGTERM", "SIGHUP"])
def stop_signal(request):
    number = getattr(signal, request.param)
    before = signal.signal(number, signal.default_int_handler)
    yield number
    signal.signal(number, before)


@pytest.fixture
def started(monkeypatch):
    """Collect the processes that are started, and end any that a failing test has left."""
    processes = []
    real_popen = subprocess.Popen

    def popen(*args, **kwargs):
        processes.append(real_popen(*args, **kwargs))
        return processes[-1]

    monkeypatch.setattr(subprocess, "Popen", popen)
    yield processes
    for process in processes:
        process.kill()
        process.wait()


def run_a_stuck_solver(scratch):
    with pytest.raises(KeyboardInterrupt):
        run_process(["sleep", "60"], Path(os.devnull), scratch, None, Limits(0.05, 1000))


def test_a_signal_just_after_the_start_ends_the_solver(tmp_path, monkeypatch, started, stop_signal):
    popen = subprocess.Popen

    def start_and_be_stopped(*args, **kwargs):
        process = popen(*args, **kwargs)
        signal.raise_signal(stop_signal)
        return process

    monkeypatch.setattr(subprocess, "Popen", start_and_be_stopped)
    run_a_stuck_solver(tmp_path)
    assert started[0].returncode == -signal.SIGKILL
    assert signal.getsignal(stop_signal) is signal.default_int_handler


def test_a_signal_just_before_the_kill_ends_the_solver(tmp_path, monkeypatch, started, stop_signal):
    killpg = os.killpg

    def be_stopped_and_kill(*args):
        signal.raise_signal(stop_signal)
        killpg(*args)

    monkeypatch.setattr(os, "killpg", be_stopped_and_kill)
    run_a_stuck_solver(tmp_path)
    assert started[0].returncode == -signal.SIGKILL
