"""These tests run `sattui solve` as a user or a script does."""

import json
import os
import pty
import re
import select
import signal
import subprocess
import sys
import tracemalloc
from contextlib import contextmanager, suppress

import pytest

from sattui import Options
from sattui.formula.assumptions import with_assumptions
from sattui.solver.api import run
from sattui.solver.events import Detail
from sattui.solver.option_table import HEURISTICS, TABLE
from tests.solver.legality import check_run
from tests.solver.support import (
    ALGORITHMS,
    BUSY,
    EXERCISE,
    brute_force,
    dimacs,
    exercise,
    pigeonhole,
    random_formula,
    started,
)

MODEL = "v 1 -2 -3 -4 -5 6 -7 8 -9 0"


@pytest.fixture
def cnf(tmp_path):
    def write(formula):
        (tmp_path / "in.cnf").write_text(formula if isinstance(formula, str) else dimacs(formula))
        return tmp_path / "in.cnf"

    return write


@contextmanager
def running(*words, python=(), **streams):
    command = [sys.executable, *python, "-m", "sattui", "solve", *map(str, words)]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    with subprocess.Popen(command, text=True, **streams) as process:
        try:
            yield process
        finally:
            process.kill()


def rows(text, prefix):
    return [row for row in text.splitlines() if row.startswith(prefix)]


def statistics(text):
    return dict(re.findall(r"^c ([a-z ]+): +(.*)$", text, re.MULTILINE))


def test_sat_and_unsat(sattui, cnf):
    status, out, err = sattui("solve", EXERCISE)
    assert (status, out.splitlines()[-2:], err) == (10, ["s SATISFIABLE", MODEL], "")
    counts = {"decisions": "3", "propagations": "15", "conflicts": "1", "levels skipped": "1"}
    assert statistics(out).items() >= counts.items()
    assert statistics(out).keys() >= {"time", "peak memory", "progress estimate", "restarts"}
    status, out, _ = sattui("solve", cnf(pigeonhole(2)))
    assert (status, rows(out, ("s", "v"))) == (20, ["s UNSATISFIABLE"])


@pytest.mark.parametrize(
    ("text", "model"),
    [
        ("p cnf 4 1\n3 0\n", "v -1 -2 3 -4 0"),
        ("p cnf 20000 1\n20000 0\n", "v 20000 0"),
        ("p cnf 0 0\n", "v 0"),
    ],
)
def test_variables_in_no_clause(sattui, cnf, text, model):
    assert rows(sattui("solve", cnf(text)).out, "v") == [model]


def test_a_long_model_wraps(sattui, cnf):
    lines = rows(sattui("solve", cnf("p cnf 200 1\n200 0\n")).out, "v ")
    assert max(map(len, lines)) == 80
    assert [int(word) for row in lines for word in row.split()[1:]] == [
        *range(-1, -200, -1),
        200,
        0,
    ]


def test_names_and_classes(sattui):
    words = "solve", "--formula", "(p | q) & (!p | r)", "--decide=-p", "--events"
    out = sattui(*words).out
    assert "D: -p (DL = 1)\nUP: q\n" in out and "c model: -p q r\n" in out and "v -1 2 3 0" in out
    assert "D: -1 (DL = 1)" in sattui(*words, "--numbers").out
    assert "c classes: {a, b} {c}" in sattui("solve", "--formula", "a = b & b != c").out


def test_events_and_trail_together_are_not_mixed(sattui):
    out = sattui("solve", EXERCISE, "--events", "--trail", "--first-clause-number", 1).out
    assert out.splitlines()[:11] == [
        "D: 1 (DL = 1)",
        "UP: -2 -3",
        "D: 4 (DL = 2)",
        "UP: -5 -6 9 -7 -8",
        "FAIL: 13",
        "LEARNED 14: -9",
        "BKJMP: 0",
        "UP: -9",
        "D: 1 (DL = 1)",
        "UP: -2 -3 6 -4 -5 8 -7",
        "1^D -2^1 -3^2 4^D -5^4 -6^5 9^12 -7^8 -8^9 FAIL 13, LEARNED 14: -9",
    ]


def test_json_is_the_documented_format_and_nothing_else(sattui):
    out = sattui("solve", EXERCISE, "--json", "--first-clause-number", 1).out
    objects = list(map(json.loads, out.splitlines()))
    check_run(exercise(), Options(), objects)
    assert objects[:2] + objects[9:12] == [
        {"event": "decide", "lit": 1, "level": 1},
        {"event": "propagate", "lit": -2, "level": 1, "clause": 0},
        {"event": "conflict", "clause": 12},
        {"event": "learn", "clause": 13, "lits": [-9]},
        {"event": "backjump", "level": 0},
    ]


