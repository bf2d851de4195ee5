"""Checking a model, and blocking it so that the search can go on to the next one."""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.early_stop import whole_model
from sattui.solver.events import Block, Model, Step
from sattui.solver.literals import negate
from sattui.solver.state import State


def checked_model(state: State) -> tuple[int, ...]:
    """Return the trail's model, sorted by variable, after testing it on the original formula."""
    formula = state.encoded.formula
    model = state.encoded.decode(sorted(state.trail.lits))
    if not state.trail.is_complete:
        model = whole_model(formula, model)
    true = set(model)
    has_false_clause = any(map(true.isdisjoint, formula.clauses))
    if has_false_clause or (formula.theory and formula.theory.conflict_in(model)):
        raise AssertionError("the search ended on an assignment that is no model")
    return model


def block(state: State, model: tuple[int, ...]) -> Generator[Step, None, Clause]:
    """Add the clause that says "not this model". It is false, so an ordinary conflict follows."""
    state.stats.blocked += 1
    yield Model(model)
    clause = state.new_clause(map(negate, reversed(state.trail.lits)))
    # The other algorithms flip a decision next. That satisfies the clause for the rest of the run.
    if state.options.learns:
        state.keep(clause)
    yield Block(clause.number, state.encoded.decode(clause.lits))
    return clause
