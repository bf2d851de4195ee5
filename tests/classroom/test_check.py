"""`sattui check`, as a teacher runs it."""

import csv
import gzip
import json
import re
from pathlib import Path
from random import Random

import pytest

from sattui.cli import check
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.trails import line_at, line_count, line_text
from sattui.formula.write_dimacs import dimacs_lines
from tests.classroom.students import JUMP, JUMP_LEARNED, JUMP_TRACE

EXAMPLES = Path(__file__).parents[2] / "cnf"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("f.cnf").write_text("".join(dimacs_lines(JUMP)))
    Path("right").write_text(JUMP_TRACE)
    Path("wrong").write_text(f"{JUMP_LEARNED}\n1^D 2^D -4^6")
    Path("short").write_text("1^D 3^D")
    Path("garbled").write_text("1^D what?")


def test_one_trace_gets_a_report(sattui):
    assert sattui("check", "f.cnf", "right") == (0, "right: right (15 steps)\n", "")
    short = "short: unfinished, right so far (2 steps)\nNext could be: 4^0\n"
    assert sattui("check", "f.cnf", "short") == (3, short, "")
    status, out, _ = sattui("check", "f.cnf", "wrong")
    assert status == 3
    assert out.splitlines()[:3] == [
        "wrong, line 2: wrong, after 8 right steps",
        "  1^D 2^D -4^6",
        "      ^^^",
    ]
    assert out.splitlines()[4].endswith("the end of level 1, and then -4^6")


def test_flags_may_stand_between_the_formula_and_the_traces(sattui):
    assert sattui("check", "f.cnf", "--strict", "right", "short").status == 3


def test_a_trace_that_cannot_be_read_is_an_error(sattui):
    status, out, err = sattui("check", "f.cnf", "garbled")
    assert (status, out) == (1, "")
    assert err.startswith("error: garbled, line 1: 'what?'")
    assert err.endswith("1^D what?\n    ^^^^^\n")


@pytest.mark.parametrize("name", ["exercise.cnf", "party.clauses", "knights.for", "diamonds.for"])
@pytest.mark.parametrize("rules", [[], ["-dpll", "--all"], ["--preset", "minisat"]])
def test_the_whole_output_of_solve_is_a_trace(sattui, name, rules):
    sattui("solve", EXAMPLES / name, "--trail", "-vvv", "--output", "own", *rules)
    assert sattui("check", EXAMPLES / name, "own", "--strict", *rules).status == 0


def test_solves_remarks_are_skipped_when_variables_are_named_c_s_and_v(sattui):
    long = " | ".join(letter * 30 for letter in "abd")
    formula = ["--formula", f"(c | s) & (v | !c) & ({long})", "--all"]
    sattui("solve", *formula, "--trail", "--output", "own")
    assert sattui("check", *formula, "own").status == 0


def test_a_run_that_timed_out_is_unfinished(sattui):
    sattui("solve", "f.cnf", "--trail", "--timeout", "0", "--output", "own")
    assert sattui("check", "f.cnf", "own").out.startswith("own: unfinished, right so far")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "gzip"])
def test_any_encoding_and_line_end_is_read(sattui, encoding):
    text = (
        JUMP_TRACE.replace("\n", "\r\n").replace("-4", "¬4").replace("-", "–").replace(" ", "\xa0")
    )
    packed = encoding == "gzip"
    Path("typed").write_bytes(gzip.compress(text.encode()) if packed else text.encode(encoding))
    assert sattui("check", "f.cnf", "typed").status == 0


def test_many_traces_get_a_table_and_a_bad_one_stops_nothing(sattui):
    status, out, err = sattui("check", "f.cnf", "garbled", "missing", "wrong", "short", "right")
    assert status == 1
    assert [line.split()[:3] for line in out.splitlines()[3:6]] == [
        ["wrong", "wrong", "8"],
        ["short", "unfinished", "2"],
        ["right", "right", "15"],
    ]
    assert out.endswith("1 right, 1 wrong, 1 unfinished, 2 unreadable\n")
    assert "error: missing" in err
    assert sattui("check", "f.cnf", "right", "short").status == 3
    assert sattui("check", "f.cnf", "right", "right").status == 0


def test_mark_sheets_hold_text_and_start_no_formula(sattui):
    Path("=1+1").write_text("3^D -4^0")
    sattui("check", "f.cnf", "=1+1", "right", "--csv", "marks.csv")
    first, second = csv.DictReader(Path("marks.csv").read_text().splitlines())
    assert (first["trace"], first["step"], first["mistake"]) == ("'=1+1", "'-4^0", "not forced")
    assert (second["result"], second["line"]) == ("right", "")
    row = json.loads(sattui("check", "f.cnf", "=1+1", "--json").out)
    assert (row["step"], row["line"], row["column"], row["expected"]) == ("-4^0", 1, 5, "4^0")


@pytest.mark.parametrize(
    "words",
    [
        [],
        ["right", "--csv", "right"],
        ["right", "--json", "wrong"],
        ["right", "--csv", "--json"],
        ["right", "wrong", "--open"],
        ["-", "-"],
        ["right", "--strict", "--rules", "abstract"],
    ],
)
def test_wrong_usage_is_refused_and_no_trace_is_lost(sattui, words):
    assert sattui("check", "f.cnf", *words).status == 2
    assert Path("right").read_text() == JUMP_TRACE
    assert Path("wrong").read_text().startswith(JUMP_LEARNED)