EVERY_OPTION = [
    {"algorithm": "backjumping", "heuristic": "jw", "propagation": "scan", "pure": True},
    {"assume": [1, -5]},
    {"stop": "satisfied", "heuristic": "name", "watch_rule": "move"},
    {"preset": "minisat", "forget": False, "first_phase": "true", "pending": "stack"},
    {"learn": "2uip", "minimize": "local", "phase": "false", "decide": [-3, 2], "all_models": True},
    {"restarts": "geometric", "restart_first": 1, "restart_factor": 1.1, "first_clause_number": 1},
    {**BUSY, "var_decay": 0.5, "clause_decay": 0.5, "random_frequency": 0.3, "seed": 7},
]


def test_every_option_has_a_flag_that_reaches_the_search(sattui, cnf):
    assert set().union(*EVERY_OPTION) == set(TABLE)
    for given in EVERY_OPTION:
        options = Options(**given)
        out = sattui("solve", cnf(pigeonhole(3)), "--json", *str(options).split()).out
        assumed = with_assumptions(pigeonhole(3), options.assume)
        check_run(assumed, options, list(map(json.loads, out.splitlines())))


@pytest.mark.parametrize(("alias", "conflicts"), [("-bt", "20"), ("-dpll", "2"), ("-cdcl", "1")])
def test_sat_it_aliases(sattui, alias, conflicts):
    assert statistics(sattui(alias, "-cli", EXERCISE).out)["conflicts"] == conflicts
    assert sattui(alias, "-events", "-cli", EXERCISE).out.startswith("D: 1 (DL = 1)\n")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_all_lists_each_model_once(sattui, cnf, algorithm):
    formula = random_formula(2, 8, 2.5)
    status, out, _ = sattui("solve", cnf(formula), "--all", "--algorithm", algorithm)
    models = [tuple(map(int, row.split()[1:-1])) for row in rows(out, "v ")]
    assert sorted(models) == sorted(brute_force(formula)) and len(models) > 3
    assert (status, rows(out, "s ")) == (10, ["s SATISFIABLE"])
    assert statistics(out)["models"] == str(len(models))


def test_all_that_is_cut_short_says_so(sattui, cnf):
    path = cnf("p cnf 40 1\n" + " ".join(map(str, range(1, 41))) + " 0\n")
    status, out, _ = sattui("solve", path, "--all", "-dpll", "--timeout", 0.3)
    assert (status, rows(out, "s ")) == (10, ["s SATISFIABLE"])
    assert (
        statistics(out)["models"]
        == f"at least {sum(row.endswith(' 0') for row in rows(out, 'v '))}"
    )


def test_each_v_adds_c_lines(sattui):
    outs = [sattui("solve", EXERCISE, *flag).out for flag in ([], ["-v"], ["-vv"], ["-vvv"])]
    marks = ("1 conflicts", "c LEARNED 13: -9", "c UP: -2")
    assert [sum(mark in out for mark in marks) for out in outs] == [0, 1, 2, 3]
    assert all(rows(out, ("c ", "s ", "v ")) == out.splitlines() for out in outs)


def test_output_files(sattui, tmp_path):
    output, log, proof, core = (tmp_path / name for name in ("out", "log", "proof", "core"))
    proof.write_text("an older proof")
    flags = "--output", output, "--learned-log", log, "--proof", proof, "--core", core
    status, out, err = sattui("solve", EXERCISE, *flags)
    assert (status, out) == (10, "") and output.read_text().endswith(MODEL + "\n")
    assert log.read_text() == (
        "conflict 1: clause 12 is false at level 2; UIP 9; learned 13: -9; backjump to level 0\n"
    )
    assert len(rows(err, "warning: ")) == 2 and proof.read_text() == "an older proof"
    assert sorted(tmp_path.iterdir()) == [log, output, proof]


@pytest.mark.parametrize("flag", ["--output", "--proof", "--core", "--learned-log"])
def test_no_output_goes_over_the_input(sattui, cnf, tmp_path, flag):
    path = cnf(pigeonhole(2))
    link = tmp_path / "link"
    link.symlink_to(path)
    status, _, err = sattui("solve", path, flag, link)
    assert status == 2 and "is an input" in err and path.read_text() == dimacs(pigeonhole(2))


