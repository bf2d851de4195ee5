"""Practice rounds, played without a screen."""

from random import Random

import pytest

from sattui.classroom.practice.question import (
    FORCED,
    GOING_BACK,
    LEARNING,
    NEXT_STEP,
    RESOLUTION,
    WATCHES,
)
from sattui.classroom.practice.round import Practice, Score
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.trails import TrailLines
from sattui.formula.cnf import Formula
from sattui.formula.generators.families import pigeonhole, queens
from sattui.solver.api import solve
from sattui.solver.options import Options
from sattui.support.errors import UsageError
from tests.classroom.students import JUMP, marked, random_setting


def practice(formula=JUMP, *answers, **given):
    options = given.pop("options", None) or Options(**given)
    round_ = Practice(formula, options, Notation(formula, options.first_clause_number))
    for text in answers:
        feedback = round_.answer(text)
        assert feedback.right, (text, plain(feedback.message), round_.question)
    return round_


def trail(round_):
    return [entry.lit for entry in round_.timeline.moment.trail]


def trace_of(round_):
    timeline = round_.timeline
    lines = TrailLines(Notation(timeline.formula, timeline.options.first_clause_number))
    events = timeline.event_log.between(0, timeline.position)
    return "\n".join(plain(line) for event in events for line in lines.observe(event))


def test_a_round_asks_all_five_kinds_and_follows_the_students_order():
    round_ = practice(JUMP, "d", "5", "d", "d", "u", "4 0", "stay", "6^2", "5 by c1", "c", "3")
    assert trail(round_) == [1, 2, 3, 4, 6, 5]
    for text in ("l", "¬1 ∨ ¬4", "level 1"):
        assert round_.answer(text).right
    assert trail(round_) == [1, -4]
    assert round_.scores == {
        NEXT_STEP: Score(7, 7),
        FORCED: Score(3, 3),
        WATCHES: Score(2, 2),
        LEARNING: Score(1, 1),
        RESOLUTION: Score(0, 0),
        GOING_BACK: Score(1, 1),
    }


def test_a_wrong_answer_gets_the_reason_then_a_hint_then_the_answer():
    round_ = practice(JUMP, "d 3", "u")
    question = round_.question
    first, second = round_.answer("7 4"), round_.answer("4 1")
    assert (
        plain(first.message) == "7 is not forced: clause 4 (2 7) is not unit, as 2 is unassigned."
    )
    assert plain(second.message).startswith("Hint: Look at clause 0")
    assert (round_.question, trail(round_)) == (question, [3])
    third = round_.answer("-3 0")
    assert plain(third.message) == "Answer: 4^0. Clause 0 (-3 4) forces 4."
    assert [feedback.right for feedback in (first, second, third)] == [False] * 3
    assert (trail(round_), round_.scores[FORCED]) == ([3, 4], Score(0, 1))


def test_only_the_first_try_scores_and_an_unreadable_answer_is_no_try():
    round_ = practice(JUMP, "d 3", "u")
    for text in ("", "4", "what", "99 0", "4 0 0", "\x1b[2J"):
        feedback = round_.answer(text)
        assert feedback.right is None and feedback.message.isprintable()
    assert round_.answer("4 0").right and round_.scores[FORCED] == Score(1, 1)
    assert round_.answer("-1").right is False and round_.answer("−5").right is False
    assert round_.answer("5").right and round_.scores[WATCHES] == Score(0, 1)


@pytest.mark.parametrize("place", [3, 4])
def test_the_watch_goes_where_the_student_puts_it(place):
    round_ = practice(Formula([(-1, 2, 3, 4)]), "d")
    assert (round_.question.clause, round_.timeline.moment.watches(0)) == (0, [-1, 2])
    assert "other watch" in round_.answer("2").message
    assert round_.answer("stay").right is False
    assert round_.answer(str(place)).right
    assert round_.timeline.moment.watches(0) == [2, place]
    assert round_.answer("d").right and round_.timeline.moment.watches(0) == [2, place]


def test_the_timeline_is_never_ahead_of_the_question():
    round_ = practice(JUMP, "d", "d", "d", "u", "4 0", "6 2", "5 1", "c", propagation="scan")
    assert round_.timeline.moment.stats.conflicts == 0
    assert round_.answer("3").right and round_.answer("l").right
    assert round_.timeline.moment.clause_count == 6
    assert "the opposite of the first UIP" in round_.answer("-3 -1").message
    assert round_.answer("-4 -1").right
    assert (round_.timeline.moment.clause_count, round_.timeline.moment.level) == (7, 3)


def test_only_skills_that_the_algorithm_has_are_scored():
    assert list(practice(algorithm="backtracking").scores) == [NEXT_STEP, GOING_BACK]
    assert practice(algorithm="backtracking").answer("u").right is None


def guesses(rng, round_):
    moment, notation = round_.timeline.moment, Notation(round_.timeline.formula)
    lit = plain(notation.lit(rng.choice(moment.formula.variables) * rng.choice((1, -1))))
    number = rng.randrange(moment.clause_count + 1)
    return rng.choice([*"ducspleb", lit, f"d {lit}", f"d {lit}", f"{lit} {number}", f"{number}"])


def test_any_answers_lead_to_a_legal_run_with_sound_watches_under_any_options():
    for seed in range(70):
        (formula, options), rng = random_setting(seed), Random(seed)
        round_ = practice(formula, options=options)
        for _ in range(250):
            if round_.question is None:
                assert round_.timeline.at_end
                assert round_.timeline.event_log.end.result == solve(formula).verdict
                break
            if rng.random() < 0.5:
                round_.answer(guesses(rng, round_))
            else:
                round_.give_up()
            if options.watches and round_.question and round_.question.skill != WATCHES:
                assert_watches_are_sound(round_.timeline.moment)
        assert marked(formula, trace_of(round_), options=options).result != "wrong", seed


def assert_watches_are_sound(moment):
    for number, lits in moment.live_clauses():
        if moment.status(number) == "open":
            assert [moment.value(lit) for lit in moment.watches(number)] == [None, None], lits


def test_restarts_and_forgetting_happen_by_themselves_and_are_told():
    round_ = practice(pigeonhole(4, 3), preset="minisat", restart_first=1, forget_first=1)
    told = " ".join(iter(lambda: round_.question and round_.give_up().message, None))
    assert "the solver restarts" in told and "forgets some clauses" in told
    assert plain(told).endswith("the formula is UNSAT.")
    assert round_.answer("d").right is None


def test_a_formula_that_is_far_too_large_is_refused():
    with pytest.raises(UsageError, match="144 variables"):
        practice(queens(12))
