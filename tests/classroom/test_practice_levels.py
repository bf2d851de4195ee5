"""The levels of practice, its questions about learning, and the words of its feedback."""

import re
from random import Random

import pytest

from sattui import Formula, Options, read_formula
from sattui.classroom.practice.exercises import fresh_exercise
from sattui.classroom.practice.levels import CDCL, DPLL, LEVELS, WATCHED
from sattui.classroom.practice.question import (
    FIRST_UIP,
    FORCED,
    LEARNING,
    NEXT_STEP,
    RESOLUTION,
    WATCHES,
)
from sattui.classroom.practice.round import Practice, Score
from sattui.explain.glossary.terms import TERMS
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.solver.api import solve
from tests.classroom.students import random_setting
from tests.classroom.test_practice_round import guesses
from tests.tui.driving import EXAMPLES

FIRST_CONFLICT = read_formula(EXAMPLES / "first-conflict.cnf")


def practice(formula, level, skills=None, **given):
    options = level.options(Options(**given))
    return Practice(formula, options, Notation(formula, style="textbook"), skills or level.skills)


def at_first(skill, **given):
    round_ = practice(FIRST_CONFLICT, CDCL, **given)
    while round_.question.skill != skill:
        round_.give_up()
    return round_


def skills_asked(round_):
    asked = set()
    while round_.question:
        asked.add(round_.question.skill)
        round_.give_up()
    assert round_.timeline.at_end
    return asked


@pytest.mark.parametrize("level", LEVELS.values(), ids=LEVELS)
def test_a_level_asks_its_own_skills_and_a_round_can_ask_just_one(level):
    assert skills_asked(practice(FIRST_CONFLICT, level)) == set(level.skills) - {RESOLUTION}
    for skill in level.skills:
        assert skills_asked(practice(FIRST_CONFLICT, level, [skill])) == {skill}


@pytest.mark.parametrize(
    ("given", "fitting"),
    [
        ({}, [DPLL, CDCL, WATCHED]),
        ({"algorithm": "dpll"}, [DPLL, WATCHED]),
        ({"algorithm": "backtracking"}, [DPLL]),
        ({"algorithm": "cdcl", "propagation": "scan"}, [CDCL]),
        ({"preset": "minisat"}, [CDCL, WATCHED]),
    ],
)
def test_the_options_decide_which_levels_fit(given, fitting):
    assert [level for level in LEVELS.values() if level.fits(Options(**given))] == fitting


def test_a_level_that_does_not_fit_is_refused(sattui):
    refused = sattui("practice", "--level", "cdcl", "--algorithm", "dpll")
    assert refused.status == 2 and "--level cdcl: this level learns clauses" in refused.err


@pytest.mark.parametrize(
    ("skill", "answer", "why"),
    [
        (FIRST_UIP, "x6", "reaches the conflict without x6: x3, x4, x5."),
        (FIRST_UIP, "x3", "not the nearest one"),
        (FIRST_UIP, "x2", "x2 is of level 1"),
        (FIRST_UIP, "-x4", "Check the sign"),
        (LEARNING, "x4 x2", "Check the signs"),
        (LEARNING, "-x7 -x4", "just one literal of level 2, but ¬x7 and ¬x4 are"),
        (LEARNING, "-x3 -x2", "opposite of the first UIP"),
        (LEARNING, "-x4 -x1", "No arrow from x1"),
        (LEARNING, "-x4", "is missing"),
    ],
)
def test_a_wrong_answer_about_a_conflict_gets_its_own_reason(skill, answer, why):
    round_ = at_first(skill)
    assert round_.question.shows_graph and round_.question.cuts is None
    feedback = round_.answer(answer)
    assert feedback.right is False and why in plain(feedback.message)


def test_the_clause_is_built_one_judged_resolution_at_a_time():
    round_ = at_first(LEARNING)
    assert round_.answer("").right is None
    for wrong, why, right in [
        ("-x5", "got its value later", "-x7"),
        ("-x6 -x5 x7", "x7 must be removed", "-x6 -x5"),
        ("stop", "¬x6 and ¬x5 are of the current level", "x6"),
        ("-x5 x4 -x2", "wrong sign", "-x5 -x4 -x2"),
        ("x1", "not in this clause", "-x5"),
        ("-x4", "missing", "-x4 -x2"),
        ("-x4", "just one literal of level 2 is left", "stop"),
    ]:
        assert round_.timeline.moment.clause_count == 6
        assert why in plain(round_.answer(wrong).message)
        assert round_.answer(right).right
    assert round_.timeline.moment.clause(6) == (-4, -2)
    assert (round_.scores[LEARNING], round_.scores[RESOLUTION]) == (Score(0, 0), Score(0, 7))