def test_nor_over_an_input_that_the_shell_opened(cnf):
    path = cnf(pigeonhole(2))
    with path.open() as stdin, running("-", "--output", path, stdin=stdin) as process:
        assert process.wait(60) == 2
    assert path.read_text() == dimacs(pigeonhole(2))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("-dpll --proof p", "--proof needs CDCL"),
        ("-bt --core p", "--core needs CDCL"),
        ("-dpll --learned-log p", "--learned-log needs CDCL"),
        ("-dpll --heuristic vsids", "needs CDCL"),
        ("--all --proof p", "cannot go with --all"),
        ("--all --core p", "cannot go with --all"),
        ("--all --pure", "cannot go with --all"),
        ("--propagation scan --pending queue", "no literal waits"),
        ("--json --trail", "prints nothing else"),
        ("--json --proof -", "prints nothing else"),
        ("--proof p --core ./p", "two outputs"),
        ("--decide=-1,77", "no clause has a variable '77'"),
        ("--timeout soon", "--timeout"),
        ("--timeout -1", "--timeout"),
        ("--restart-first 1.5", "whole number"),
        ("--learn 3uip", "--learn"),
        ("--formula p", "either a FILE or --formula"),
    ],
)
def test_wrong_usage(sattui, flags, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, err = sattui("solve", EXERCISE, *flags.split())
    assert (status, out, err.count("\n"), list(tmp_path.iterdir())) == (2, "", 1, [])
    assert err.startswith("error: ") and cause in err


@pytest.mark.parametrize("flags", ["--pure", "--proof -", "--core -"])
def test_what_equality_refuses(sattui, flags):
    status, _, err = sattui("solve", "--formula", "a = b", *flags.split())
    assert status == 2 and "cannot go with equality" in err


def test_files_that_cannot_be_read_or_written(sattui, cnf, tmp_path):
    for words, named in [
        ([tmp_path / "none.cnf"], "none.cnf"),
        ([cnf("p cnf 2 1\n1 x 0\n")], "in.cnf, line 2"),
        ([EXERCISE, "--output", tmp_path / "none" / "out"], "out: cannot be written"),
    ]:
        status, out, err = sattui("solve", *words)
        assert (status, out, len(rows(err, "error: "))) == (1, "", 1) and named in err


@pytest.mark.parametrize(
    "flags",
    [
        *(f"--algorithm {algorithm}" for algorithm in ALGORITHMS),
        *(f"--heuristic {heuristic}" for heuristic in HEURISTICS),
        "-dpll --pure",
    ],
)
def test_a_timeout_answers_unknown(sattui, cnf, flags):
    status, out, _ = sattui("solve", cnf(pigeonhole(14)), "--timeout", 0.05, *flags.split())
    assert (status, rows(out, ("s ", "v "))) == (0, ["s UNKNOWN"])


def test_a_timeout_stops_one_long_scan(sattui, cnf):
    # One batch propagates 30,000 literals, and each is found by scanning almost every clause.
    chain = "".join(f"-{v} {v + 1} 0\n" for v in range(29_999, 0, -1))
    path = cnf(f"p cnf 30000 30000\n{chain}1 0\n")
    status, out, _ = sattui("solve", path, "--propagation", "scan", "--timeout", 0.4)
    assert (status, statistics(out)["decisions"]) == (0, "0")


def test_ctrl_c_answers_unknown_with_the_statistics(cnf, tmp_path):
    with running(cnf(pigeonhole(12)), "-v", "--proof", tmp_path / "proof") as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        out, err = process.stdout.read(), process.stderr.read()
        assert process.wait(60) == 0
    assert out.endswith("s UNKNOWN\n") and int(statistics(out)["conflicts"]) > 0
    assert err.startswith("warning: ") and [path.name for path in tmp_path.iterdir()] == ["in.cnf"]


@pytest.mark.parametrize(("flags", "answer"), [([], "s UNKNOWN\n"), (["--json"], '"UNKNOWN"')])
def test_ctrl_c_while_the_file_is_being_read(flags, answer):
    with running("-", *flags, stdin=subprocess.PIPE) as process:
        # This text is more than a pipe holds, so sattui has begun to read when the write returns.
        process.stdin.write("1 2 0\n" * 100_000)
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=60)
    assert (process.returncode, err) == (0, "") and answer in out


def test_a_closed_pipe_ends_it_quietly(cnf):
    with running(cnf(pigeonhole(12)), "--events") as process:
        assert process.stdout.readline() == "D: 1 (DL = 1)\n"
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (0, "")


def test_a_terminal_gets_a_progress_line_that_is_wiped(cnf):
    ours, theirs = pty.openpty()
    with running(cnf(pigeonhole(12)), "--timeout", 1.2, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        with suppress(OSError):  # A terminal raises this error once its other side has closed.
            while select.select([ours], [], [], 60)[0] and (more := os.read(ours, 4096)):
                shown += more
        os.close(ours)
        assert process.stdout.read().endswith("s UNKNOWN\n")
    *lines, wipe, after = shown.decode().split("\r")
    assert all(re.match(r"\d\.\d s \d+ conflicts", line) for line in lines)
    assert (wipe, after) == (" " * len(lines[-1]), "")


@pytest.mark.parametrize("given", [{"algorithm": "dpll"}, {"preset": "minisat", "forget_first": 1}])
def test_memory_follows_the_live_clauses(given):
    state, _ = started(pigeonhole(9), Options(**given), Detail.OUTLINE)
    steps = run(state)
    used = []
    tracemalloc.start()
    try:
        for conflicts in (300, 1500):
            while state.stats.conflicts < conflicts:
                next(steps)
            live = sum(200 + 16 * len(clause.lits) for clause in state.learned)
            used.append(tracemalloc.get_traced_memory()[0] - live)
    finally:
        tracemalloc.stop()
    assert used[1] - used[0] < 100_000 and len(state.learned) < 400
