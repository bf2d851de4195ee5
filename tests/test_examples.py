"""Each example does what its comment tells the student to watch for."""

import pytest

import sattui
from sattui.formula.examples import examples

PATHS = {example.path.stem: example.path for example in examples()}


def events(name, kind, **options):
    run = sattui.events(sattui.read_formula(PATHS[name]), sattui.Options(**options))
    return [event for event in run if sattui.as_json(event)["event"] == kind]


@pytest.mark.parametrize("name", PATHS)
def test_it_is_clean_and_says_what_to_watch(name):
    formula = sattui.read_formula(PATHS[name])
    assert not formula.warnings
    assert formula.comment.splitlines()[1].startswith("Watch")


def test_the_promises_hold():
    assert not events("propagation", "decide")
    assert events("first-conflict", "learn")[0].lits[0] == -4
    assert (events("backjump", "conflict")[0].level, events("backjump", "backjump")[0].level) == (
        5,
        1,
    )
    assert len(events("thrashing", "conflict", algorithm="dpll")) == 30
    assert [event.lits for event in events("thrashing", "learn")] == [(-6, -1), (-1,)]
    lengths = [
        len(events("minimize", "learn", minimize=m)[0].lits) for m in ("none", "local", "recursive")
    ]
    assert lengths == [5, 3, 2]
    assert len(events("queens", "model", all_models=True)) == 2
    assert events("pigeonhole", "end")[0].result == events("unsat", "end")[0].result == "UNSAT"
    small = {"preset": "minisat", "restart_first": 3, "forget_first": 5}
    assert events("random", "restart", **small)
    assert any(not event.satisfied for event in events("random", "forget", **small))
