import pytest
from pysat.solvers import Solver

from sattui import InputError, parse_formula


def models(formula):
    """Every model, by PySAT, over the variables that occur."""
    found = []
    with Solver(name="minisat22", bootstrap_with=[list(c) for c in formula.clauses]) as solver:
        occurring = set(formula.variables)
        while solver.solve():
            found.append([lit for lit in solver.get_model() if abs(lit) in occurring])
            solver.add_clause([-lit for lit in found[-1]])
    return found


def refusal(text, **options):
    with pytest.raises(InputError) as caught:
        parse_formula(text, **options)
    return caught.value


def spelled(formula):
    """The clauses in the user's names: "a -b, c"."""
    return ", ".join(
        " ".join("-" * (lit < 0) + formula.names.get(abs(lit), str(abs(lit))) for lit in clause)
        for clause in formula.clauses
    )


def assert_warns(formula, *expected):
    """The warnings are these and no others: each is a line and a part of its text."""
    assert len(formula.warnings) == len(expected), formula.warnings
    for line, part in expected:
        assert any(f", line {line}: " in w and part in w for w in formula.warnings), (
            formula.warnings
        )
