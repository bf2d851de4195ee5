"""The quick test for "every clause is satisfied" agrees with a look at every clause."""

from random import Random

from sattui.explain.satisfied import all_satisfied
from sattui.formula.cnf import Formula
from sattui.formula.generators.families import random_ksat
from sattui.solver.options import Options
from sattui.timeline.timeline import Timeline


def test_the_answer_is_right_wherever_the_run_moves():
    random = Random(1)
    answers = set()
    for seed in range(12):
        timeline = Timeline(random_ksat(8, 10, seed=seed), Options(all_models=True))
        for _ in range(60):
            timeline.seek(timeline.position + random.choice([1, 1, 1, 2, -1, -3]))
            moment = timeline.moment
            expected = all(moment.status(number) == "satisfied" for number in range(10))
            assert all_satisfied(moment) == expected
            answers.add(expected)
    assert answers == {True, False}


def test_no_clause_is_satisfied_at_once_and_an_empty_clause_never():
    assert all_satisfied(Timeline(Formula([]), Options()).moment)
    assert not all_satisfied(Timeline(Formula([()]), Options()).moment)
