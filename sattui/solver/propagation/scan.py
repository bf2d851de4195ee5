"""Finding unit and false clauses without watches, by looking at the clauses one after another."""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Step
from sattui.solver.state import State


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    """Act on the lowest-numbered clause that is unit or false, then start again from the top."""
    if not state.options.propagates:
        return lowest_false(state)
    while clause := _first_unit_or_false(state):
        if state.trail.falsifies(clause):
            return clause
        yield state.force(next(filter(state.trail.is_free, clause.lits)), clause)
    state.trail.pending.clear()
    return None


def _first_unit_or_false(state: State) -> Clause | None:
    is_true, is_false = state.trail.is_true, state.trail.is_false
    for visited, clause in enumerate(state.clauses.values(), 1):
        one_free = False
        for lit in clause.lits:
            if not is_false[lit]:
                if one_free or is_true[lit]:
                    break
                one_free = True
        else:
            state.stats.visits += visited
            return clause
    state.stats.visits += len(state.clauses)
    return None


def lowest_false(state: State) -> Clause | None:
    """Backtracking's test. No clause was false before the newest literal, so try only its own."""
    trail = state.trail
    trail.pending.clear()
    suspects = state.encoded.occurrences[trail.lits[-1] ^ 1] if trail.lits else state.short
    for clause in suspects:
        state.stats.visits += 1
        if trail.falsifies(clause):
            return clause
    return None
