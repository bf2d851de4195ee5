"""`sattui test` with real processes: how it starts a solver, limits it and reports on it."""

import csv
import json
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.classroom.lab.student_solver import STYLES
from tests.classroom.test_compare_process import is_running, soon
from tests.explain.export.awkward import needs

PYTHON = f"{shlex.quote(sys.executable)} -S"
SOLVER = f"{PYTHON} solver.py"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="processes are looked up in /proc")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    shutil.copy(Path(__file__).with_name("student_solver.py"), tmp_path / "solver.py")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def script(text, name="run.sh"):
    Path(name).write_text(f"#!/bin/sh\n{text}\n")
    Path(name).chmod(0o755)
    return f"./{name} {{}}"


def arguments_for(style):
    if style == "menu":
        return [f"{SOLVER} BUG menu", "--type", r"1\n{}"]
    extra = {"swapped_status": "", "output_argument": "{} {out}"}.get(style, "{}")
    return [f"{SOLVER} BUG {style} {extra}"]


@pytest.mark.parametrize("style", STYLES)
def test_a_right_solver_passes_in_every_style(sattui, home, style):
    command, *flags = arguments_for(style)
    done = sattui("test", command.replace("BUG", "none"), *flags, "--count", 6, "--seed", 1)
    assert done.status == 0, done.out
    assert ("saw no model" in done.out) == (style in ("verdict_only", "swapped_status"))
    assert [path.name for path in home.iterdir()] == ["solver.py"]


@needs("minisat")
@pytest.mark.parametrize("command", ["minisat {} {out}", "minisat", "minisat < {}"])
def test_minisat_passes(sattui, command):
    assert sattui("test", command, "--count", 100 if "out" in command else 9).status == 0


def test_a_finding_and_its_mark_sheets(sattui):
    sheets = ["--csv", "marks.csv", "--json", "marks.json"]
    done = sattui("test", f"{SOLVER} table-by-clauses competition {{}}", "--count", 13, *sheets)
    assert done.status == 3 and done.out.count("Finding") == 1
    assert "IndexError: list index out of range" in done.out
    assert "' | sattui -" in done.out
    rows = list(csv.DictReader(Path("marks.csv").read_text().splitlines()))
    objects = list(map(json.loads, Path("marks.json").read_text().splitlines()))
    assert [row["result"] for row in rows] == [row["result"] for row in objects]
    assert {(row["result"], row["finding"]) for row in objects} == {("right", None), ("crash", 1)}


@pytest.mark.parametrize(
    "command",
    [f"{PYTHON} -m solver none competition {{}}", "./run.sh {}", "sh run.sh {}",
     f"{PYTHON} ../HERE/solver.py none competition"],
)  # fmt: skip
def test_relative_paths_still_work(sattui, home, command):
    script(f'{SOLVER} none competition "$1"')
    assert sattui("test", command.replace("HERE", home.name), "--count", 1).status == 0


def test_an_old_answer_is_neither_read_nor_overwritten(sattui):
    Path("out.txt").write_text("1 2 3")
    assert sattui("test", f"{SOLVER} none output_argument {{}} out.txt", "--count", 7).status == 0
    assert "cannot tell" in sattui("test", "true {} out.txt").out
    assert Path("out.txt").read_text() == "1 2 3"


def test_there_is_no_shell(sattui):
    done = sattui("test", f"{SOLVER} none competition {{}} ; touch made", "--count", 1)
    assert done.status == 0 and "no shell" in done.err
    assert not Path("made").exists()


def test_it_says_what_it_saw_and_which_flag_settles_it(sattui):
    command = script("printf 'SAT solver\\033[2J\\n'; grep -q '^-1 2 0' $1 && echo nein || echo ja")
    done = sattui("test", command)
    assert done.status == 3
    assert all(part in done.out for part in ("SAT solver\\x1b[2J", "    ja", "--sat TEXT"))
    assert sattui("test", command, "--sat=ja", "--unsat=nein", "--count", 1).status == 0


def test_a_signal_is_a_crash_even_after_a_verdict(sattui):
    done = sattui("test", script("echo SAT; kill -SEGV $$"), "--count", 1)
    assert "It crashed with signal SIGSEGV" in done.out


def test_output_is_capped(sattui):
    done = sattui("test", script("while :; do head -c 1000000 /dev/zero; sleep 0.001; done"))
    assert "It wrote over 10 MB" in done.out and len(done.out) < 2_000


@on_linux
def test_a_time_out_leaves_no_process_behind(sattui, home):
    children = "; ".join(f"{start} sleep 60 & echo $! >> {home}/pids" for start in ("", "setsid"))
    done = sattui("test", script(f"{children}; wait"), "--timeout", 0.5)
    assert "still running after 0.5 s" in done.out
    pids = Path("pids").read_text().split()
    assert len(pids) == 2
    soon(lambda: not any(map(is_running, pids)))


@on_linux
def test_being_stopped_ends_the_solver_too(home):
    Path("pids").touch()
    words = [sys.executable, "-m", "sattui", "test", script(f"echo $$ > {home}/pids; sleep 60")]
    with subprocess.Popen([*words, "--timeout=60"]) as process:
        soon(Path("pids").read_text)
        process.send_signal(signal.SIGTERM)
    assert process.returncode == 130
    soon(lambda: not is_running(Path("pids").read_text().strip()))


def test_a_file_is_also_tried_as_it_is_written(sattui):
    Path("old.cnf").write_text("p cnf 2 1\n1 2 0\n%\n0\n")
    done = sattui("test", f"{SOLVER} none competition {{}}", "old.cnf", "--count", 0)
    assert done.status == 0
    assert "old.cnf:\n  Your solver is right on a clean copy, but not on the file" in done.out


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        (["solver.py {}"], 2, "write 'python3 solver.py {}'"),
        (["no-such-solver"], 2, "no program"),
        ([""], 2, "empty"),
        (["true", "--count", "0"], 2, "give the files"),
        (["true", "missing.cnf"], 1, "missing.cnf: cannot be read"),
        ([SOLVER, "--csv", "solver.py"], 2, "is an input"),
        (["true", "--csv", "solver.py"], 2, "no mark sheet"),
        (["true", "--output", "solver.py"], 2, "needs a folder"),
    ],
)
def test_wrong_usage(sattui, words, status, cause):
    done = sattui("test", *words)
    assert (done.status, done.out) == (status, "")
    assert cause in done.err