def test_open_stands_just_before_the_mistake(sattui, monkeypatch):
    opened = []
    monkeypatch.setattr(
        "sattui.cli.stepper.open_stepper", lambda _, run, message: opened.append((run, message))
    )
    right = ["3^D 4^0 1^D 6^2 5^1 FAIL 3, LEARNED 6: -1 -4", "3^D 4^0 -1^6 -7^D"]
    Path("own").write_text("\n".join(right) + " 5^D")
    assert sattui("check", "f.cnf", "own", "--open").status == 3
    ((timeline, message),) = opened
    run = timeline.event_log, timeline.position
    lines = [line_text(Notation(JUMP), *line_at(*run, n)) for n in range(line_count(*run))]
    assert list(map(plain, lines)) == right
    assert "Line 2 goes wrong at 5^D" in message and "2^4" in plain(message)


def test_a_damaged_trace_gets_a_mark_or_an_error_and_never_a_traceback(sattui):
    rng, words = Random(1), JUMP_TRACE.replace("\n", " \n ").split(" ")
    spare = [
        *words,
        "RESTART",
        "UNSAT",
        "BACKTRACK",
        "THEORY:",
        "BLOCKING",
        "3^P",
        "-2^BK",
        "^",
        "0",
    ]
    for number in range(300):
        damaged = list(words)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(damaged))
            damaged[at : at + rng.randint(0, 2)] = rng.sample(spare, rng.randint(0, 2))
        Path(f"t{number}").write_text(" ".join(damaged))
    paths = [f"t{number}" for number in range(300)]
    for rules in ([], ["--all", "--strict"], ["--algorithm", "backjumping", "--pure"]):
        rows = sattui("check", "f.cnf", *paths, *rules, "--json").out.splitlines()
        assert [json.loads(row)["trace"] for row in rows] == paths


@pytest.mark.parametrize("notation", ["textbook", "dimacs"])
@pytest.mark.parametrize("rules", [[], ["-dpll", "--all"]])
@pytest.mark.parametrize("name", ["unsat.cnf", "party.clauses", "knights.for", "diamonds.for"])
def test_the_event_list_of_solve_is_a_trace(sattui, name, rules, notation):
    sattui("solve", EXAMPLES / name, "--events", "--notation", notation, "--output", "own", *rules)
    assert sattui("check", EXAMPLES / name, "own", "--strict", *rules).status == 0


def test_verbose_says_how_each_line_was_read_in_the_notation_of_the_trace(sattui):
    Path("own").write_text("Exercise 1\nDecide x3 = true\n\nx4@1 (unit, C1)")
    assert sattui("check", "f.cnf", "own", "-v").out.splitlines()[:8] == [
        "own is read as:",
        "  line 1: a heading or a rule",
        "  line 2: decide x3",
        "  line 4: force x4 by C1 at level 1",
        "own, line 4: wrong, after 1 right step",
        "  x4@1 (unit, C1)",
        "  ^^^^^^^^^^^^^^^",
        "x4 is forced, but not for this reason: C1 (¬x1 ∨ ¬x4 ∨ x5) does not contain x4.",
    ]
    assert json.loads(sattui("check", "f.cnf", "own", "-v", "--json").out)["line"] == 4


def test_the_sample_in_the_help_is_right(sattui):
    sample = re.search(r"(?m)(?:^    .*\n)+", check.__doc__)[0]
    Path("own").write_text(sample)
    assert "right so far (4 steps)" in sattui("check", EXAMPLES / "exercise.cnf", "own").out


def test_the_other_samples_in_the_help_are_right(sattui):
    kinds = re.findall(r"--as (\w+) takes .* For (.*):\n\n((?:    .*\n)+)", check.__doc__)
    for kind, formula, sample in kinds:
        Path("own").write_text(sample)
        assert sattui("check", "--formula", formula, "own", "--as", kind).status == 0
    assert len(kinds) == 3


@pytest.mark.parametrize(
    ("kind", "right", "wrong", "mistake"),
    [
        ("resolution", "q (C0, C1)\n□", "\nq (C0, C2)", "wrong parent"),
        ("cnf", "q & !q", "(p | q) & (p -> q) & !q\n= q", "not equivalent"),
        ("model", "", "p\nq", "false clause"),
    ],
)
def test_every_kind_of_answer_has_the_same_report_and_sheet(sattui, kind, right, wrong, mistake):
    Path("right").write_text(right)
    Path("wrong").write_text(wrong)
    words = ("check", "--formula", "(p | q) & (!p | q) & !q", "--as", kind)
    status, out, _ = sattui(*words, "wrong")
    assert (status, out.split(":")[0], out.splitlines()[2].strip("^ ")) == (3, "wrong, line 2", "")
    status, out, _ = sattui(*words, "right", "wrong", "garbled", "--json")
    first, second, third = map(json.loads, out.splitlines())
    assert (status, third["result"]) == (1, "unreadable")
    assert first["result"] == ("right" if right else "unfinished")
    assert (second["line"], second["mistake"]) == (2, mistake)
    assert sattui(*words, "right", "--open").status == 2
