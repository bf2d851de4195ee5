"""Occurrence lists and --watch-rule move, beside the usual watched literals and the scan."""

from sattui import Formula, Options, solve
from sattui.solver.events import Detail, Outcome, Take, Visit
from tests.solver.support import pigeonhole, random_formula, started

WAYS = {
    "scan": {"propagation": "scan"},
    "occurrences": {"propagation": "occurrences"},
    "keep": {},
    "move": {"watch_rule": "move"},
}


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
