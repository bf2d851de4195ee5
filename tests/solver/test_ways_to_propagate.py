"""Occurrence lists and --watch-rule move, beside the usual watched literals and the scan."""

import pytest

from sattui import Formula, Options, as_json, events, solve
from sattui.formula.assumptions import with_assumptions
from sattui.solver.events import Detail, Outcome, Take, Visit
from sattui.solver.option_table import TABLE
from tests.solver.legality import check_run
from tests.solver.support import brute_force, pigeonhole, random_formula, started

WAYS = {
    "scan": {"propagation": "scan"},
    "occurrences": {"propagation": "occurrences"},
    "keep": {},
    "move": {"watch_rule": "move"},
}
TECHNIQUES_ON = {"preset": "minisat", "restart_first": 1, "forget_first": 1}
OTHER_VALUES = {
    "decide": (-5, 3), "assume": (2, -4), "restart_first": 2, "restart_factor": 1.1,
    "forget_first": 2, "var_decay": 0.5, "clause_decay": 0.5, "random_frequency": 0.5, "seed": 3,
    "first_clause_number": 1,
}  # fmt: skip


def first_visits(clauses, **options):
    """Return the visits that the first literal causes."""
    _, steps = started(Formula(clauses), Options(**options), Detail.VISITS)
    visits = []
    for step in steps:
        if isinstance(step, Take) and visits:
            break
        if isinstance(step, Visit):
            visits.append(step)
    return visits


def test_every_clause_with_the_false_literal_is_visited_in_order():
    clauses = [[2, 3, -1], [1, 2], [-1, 4], [5, -1, 4], [-1, -4], [-1, 5]]
    assert first_visits(clauses, propagation="occurrences") == [
        Visit(0, -1, Outcome.OPEN, 2),
        Visit(2, -1, Outcome.UNIT, 4),
        Visit(3, -1, Outcome.SATISFIED, 4),
        Visit(4, -1, Outcome.FALSE, -1),
    ]


def test_only_the_rule_move_takes_a_false_watch_from_a_satisfied_clause():
    clauses = [[-1, 2], [-1, 2, 3], [2, -1]]
    stays = Visit(2, -1, Outcome.SATISFIED, 2)
    assert first_visits(clauses)[1:] == [Visit(1, -1, Outcome.SATISFIED, 2), stays]
    assert first_visits(clauses, watch_rule="move")[1:] == [Visit(1, -1, Outcome.MOVED, 3), stays]


def test_dpll_makes_the_same_search_however_it_propagates():
    for formula in [pigeonhole(4), *(random_formula(seed, 20) for seed in range(15))]:
        results = [solve(formula, Options(algorithm="dpll", **way)) for way in WAYS.values()]
        counts = {(r.verdict, r.stats.decisions, r.stats.conflicts) for r in results}
        assert len(counts) == 1 and all(r.model == results[0].model for r in results)


def test_each_idea_saves_visits():
    formula = random_formula(1, 30)
    visits = {
        name: solve(formula, Options(algorithm="dpll", **way)).stats.visits
        for name, way in WAYS.items()
    }
    assert visits["scan"] > visits["occurrences"] > max(visits["move"], visits["keep"])


def settings_of(option):
    """Return ways to set `option`, each with the technique that gives it an effect."""
    if isinstance(option.values, tuple):
        values = option.values
    elif option.values is bool:
        values = (True,)
    else:
        values = (OTHER_VALUES[option.name],)
    is_idle = option.is_idle(Options())
    return [(TECHNIQUES_ON if is_idle else {}) | {option.name: value} for value in values]


@pytest.mark.parametrize("way", ["occurrences", "move"])
def test_the_new_ways_are_legal_with_every_value_of_every_option(way):
    settings = [one for name in TABLE if name not in WAYS[way] for one in settings_of(TABLE[name])]
    settings.append({"heuristic": lambda view: -view.unassigned[-1]})
    for formula in (random_formula(1, 10, 5.5), random_formula(2, 11, 3.9)):
        for setting in settings:
            options = Options(**setting, **WAYS[way])
            run = list(map(as_json, events(formula, options)))
            assumed = with_assumptions(formula, options.assume)
            check_run(assumed, options, run)
            assert run[-1]["result"] == ("SAT" if brute_force(assumed) else "UNSAT"), setting


@pytest.mark.parametrize("way", ["occurrences", "keep", "move"])
def test_the_count_of_visits_is_the_number_of_visits_that_w_shows(way):
    formula, options = random_formula(1, 20), Options(**WAYS[way])
    _, steps = started(formula, options, Detail.VISITS)
    assert sum(isinstance(step, Visit) for step in steps) == solve(formula, options).stats.visits