def test_a_clause_on_the_way_is_right_and_the_steps_go_on_from_it():
    round_ = at_first(LEARNING)
    assert round_.answer("-x2 -x4 -x5").right and round_.question.cuts.shown == 2


def test_any_level_and_skill_lead_to_the_right_verdict_under_any_options():
    for seed in range(60):
        (formula, given), rng = random_setting(seed), Random(seed)
        if solve(formula, given).stats.events > 60:
            continue
        level = rng.choice([level for level in LEVELS.values() if level.fits(given)])
        skills = rng.choice([level.skills, [NEXT_STEP, RESOLUTION]])
        round_ = Practice(formula, level.options(given), Notation(formula), skills)
        while round_.question:
            if not round_.answer(rng.choice(["", "s", guesses(rng, round_)])).right:
                round_.give_up()
        assert round_.timeline.event_log.end.result == solve(formula).verdict, seed


@pytest.mark.parametrize("level", [DPLL, CDCL], ids=["dpll", "cdcl"])
def test_sat_is_right_when_every_clause_is_satisfied(level):
    round_ = practice(Formula([(1, 2, 3), (1, -4, 5)]), level)
    assert "C0 (x1 ∨ x2 ∨ x3) has none" in plain(round_.answer("s").message)
    round_.answer("d")
    feedback = round_.answer("s")
    assert feedback.right and "You saw it sooner than the solver" in feedback.message
    assert round_.question is None and len(round_.timeline.moment.trail) == 5
    assert round_.scores[NEXT_STEP] == Score(1, 2)


@pytest.mark.parametrize("seed", range(6))
def test_most_questions_of_the_level_watches_are_about_watches(seed):
    round_ = practice(fresh_exercise(seed, Options(), for_watches=True), WATCHED)
    skills_asked(round_)
    assert round_.scores[WATCHES].asked >= max(8, round_.scores[FORCED].asked)


def test_a_reply_tells_of_the_steps_that_the_solver_took_after_it():
    round_ = practice(FIRST_CONFLICT, CDCL, [FORCED])
    assert plain(round_.opening) == "The solver did the next steps: it decided x1."
    told = []
    while round_.question:
        position = round_.timeline.position
        message = plain(round_.give_up().message)
        assert ("did the next steps" in message) == (round_.timeline.position > position + 1)
        told.append(message)
    assert any("jumped back to level 1" in message for message in told)


def test_the_hint_for_the_uip_does_not_point_at_a_decision_that_was_refused():
    round_ = at_first(FIRST_UIP)
    round_.answer("x3")
    hint = plain(round_.answer("x3").message)
    assert hint.startswith("Hint:") and "decision" not in hint


@pytest.mark.parametrize("answer", ["x2 C0", "u x2 C0", "x2 by C0"])
def test_the_forced_literal_may_be_named_at_once(answer):
    round_ = practice(Formula([(-1, 2), (-2, 3), (-2, -3)]), DPLL)
    assert round_.answer(answer).right is False
    assert round_.answer("d").right and round_.answer(answer).right
    assert round_.scores[FORCED] == Score(1, 1)
    assert round_.question.prompt.startswith("Another clause is unit. Which literal")
    assert round_.answer("x3 C1").right
    assert round_.answer("C1").right is False and round_.question.prompt == "Which clause is false?"


def test_variables_may_have_the_names_of_the_menus_letters():
    round_ = practice(Formula([(-1, 2), (-2, 3), (-2, -3)], names={1: "u", 2: "d", 3: "c"}), DPLL)
    for answer in ("d u", "d C0", "c C1", "c C2"):
        assert round_.answer(answer).right, answer
    assert round_.timeline.moment.stats.conflicts == 1


def test_the_weakest_skill_has_the_lowest_share_of_right_answers():
    round_ = practice(FIRST_CONFLICT, DPLL)
    assert round_.answer("d").right and round_.weakest_skill is None
    round_.give_up()
    round_.give_up()
    assert round_.weakest_skill == FORCED


def test_feedback_explains_each_term_of_the_glossary_when_it_first_uses_it():
    plain_english = {"clause", "variable", "formula", "open", "graph", "guess", "reason", "score"}
    names = {name.lower() for term in TERMS for name in (term.name, *term.other_names)}
    words = {name for name in names - plain_english if name.isalnum()}
    exercises = [fresh_exercise(seed, Options()) for seed in range(2)]
    for seed in range(12):
        rng, level = Random(seed), list(LEVELS.values())[seed % 3]
        round_ = practice(exercises[seed % 2], level)
        notes = ""
        while round_.question:
            feedback = round_.answer(rng.choice(["", guesses(rng, round_), guesses(rng, round_)]))
            notes += plain(feedback.notes).lower()
            used = words.intersection(re.findall(r"\w+", plain(feedback.message).lower()))
            assert [word for word in used if word[:4] not in notes] == [], feedback
