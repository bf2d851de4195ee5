"""Finding unit and false clauses without watches, by looking at the clauses one after another."""

from collections.abc import Generator, Iterable

from sattui.solver.clause import Clause
from sattui.solver.events import Step
from sattui.solver.literals import negate, variable_of
from sattui.solver.state import State


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    """Act on the lowest-numbered clause that is unit or false, then start again from the top."""
    if not state.options.propagates:
        return lowest_false(state)
    trail = state.trail
    while clause := _first_unit_or_false(state):
        if trail.falsifies(clause):
            return clause
        forced = next(lit for lit in clause.lits if trail.is_free(lit))
        yield state.force(forced, clause)
    trail.pending.clear()
    return None


def lowest_false(state: State) -> Clause | None:
    """Return the lowest-numbered false clause. This is all that backtracking looks for."""
    trail = state.trail
    trail.pending.clear()
    candidates: Iterable[Clause]
    if trail.lits and trail.reason_of[variable_of(trail.lits[-1])]:
        # Only assumptions have reasons here. They are all assigned before any clause is looked at.
        candidates = state.encoded.clauses
    elif trail.lits:
        # No clause was false before the newest literal, so a false one must hold its negation.
        candidates = state.encoded.occurrences[negate(trail.lits[-1])]
    else:
        candidates = state.short_clauses
    for clause in candidates:
        state.stats.visits += 1
        if trail.falsifies(clause):
            return clause
    return None


def _first_unit_or_false(state: State) -> Clause | None:
    # This is a hot loop, so it tests each clause in place and calls no function.
    is_true, is_false = state.trail.is_true, state.trail.is_false
    for visited, clause in enumerate(state.clauses.values(), 1):
        has_free_literal = False
        for lit in clause.lits:
            if not is_false[lit]:
                if has_free_literal or is_true[lit]:
                    break
                has_free_literal = True
        else:
            # The loop met no true literal and no second free one, so the clause is unit or false.
            state.stats.visits += visited
            return clause
    state.stats.visits += len(state.clauses)
    return None
