"""Worked examples of each mistake: where it is, why, and what would have been right."""

import re

import pytest

from sattui.classroom.marking.read_trace import TraceReader
from sattui.classroom.rules import learned_clause_checker
from sattui.explain.markup import plain
from sattui.formula.cnf import Formula
from sattui.formula.read import parse_formula
from tests.classroom.students import JUMP, JUMP_CONFLICT, JUMP_LEARNED, JUMP_TRACE, marked

DPLL, GRAPH = {"algorithm": "dpll"}, {"algorithm": "backjumping"}
LUBY = {"restarts": "luby", "restart_first": 1}
MODEL = "1^D 2^D -3^D -4^D 7^5 5^D -6^3"


def verdict(formula, text, **given):
    found = marked(formula, text, **given)
    step = (
        TraceReader(formula).read(text, "trace").answer.text(found.place) if found.place else None
    )
    return step, plain(found.why), plain(found.right)


@pytest.mark.parametrize(
    ("text", "given", "step", "why", "right"),
    [
        ("1^D 5^1", {}, "5^1", "clause 1 (-1 -4 5) is not unit, as -4 is unassigned", "2^D"),
        ("1^D 5", {}, "5", "5 is not forced", "a decision"),
        ("3^D 4^1", {}, "4^1", "clause 1 (-1 -4 5) does not contain 4", "4^0"),
        ("3^D 4^9", {}, "4^9", "no clause 9 (the clauses so far are 0 to 5)", "4^0"),
        ("3^D 1^D", {}, "1^D", "while a clause is unit, and clause 0 (-3 4) is", "4^0"),
        ("3 1", {}, "1", "1 is not forced", "4^0"),
        ("1^D -1^D", {}, "-1^D", "-1 is false already", "2^D"),
        ("3^D 4^0", {"algorithm": "backtracking"}, "4^0", "does not propagate", "1^D"),
        ("1^D FAIL 1", {}, "FAIL 1", "-4 and 5 are unassigned", "2^D"),
        ("1^D -2^BK", DPLL, "-2^BK", "only in answer to a conflict", "2^D"),
        ("1^D 3^D 4^0 5^1 6^2 2^D", {}, "2^D", "a clause is false", "FAIL 3"),
        (f"{JUMP_CONFLICT} LEARNED: -4", {}, "LEARNED: -4", "does not follow", "6: -4 -1"),
        (f"{JUMP_CONFLICT} LEARNED: 4 1", {}, "LEARNED: 4 1", "Look at the signs", "6: -4 -1"),
        (f"{JUMP_CONFLICT} LEARNED: -5 -6", {}, "LEARNED: -5 -6", "-5 and -6 are of the", "-4 -1"),
        (f"{JUMP_CONFLICT} LEARNED: 2 7", {}, "LEARNED: 2 7", "not asserting: 2 is true", "-4 -1"),
        (f"{JUMP_CONFLICT} LEARNED: -3 -1", {}, "LEARNED: -3 -1", "not the one that 1uip", "-4"),
        (JUMP_LEARNED, {"learn": "last-uip"}, "LEARNED 6: -4 -1", "last-uip", "6: -3 -1"),
        (f"{JUMP_CONFLICT} LEARNED 7: -4 -1", {}, "LEARNED 7: -4 -1", "next free", "6"),
        (JUMP_LEARNED, DPLL, "LEARNED 6: -4 -1", "DPLL learns no", "level 2, and then -3^BK"),
        (f"{JUMP_CONFLICT} BACKTRACK", {}, "BACKTRACK", "learns a clause", "LEARNED 6"),
        (f"{JUMP_LEARNED}\n1^D 2^D -4^6", {}, "2^D", "Level 2 is not far enough", "level 1"),
        (f"{JUMP_LEARNED}\n-4^6", {}, "-4^6", "Level 0 is too far back", "then -4^6"),
        (f"{JUMP_LEARNED}, BKJMP: 2", {}, "BKJMP: 2", "not far enough", "level 1"),
        (f"{JUMP_LEARNED}\n1^D -3^6", {}, "-3^6", "does not force -3", "-4^6"),
        (f"{JUMP_LEARNED}\n1^0 -4^6", {}, "1^0", "repeats the whole trail", "1^D"),
        (f"{JUMP_LEARNED}\n1^D SAT", {}, "SAT", "one more literal", "-4^6"),
        (f"{JUMP_CONFLICT}\n1^D -2^BK", DPLL, "-2^BK", "too far back", "-3^BK"),
        (f"{JUMP_CONFLICT}\n1^D 2^D -4^BK", DPLL, "-4^BK", "not the flipped", "-3^BK"),
        (f"{JUMP_CONFLICT} UNSAT", {}, "UNSAT", "decision 3 can still be undone", "LEARNED"),
        ("-1^D -3^D 7^D -5^D SAT", {}, "SAT", "2, 4 and 6 are unassigned", "2^D"),
        (f"{MODEL} SAT\n{MODEL}", {}, "1^D", "unless --all", "nothing more"),
        (f"{MODEL} SAT\nBLOCKING: -1", {"all_models": True}, "BLOCKING: -1", "every", "6 -5 -7"),
        ("1^D RESTART", {}, "RESTART", "need --restarts", "2^D"),
        ("3^D RESTART", LUBY, "RESTART", "clause is unit", "4^0"),
        ("-1^P", {}, "-1^P", "only with --pure", "1^D"),
        ("1^P", {"pure": True}, "1^P", "clause 1 (-1 -4 5) holds -1", "-1^P"),
        ("2^D -1^P", {"pure": True}, "-1^P", "before the first decision", "1^D"),
        ("2^D", {"strict": True}, "2^D", "'order' picks 1", "1^D"),
        ("1^D", {"strict": True, "heuristic": "dlis"}, "1^D", "'dlis' picks -1", "-1^D"),
        ("1^D", {"strict": True, "decide": [-7]}, "1^D", "--decide picks -7", "-7^D"),
        ("1^D", {"strict": True, "pure": True}, "1^D", "pure literal comes before", "-1^P"),
        (JUMP_TRACE, {"strict": True, **LUBY}, "2^D", "restart is due", "RESTART"),
        (JUMP_TRACE, {"strict": True, "heuristic": "vsids"}, "2^D", "'vsids' picks 5", "5^D"),
    ],
)
def test_a_mistake_is_pointed_at_and_explained(text, given, step, why, right):
    found_step, found_why, found_right = verdict(JUMP, text, **given)
    assert found_step == step
    assert why in found_why
    assert right in found_right


