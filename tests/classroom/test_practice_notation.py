"""Practice asks in the notation of the screen, and reads answers in it."""

from random import Random

import pytest

from sattui import Formula, Options
from sattui.classroom.practice.question import AnswerParser
from sattui.classroom.practice.round import Practice
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from tests.classroom.students import JUMP
from tests.explain.test_notation import random_notation

ANSWERS = AnswerParser(Notation(Formula([[8, -9]] * 4), style="textbook"))


@pytest.mark.parametrize("text", ["x8 ∨ ¬x9", "x8 v -x9", "x8 | ~x9", "(x8 ∨ ¬x9)", "8 -9"])
def test_a_clause_is_read(text):
    assert ANSWERS.clause(text) == (8, -9)


@pytest.mark.parametrize("text", ["¬x9 C3", "-x9 by C3", "¬x9 (C3)", "-9 3", "-9^3", "-x9, c3"])
def test_a_forced_literal_is_read(text):
    assert ANSWERS.forced(text) == (-9, 3)


def test_a_round_is_played_in_the_textbook_notation():
    round_ = Practice(JUMP, Options(propagation="scan"), Notation(JUMP, style="textbook"))
    for text in ("d", "d", "d x3", "u"):
        assert round_.answer(text).right
    assert round_.question.example.endswith("as in -x1 C0")
    assert plain(round_.give_up().message) == "Answer: x4 by C0. C0 (¬x3 ∨ x4) forces x4."
    for text in ("x6 C2", "x5 C1", "c", "C3", "l"):
        assert round_.answer(text).right, text
    assert round_.question.example.endswith("as in x1 v -x2 for x1 ∨ ¬x2")
    assert round_.answer("-x1 v -x4").right and round_.answer("@1").right


def test_the_answer_that_is_shown_is_right_when_it_is_typed():
    for seed in range(150):
        rng = Random(seed)
        notation = random_notation(rng)
        signed = [[lit * rng.choice((1, -1)) for lit in lits] for lits in notation.formula.clauses]
        formula = Formula(signed, names=notation.formula.names, labels=notation.formula.labels)
        options = Options(first_clause_number=notation.first_clause_number)
        shown, typed = (Practice(formula, options, notation) for _ in range(2))
        while shown.question:
            answer = plain(shown.give_up().message).removeprefix("Answer: ").split(". ")[0]
            assert typed.answer(answer).right, (answer, notation)
