"""Forgetting: deleting clauses that slow propagation down more than they help it.

A clause is never deleted while it is the reason of a literal on the trail. The limit on learned
clauses grows each time that it is reached, so the search still comes to an end.
"""

from collections.abc import Iterable

from sattui.solver.clause import Clause
from sattui.solver.events import Forget
from sattui.solver.state import State

TOO_LARGE = 1e20  # Above this, all activities are scaled down, so that no float overflows.
MOST_LIMIT_GROWTH = 10  # The limit grows by a tenth, but by no more than this many clauses.


def bump_clauses(state: State, clauses: Iterable[Clause]) -> None:
    """Raise the activity of the learned ones among `clauses`. Later bumps count for more."""
    originals = len(state.encoded.clauses)
    increment = state.clause_bump
    for clause in clauses:
        if clause.number >= originals:
            clause.activity += increment
    state.clause_bump /= state.options.clause_decay
    if state.clause_bump > TOO_LARGE:
        state.clause_bump /= TOO_LARGE
        for clause in state.learned:
            clause.activity /= TOO_LARGE


def forget(state: State) -> Forget | None:
    """Delete clauses, if the time for it has come and there are clauses to delete."""
    if not state.options.forget:
        return None
    if state.trail.level == 0:
        satisfied = _newly_satisfied(state)
        if satisfied:
            return _delete(state, satisfied, satisfied=True)
    if len(state.learned) > state.learned_limit:
        state.learned_limit += min(MOST_LIMIT_GROWTH, max(1, state.learned_limit // 10))
        inactive = _least_active(state)
        if inactive:
            return _delete(state, inactive, satisfied=False)
    return None


def _newly_satisfied(state: State) -> set[Clause]:
    """Return the clauses that the new literals of level 0 satisfy. They stay satisfied for ever."""
    facts = set(state.trail.lits[state.facts_used :])
    if not facts:
        return set()
    state.facts_used = len(state.trail.lits)
    satisfied = {clause for clause in state.clauses.values() if not facts.isdisjoint(clause.lits)}
    return satisfied - _reasons(state)


def _least_active(state: State) -> set[Clause]:
    """Return up to half of the learned clauses. Reasons and two-literal clauses always stay."""
    reasons = _reasons(state)
    candidates = [clause for clause in state.learned if clause.rest and clause not in reasons]
    # A short clause forces literals more often, so it may be less active and still stay.
    candidates.sort(key=lambda clause: clause.activity / len(clause.lits) ** 3)
    return set(candidates[: len(state.learned) // 2])


def _reasons(state: State) -> set[Clause | None]:
    trail = state.trail
    return {trail.reason_of[trail.variable_table[lit]] for lit in trail.lits}


def _delete(state: State, deleted: set[Clause], satisfied: bool) -> Forget:
    if state.options.watches:
        listed_under = {clause.first for clause in deleted} | {clause.second for clause in deleted}
    else:
        listed_under = {lit for clause in deleted for lit in clause.lits}
    for lit in listed_under:
        state.watches[lit] = [clause for clause in state.watches[lit] if clause not in deleted]
    state.learned = [clause for clause in state.learned if clause not in deleted]
    numbers = tuple(sorted(clause.number for clause in deleted))
    for number in numbers:
        del state.clauses[number]
    state.stats.forgotten += len(numbers)
    state.stats.forget_events += 1
    return Forget(numbers, satisfied)