def test_strict_reports_the_earlier_of_two_mistakes():
    assert verdict(JUMP, "2^D 5^1", strict=True)[0] == "2^D"
    assert verdict(JUMP, "1^D 5^1 7^D", strict=True)[0] == "5^1"


def test_an_unfinished_trace_is_told_what_may_come_next():
    assert verdict(JUMP, "1^D 3^D 4^0") == (None, "", "5^1 or 6^2")
    assert marked(JUMP, f"{JUMP_LEARNED}, BACKJUMP to level 1\n1^D").result == "unfinished"
    assert marked(JUMP, MODEL).result == "unfinished"


def test_backjumping_passes_over_a_decision_that_is_not_to_blame():
    formula = Formula([(-1, -3, 4), (-1, -3, -4), (-1, 3, 4), (-1, 3, -4), (2, 5)])
    start = "1^D 2^D 3^D 4^0 FAIL 1\n1^D 2^D -3^BK 4^2 FAIL 3\n"
    assert marked(formula, start + "-1^BK", **GRAPH).result == "unfinished"
    assert marked(formula, start + "1^D -2^BK", **GRAPH).kind == "wrong level"
    assert marked(formula, start + "-1^BK", **DPLL).kind == "wrong level"


def test_literals_of_level_0_stay_unless_the_options_say_otherwise():
    formula = Formula([(1,), (-1, -2, 3), (-2, -3)])
    kept, dropped = (f"1^UP 2^D 3^1 FAIL 2, LEARNED 3: {lits}" for lits in ("-2 -1", "-2"))
    assert "literals of level 0 stay" in verdict(formula, dropped)[1]
    assert "--minimize level0 takes more" in verdict(formula, kept, minimize="level0")[1]
    for text in (kept, dropped):
        assert marked(formula, text, learn="decision").result == "unfinished"


TWO_REASONS = Formula([(-1, -3, 4), (-2, -3, 4), (-3, -4)])


