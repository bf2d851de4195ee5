"""Unit propagation with two watched literals.

Invariant: once nothing is pending, a clause with a false watch has a true literal, of the same
level or a lower one. So only the clauses that watch a newly false literal need a visit, and
backtracking, which undoes later literals first, need not move any watch.
"""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Detail, Outcome, Propagate, Step, Take, Visit
from sattui.solver.state import State


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    """Propagate until nothing is pending, or return the clause that was found false.

    Most of a run's time goes here, so the fields are held in locals and Trail.assign is spelled
    out: a call for each literal would cost more than the work that it does.
    """
    trail, watches, stats, in_file = state.trail, state.watches, state.stats, state.problem.in_file
    is_true, is_false, lits, pending = trail.is_true, trail.is_false, trail.lits, trail.pending
    level_of, place_of, reason_of = trail.level_of, trail.place_of, trail.reason_of
    level = trail.level
    take = pending.pop if state.options.pending == "stack" else pending.popleft
    show_events, show_visits = state.detail >= Detail.EVENTS, state.detail >= Detail.VISITS

    while pending:
        falsified = take() ^ 1
        if show_visits:
            yield Take(-in_file[falsified])
        watchers = watches[falsified]
        staying = watches[falsified] = []
        for clause in watchers:
            other = clause.first
            if other == falsified:
                other = clause.second
            if is_true[other]:
                staying.append(clause)
                if show_visits:
                    yield _visit(state, clause, falsified, Outcome.SATISFIED, other)
                continue

            for lit in clause.rest:
                if not is_false[lit]:
                    rest = clause.rest
                    rest[rest.index(lit)] = falsified
                    clause.first = other
                    clause.second = lit
                    watches[lit].append(clause)
                    if show_visits:
                        yield _visit(state, clause, falsified, Outcome.MOVED, lit)
                    break
            else:  # every literal but the other watch is false
                staying.append(clause)
                if show_visits:
                    outcome = Outcome.FALSE if is_false[other] else Outcome.UNIT
                    yield _visit(state, clause, falsified, outcome, other)
                if is_false[other]:
                    visited = watchers.index(clause) + 1
                    staying += watchers[visited:]
                    stats.visits += visited
                    return clause
                variable = other >> 1
                is_true[other] = is_false[other ^ 1] = True
                level_of[variable] = level
                place_of[variable] = len(lits)
                reason_of[variable] = clause
                lits.append(other)
                pending.append(other)
                stats.propagations += 1
                if show_events:
                    yield Propagate(in_file[other], level, clause.number)
        stats.visits += len(watchers)
    return None


def move_watch(state: State, clause: Clause, old: int, new: int) -> Visit:
    """Move one watch on its own, as a student does on paper."""
    clause.rest[clause.rest.index(new)] = old
    clause.first, clause.second = clause.second if clause.first == old else clause.first, new
    state.watches[old].remove(clause)
    state.watches[new].append(clause)
    state.stats.visits += 1
    return _visit(state, clause, old, Outcome.MOVED, new)


def _visit(state: State, clause: Clause, falsified: int, outcome: Outcome, lit: int) -> Visit:
    in_file = state.problem.in_file
    return Visit(clause.number, in_file[falsified], outcome, in_file[lit])
