"""Assigning to options, and the warnings about options whose technique is off."""

import copy
import pickle
from dataclasses import replace

import pytest

from sattui import Formula, Options, UsageError, as_json, events, solve
from sattui.formula.generators.families import pigeonhole
from sattui.solver.option_table import TABLE

FORMULA = pigeonhole(4, 3)
CHANGES = {
    "algorithm": "backtracking",
    "preset": "minisat",
    "heuristic": "VSIDS",
    "phase": "false",
    "decide": [-5, 7],
    "propagation": "scan",
    "pending": "queue",
    "learn": "decision",
    "all_models": True,
}


def steps(options):
    return list(map(as_json, events(FORMULA, options)))


@pytest.mark.parametrize(("name", "value"), CHANGES.items())
def test_assigning_an_option_is_like_giving_it(name, value):
    options = Options()
    setattr(options, name, value)
    given = Options(**{name: value})
    assert vars(options) == vars(given)
    assert steps(options) == steps(given)
    assert options.replace(seed=1) == given.replace(seed=1)


def test_backtracking_that_was_assigned_does_not_propagate():
    options = Options()
    options.algorithm = "backtracking"
    assert solve(FORMULA, options).stats.propagations == 0


def test_a_wrong_value_is_refused_at_once_and_changes_nothing():
    options = Options(algorithm="dpll")
    with pytest.raises(UsageError, match="--algorithm is one of"):
        options.algorithm = "walksat"
    assert vars(options) == vars(Options(algorithm="dpll"))


def test_assignments_may_come_in_any_order_and_the_run_checks_the_combination():
    options = Options(heuristic="vsids")
    options.algorithm = "dpll"
    with pytest.raises(UsageError, match="--heuristic vsids needs CDCL"):
        solve(FORMULA, options)
    options.heuristic = "order"
    assert steps(options) == steps(Options(algorithm="dpll"))


def test_none_unsets_an_option_that_the_preset_had_set():
    options = Options(preset="minisat")
    options.phase = None
    assert (options.phase, options.heuristic, options.forget) == (None, "vsids", True)


def test_an_assignment_disturbs_neither_a_copy_nor_a_run_that_has_begun():
    options = Options()
    twins = [copy.copy(options), pickle.loads(pickle.dumps(options))]
    begun = events(FORMULA, options)
    options.algorithm = "backtracking"
    assert list(map(as_json, begun)) == steps(Options())
    assert [twin.replace().algorithm for twin in twins] == ["cdcl", "cdcl"]


IDLE = [
    ({"var_decay": 0.5}, {"heuristic": "vsids"}, "--heuristic vsids"),
    ({"random_frequency": 0.9}, {"heuristic": "vsids"}, "--heuristic vsids"),
    ({"forget_first": 1}, {"forget": True}, "--forget"),
    ({"clause_decay": 0.1}, {"forget": True}, "--forget"),
    ({"restart_first": 1}, {"restarts": "luby"}, "--restarts luby or geometric"),
    ({"restart_factor": 3}, {"restarts": "geometric"}, "--restarts luby or geometric"),
    ({"first_phase": "false"}, {"phase": "saved"}, "--phase saved"),
    ({"seed": 3}, {"heuristic": "random"}, "--heuristic random or --random-frequency"),
    (
        {"pending": "queue", "algorithm": "backtracking"},
        {"algorithm": "dpll"},
        "watched literals or occurrence lists",
    ),
    (
        {"watch_rule": "move", "propagation": "occurrences"},
        {"propagation": "watched"},
        "watched literals",
    ),
    (
        {"propagation": "scan", "algorithm": "backtracking"},
        {"algorithm": "dpll"},
        "an algorithm that propagates",
    ),
]


@pytest.mark.parametrize(("given", "switch_on", "needs"), IDLE)
def test_an_option_whose_technique_is_off_gets_a_warning_and_has_no_effect(given, switch_on, needs):
    name = next(iter(given))
    options = Options(**given)
    assert options.warnings() == [f"{TABLE[name].flag} has no effect here: it needs {needs}"]
    assert steps(options) == steps(options.replace(**{name: None}))
    assert options.warnings(except_for=[name]) == []
    assert options.replace(**switch_on).warnings() == []


@pytest.mark.parametrize(
    "given",
    [
        {"preset": "minisat"},
        {"preset": "minisat", "phase": "true", "restarts": "none"},
        {"algorithm": "dpll", "restarts": "none", "forget": False},
    ],
)
def test_a_preset_and_a_switch_that_is_off_get_no_warning(given):
    assert Options(**given).warnings() == []


def test_a_formula_still_takes_and_shows_its_equalities():
    formula = Formula([[1], [2], [-3]], equalities={1: ("a", "b"), 2: ("b", "c"), 3: ("a", "c")})
    assert formula.equalities[3] == ("a", "c")
    assert solve(formula).verdict == "UNSAT"
    assert solve(replace(formula, equalities={})).verdict == "SAT"
