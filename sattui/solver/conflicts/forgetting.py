"""Deleting clauses that no longer earn their visits. A reason is never deleted.

The limit on learned clauses grows each time that it is reached, so the search still ends.
"""

from collections.abc import Iterable

from sattui.solver.clause import Clause
from sattui.solver.events import Forget
from sattui.solver.state import State

TOO_LARGE = 1e20
LIMIT_GROWTH = 10  # clauses, or a tenth of a smaller limit


def bump_clauses(state: State, clauses: Iterable[Clause]) -> None:
    originals, increment = len(state.encoded.clauses), state.clause_bump
    for clause in clauses:
        if clause.number >= originals:
            clause.activity += increment
    state.clause_bump /= state.options.clause_decay
    if state.clause_bump > TOO_LARGE:
        state.clause_bump /= TOO_LARGE
        for clause in state.learned:
            clause.activity /= TOO_LARGE


def forget(state: State) -> Forget | None:
    """Delete clauses, if it is time to and there are any to delete."""
    if not state.options.forget:
        return None
    if state.trail.level == 0 and (satisfied := _newly_satisfied(state)):
        return _delete(state, satisfied, satisfied=True)
    if len(state.learned) > state.learned_limit and (inactive := _inactive(state)):
        return _delete(state, inactive, satisfied=False)
    return None


def _newly_satisfied(state: State) -> set[Clause]:
    facts = set(state.trail.lits[state.swept :])
    if not facts:
        return set()
    state.swept = len(state.trail.lits)
    satisfied = {clause for clause in state.clauses.values() if not facts.isdisjoint(clause.lits)}
    return satisfied - _reasons(state)


def _inactive(state: State) -> set[Clause]:
    """The less active half of the learned clauses, but for reasons and two-literal clauses."""
    state.learned_limit += min(LIMIT_GROWTH, max(1, state.learned_limit // 10))
    reasons = _reasons(state)
    loose = [clause for clause in state.learned if clause.rest and clause not in reasons]
    # A short clause forces literals more often, so it may be less active and still stay.
    loose.sort(key=lambda clause: clause.activity / len(clause.lits) ** 3)
    return set(loose[: len(state.learned) // 2])


def _reasons(state: State) -> set[Clause | None]:
    return {state.trail.reason_of[lit >> 1] for lit in state.trail.lits}


def _delete(state: State, doomed: set[Clause], satisfied: bool) -> Forget:
    for lit in {clause.first for clause in doomed} | {clause.second for clause in doomed}:
        state.watches[lit] = [clause for clause in state.watches[lit] if clause not in doomed]
    state.learned = [clause for clause in state.learned if clause not in doomed]
    numbers = tuple(sorted(clause.number for clause in doomed))
    for number in numbers:
        del state.clauses[number]
    state.stats.forgotten += len(numbers)
    state.stats.forget_events += 1
    return Forget(numbers, satisfied)
