"""A student is never blamed for a convention, and the abstract rules accept any sound step."""

import json
from pathlib import Path

import pytest

from sattui.explain.markup import plain
from sattui.formula.cnf import Formula
from sattui.formula.read import parse_formula
from tests.classroom.students import JUMP, JUMP_CONFLICT, JUMP_LEARNED, JUMP_TRACE, marked

WITH_UNIT = Formula([(1,), (-1, -2, 3), (-2, -3)])
UNORDERED = parse_formula("{x2, x1}\n{-x2, x3}\n{-x1, -x3}")


def notes(formula, text, **given):
    return " ".join(map(plain, marked(formula, text, **given).notes))


@pytest.mark.parametrize(
    ("formula", "text", "given", "flags", "finding"),
    [
        (JUMP, "3^D 4^1", {}, "--first-clause-number 1", "right so far"),
        (JUMP, "3^D 4^1 5^1", {}, "--first-clause-number 1", "first mistake is 5^1 on line 1"),
        (JUMP, JUMP_TRACE, {"first_clause_number": 1}, "--first-clause-number 0", "is right."),
        (JUMP, "-3^D 7^D -4^D -5^D SAT", {}, "--stop satisfied", "is right."),
        (WITH_UNIT, "1 2^D 3 FAIL, LEARNED: -2", {}, "--minimize level0", "right so far"),
        (JUMP, f"{JUMP_CONFLICT}\n1^D 2^D -3^BK", {}, "--algorithm dpll", "right so far"),
        (JUMP, JUMP_TRACE, {"algorithm": "dpll"}, "--algorithm cdcl", "is right."),
        (JUMP, f"{JUMP_CONFLICT} LEARNED: -3 -1", {}, "--learn last-uip", "right so far"),
        (JUMP, "pure 7", {}, "--pure", "right so far"),
        (JUMP, "3^D 1^D 4^0", {}, "--rules abstract", "right so far"),
        (UNORDERED, "x1^D", {"strict": True}, "--heuristic name", "right so far"),
        (
            JUMP,
            "1^D 3^D 4^1 5^2 6^3 FAIL 4\n1^D -3^BK 7^D -4^D -5^D SAT",
            {},
            "--first-clause-number 1 --algorithm dpll --stop satisfied",
            "is right.",
        ),
    ],
)
def test_a_convention_that_gets_further_is_named(formula, text, given, flags, finding):
    assert marked(formula, text, **given).result == "wrong"
    assert notes(formula, text, **given).startswith(f"With {flags} (")
    assert finding in notes(formula, text, **given)


@pytest.mark.parametrize("text", [JUMP_TRACE, "1^D 5^1", "1^D -1^D", "1^D 3^D"])
def test_no_convention_is_named_if_none_gets_further(text):
    assert notes(JUMP, text) == ""


def test_a_decision_that_may_be_taken_for_a_forced_literal_gets_a_note():
    unmarked = f"{JUMP_LEARNED}\n1 2".replace("^D", "")
    assert "mark each with ^D" in notes(JUMP, unmarked, forget=True)
    assert "mark each" not in notes(JUMP, unmarked)


def test_a_number_that_disagrees_with_a_name_gets_a_warning_and_a_second_mark():
    right_by_index, right_by_order = "1^D -3^UP -2^UP SAT", "1^D 3^UP -2^UP SAT"
    assert marked(UNORDERED, right_by_index).result == "wrong"
    assert "1 is x2 here, not x1" in notes(UNORDERED, right_by_index)
    assert "If 1 means x1, the trace is right." in notes(UNORDERED, right_by_index)
    assert marked(UNORDERED, right_by_order).result == "right"
    assert "If 1 means x1, the trace is wrong" in notes(UNORDERED, right_by_order)
    assert notes(UNORDERED, "decide x1 = 1\nx3 = 0 (2)\nx2 = 0 by 1 at level 1\nSAT") == ""


def test_mark_sheets_and_the_table_carry_the_notes(sattui, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("early").write_text("p^D SAT")
    words = ("check", "--formula", "p | q", "early", "early")
    assert "--stop satisfied" in json.loads(sattui(*words, "--json").out.split("\n")[0])["note"]
    assert "--stop satisfied" in sattui(*words, "--csv").out
    assert sattui(*words).err.startswith("note: early: With --stop satisfied")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("3^D 1^D 4^0 RESTART", ""),
        (f"{JUMP_CONFLICT} LEARNED: -3 -1\n1^D 2^D -3^6", ""),
        (f"{JUMP_CONFLICT}\n1^D -4", ""),
        (f"{JUMP_CONFLICT}\n1^D 2^D -3^BK", ""),
        ("learn -1 -4\ndecide 1\nforce -4\nforget clause 6", ""),
        (f"{JUMP_CONFLICT}\n-4", "literal does not follow"),
        (f"{JUMP_CONFLICT} LEARNED: -4", "clause does not follow"),
        (f"{JUMP_CONFLICT} UNSAT", "early verdict"),
        ("decide 1\nbacktrack -1", "not false"),
        ("decide 1\nforget clause 0", "wrong forgetting"),
        ("1^D 5^1", "not forced"),
    ],
)
def test_the_abstract_rules_accept_sound_steps_only(text, kind):
    assert marked(JUMP, text, abstract=True).kind == kind


@pytest.mark.parametrize(
    ("command", "status", "said"),
    [
        ("x-order.clauses x-order.txt", 3, ["1 is x3 here", "If 1 means x1, the trace is right."]),
        ("x-order.clauses x-order-wrong.txt", 0, ["1 is x3 here", "x1, the trace is wrong"]),
        ("homework.formula homework-from-one.txt", 3, ["--first-clause-number 1", "is q^5"]),
        ("early-sat.cnf early-sat.txt --algorithm dpll", 3, ["--stop satisfied"]),
        ("early-sat.cnf early-sat.txt --algorithm dpll --stop satisfied", 0, []),
        ("alphabetical.clauses alphabetical.txt --phase false --strict --heuristic name", 0, []),
    ],
)
def test_the_public_reports(sattui, corpus, monkeypatch, command, status, said):
    monkeypatch.chdir(corpus / "reports")
    outcome = sattui("check", *command.split())
    assert outcome.status == status
    assert [words for words in said if words not in outcome.out] == []
