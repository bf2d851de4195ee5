"""Checking a model, and blocking it so that the search can go on to the next."""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Block, Model, Step
from sattui.solver.state import State
from sattui.theories.equality import is_consistent


def checked_model(state: State) -> tuple[int, ...]:
    """The complete trail by variable, after holding it against the formula as it was read."""
    formula = state.encoded.formula
    model = state.encoded.decode(sorted(state.trail.lits))
    if any(map(set(model).isdisjoint, formula.clauses)) or not is_consistent(formula, model):
        raise AssertionError("the search ended on an assignment that is no model")
    return model


def block(state: State, model: tuple[int, ...]) -> Generator[Step, None, Clause]:
    """Add the clause that says "not this model". It is false, so an ordinary conflict follows."""
    state.stats.blocked += 1
    yield Model(model)
    clause = state.new_clause(lit ^ 1 for lit in reversed(state.trail.lits))
    # Without learning, a flipped decision satisfies the clause for good: it needs no watches.
    if state.options.learns:
        state.keep(clause)
    yield Block(clause.number, state.encoded.decode(clause.lits))
    return clause
