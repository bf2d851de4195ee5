import pytest
from pysat.solvers import Solver

from sattui import InputError, parse_formula


def models(formula):
    """Return every model that PySAT finds, over the variables that occur in a clause."""
    found = []
    with Solver(name="minisat22", bootstrap_with=[list(c) for c in formula.clauses]) as solver:
        occurring = set(formula.variables)
        while solver.solve():
            found.append([lit for lit in solver.get_model() if abs(lit) in occurring])
            solver.add_clause([-lit for lit in found[-1]])
    return found


def refusal(text, **options):
    """Return the InputError that reading `text` must raise."""
    with pytest.raises(InputError) as caught:
        parse_formula(text, **options)
    return caught.value


def literal_name(formula, lit):
    name = formula.names.get(abs(lit), str(abs(lit)))
    return f"-{name}" if lit < 0 else name


def spelled(formula):
    """Return the clauses with the user's names, such as "a -b, c"."""
    return ", ".join(
        " ".join(literal_name(formula, lit) for lit in clause) for clause in formula.clauses
    )


def assert_warns(formula, *expected):
    """Assert that there are exactly these warnings. Each is a line and a part of its text."""
    assert len(formula.warnings) == len(expected), formula.warnings
    for line, part in expected:
        assert any(f", line {line}: " in w and part in w for w in formula.warnings), (
            formula.warnings
        )
