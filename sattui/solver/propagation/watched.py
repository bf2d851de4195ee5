"""Unit propagation with two watched literals.

Invariant: once nothing is pending, a clause with a false watch has a true literal, of the same
level or a lower one. So only the clauses that watch a newly false literal need a visit, and
backtracking, which undoes later literals first, need not move any watch.
"""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Outcome, Step, Take, Visit
from sattui.solver.state import State


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    """Propagate until nothing is pending, or return the clause that was found false."""
    trail = state.trail
    while trail.pending:
        lit = trail.pending.pop() if state.options.pending == "stack" else trail.pending.popleft()
        yield Take(state.encoded.in_file[lit])
        falsified = lit ^ 1
        for clause in list(state.watches[falsified]):
            other = _other_watch(clause, falsified)
            spare = next((lit for lit in clause.rest if not trail.is_false[lit]), None)
            if trail.is_true[other]:
                yield _visit(state, clause, falsified, Outcome.SATISFIED, other)
            elif spare is not None:
                yield move_watch(state, clause, falsified, spare)
            elif trail.is_false[other]:
                yield _visit(state, clause, falsified, Outcome.FALSE, other)
                return clause
            else:
                yield _visit(state, clause, falsified, Outcome.UNIT, other)
                yield state.force(other, clause)
    return None


def move_watch(state: State, clause: Clause, old: int, new: int) -> Visit:
    """Swap the false watch `old` with the unwatched literal `new`."""
    clause.rest[clause.rest.index(new)] = old
    clause.first, clause.second = _other_watch(clause, old), new
    state.watches[old].remove(clause)
    state.watches[new].append(clause)
    return _visit(state, clause, old, Outcome.MOVED, new)


def _other_watch(clause: Clause, watch: int) -> int:
    return clause.second if clause.first == watch else clause.first


def _visit(state: State, clause: Clause, falsified: int, outcome: Outcome, lit: int) -> Visit:
    state.stats.visits += 1
    in_file = state.encoded.in_file
    return Visit(clause.number, in_file[falsified], outcome, in_file[lit])
