"""Formulas, oracles and short cuts that the solver's and the timeline's tests share."""

import csv
from itertools import combinations, product
from pathlib import Path
from random import Random

from pysat.solvers import Minisat22

from sattui import Formula, Options, as_json, events, read_formula
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Detail
from sattui.solver.search import search
from sattui.solver.state import State
from tests.solver.legality import check_run

EXERCISE = Path(__file__).parents[2] / "cnf" / "exercise.cnf"
ALGORITHMS = ("cdcl", "dpll", "backtracking", "backjumping")
BUSY = {"preset": "minisat", "restart_first": 2, "forget_first": 3}  # everything fires early


def exercise():
    return read_formula(EXERCISE)


def random_formula(seed, variables=12, ratio=4.3, lengths=(3,)):
    dice = Random(seed)
    picks = (
        dice.sample(range(1, variables + 1), dice.choice(lengths))
        for _ in range(round(variables * ratio))
    )
    return Formula([[dice.choice((v, -v)) for v in pick] for pick in picks], variables)


def random_equalities(seed, terms="abcde"):
    """Ten atoms over five terms, and two plain variables."""
    clauses = random_formula(seed, 12, 2.2, lengths=(2, 2, 3, 3, 3)).clauses
    return Formula(clauses, equalities=dict(enumerate(combinations(terms, 2), 1)))


def pigeonhole(holes):
    places = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    apart = [(-a[h], -b[h]) for h in range(holes) for a, b in combinations(places, 2)]
    return Formula(places + apart)


def dimacs(formula):
    rows = (" ".join(map(str, [*clause, 0])) + "\n" for clause in formula.clauses)
    return f"p cnf {max(formula.variables, default=0)} {len(formula.clauses)}\n" + "".join(rows)


def brute_force(formula):
    """Every model of the clauses, by variable."""
    clauses = [set(clause) for clause in formula.clauses]
    rows = product(*((v, -v) for v in formula.variables))
    return [row for row in rows if not any(clause.isdisjoint(row) for clause in clauses)]


def pysat_verdict(clauses):
    if not all(clauses):
        return "UNSAT"
    with Minisat22(bootstrap_with=[list(clause) for clause in clauses]) as oracle:
        return "SAT" if oracle.solve() else "UNSAT"


def checked_run(formula, **options):
    """The run's events as JSON objects, once the legality checker has passed them."""
    options = Options(**options)
    run = [as_json(event) for event in events(formula, options)]
    check_run(formula, options, run)
    return run


def started(formula, options, detail=Detail.EVENTS, choices=()):
    state = State(EncodedFormula(formula), options, choices)
    state.detail = detail
    return state, search(state)


def of_kind(run, kind):
    return [event for event in run if event["event"] == kind]


def index_rows(folder):
    return list(csv.DictReader((folder / "INDEX.tsv").read_text().splitlines(), delimiter="\t"))
