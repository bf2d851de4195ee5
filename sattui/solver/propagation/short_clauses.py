"""Clauses with no literal or with one. They cannot have two watches, so they are handled first."""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Step
from sattui.solver.state import State


def assign_short_clauses(state: State) -> Generator[Step, None, Clause | None]:
    """Make the literal of each one-literal clause true. Return a false clause if there is one."""
    if not state.options.propagates:
        yield from _assign_assumptions(state)
        return None
    while state.short_clauses:
        clause = state.short_clauses.popleft()
        state.stats.visits += 1
        if state.trail.falsifies(clause):
            return clause
        if not state.trail.satisfies(clause):
            yield state.force(clause.lits[0], clause)
    return None


def _assign_assumptions(state: State) -> Generator[Step, None, None]:
    """Backtracking forces nothing, but it too starts from the assumptions."""
    encoded = state.encoded
    for clause in encoded.clauses[encoded.formula.own_clause_count :]:
        if state.trail.is_free(clause.lits[0]):
            yield state.force(clause.lits[0], clause)