@pytest.mark.parametrize(("lits", "reason"), [("-3 -1", 0), ("-3 -2", 1)])
def test_a_reason_that_is_left_out_is_taken_in_the_students_favour(lits, reason):
    found = marked(TWO_REASONS, f"1 2 3 4 FAIL, LEARNED: {lits}")
    assert (found.result, found.events[3].clause) == ("unfinished", reason)
    named = marked(TWO_REASONS, f"1 2 3 4^{1 - reason} FAIL, LEARNED: {lits}")
    assert named.kind == "not the scheme's clause"


def test_too_many_readings_give_a_sound_clause_the_benefit_of_the_doubt(monkeypatch):
    text = "1 2 3 4 FAIL, LEARNED: -3 -2 -1"
    assert marked(TWO_REASONS, text).result == "wrong"
    monkeypatch.setattr(learned_clause_checker, "MOST_READINGS", 1)
    assert marked(TWO_REASONS, text).result == "unfinished"
    assert marked(TWO_REASONS, "1 2 3 4 FAIL, LEARNED: -3").result == "wrong"


def test_a_learned_clause_may_be_passed_over_only_if_it_can_have_been_forgotten():
    formula = Formula([(-1, -2, -3, 4), (-1, -2, -3, -4), (-1, -5, 6), (-1, -5, -6), (7, 8)])
    both = (
        "1^D 2^D 3^D 4^0 FAIL 1, LEARNED 5: -3 -2 -1\n"
        "1^D 2^D -3^5 5^D 6^2 FAIL 3, LEARNED 6: -5 -1\n"
        "1^D -5^6 RESTART\n"
    )
    long, short = both + "2^D 3^D 7^D", both + "1^D 7^D"
    eager = {"forget": True, "forget_first": 1, **LUBY}
    assert marked(formula, long, **eager).result == "unfinished"
    assert marked(formula, re.sub(r"\^\w+", "", long), **eager).result == "unfinished"
    assert "has been forgotten" in verdict(formula, f"{long} 1^D FAIL 5", **eager)[1]
    assert marked(formula, short, **eager).kind == "early decision"
    for given in ({}, {"forget": True}, {"forget": True, "forget_first": 2}):
        assert marked(formula, long, **given, **LUBY).kind == "early decision"


def test_a_theory_conflict_must_be_declared_with_a_clause_that_equality_implies():
    formula = parse_formula("a = b & b = c & a != c & (c = d | a = d)")
    start = "a=b^UP b=c^UP a!=c^UP "
    assert marked(formula, start + "THEORY 4: a!=b, b!=c, a=c, FAIL 4, UNSAT").result == "right"
    assert verdict(formula, start + "c=d^D")[2] == "THEORY 4: a=c a!=b b!=c"
    assert "does not imply" in verdict(formula, start + "THEORY 4: a=c a!=b")[1]
    assert "c=d is unassigned" in verdict(formula, start + "THEORY 4: a=c a!=b b!=c c=d")[1]


def test_the_last_verdict_says_whether_a_model_was_found():
    text = "1^UP SAT\n1^UP BLOCKING 1: -1, FAIL 1, "
    assert marked(Formula([(1,)]), text + "NO MORE MODELS", all_models=True).result == "right"
    assert marked(Formula([(1,)]), text + "UNSAT", all_models=True).kind == "wrong verdict"


@pytest.mark.parametrize(("clauses", "text"), [([], "SAT"), ([(1,), ()], "FAIL 1, UNSAT")])
def test_a_run_may_end_before_any_literal(clauses, text):
    assert marked(Formula(clauses), text, strict=True).result == "right"


def test_strict_does_not_guess_vsids_scores_that_depend_on_a_reason_left_out():
    # With clause 1 as the reason for 4 the conflict bumps 2, and with clause 0 it does not.
    formula = Formula([(-1, 4), (-1, -2, 4), (-4, -5), (-1, 5), (-1, 2), (3, 6)])
    text = "1^D 2^4 4{} 5^3 FAIL 2, LEARNED 6: -1\n-1^6 2^D"
    rules = {"strict": True, "heuristic": "vsids"}
    assert marked(formula, text.format("^1"), **rules).result == "unfinished"
    assert marked(formula, text.format("^0"), **rules).result == "wrong"
    unsaid = marked(formula, text.format(""), **rules)
    assert unsaid.result == "unfinished" and "From line 2 on" in unsaid.notes[0]
