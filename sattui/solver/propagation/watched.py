"""Unit propagation with two watched literals.

Each clause watches two of its literals. While neither watch is false, the clause cannot be unit or
false. So when a literal becomes false, only the clauses that watch it need a visit.

When propagation is over, a clause may still have a false watch. Then it also has a true literal,
from the same level or a lower one. Going back undoes the higher levels first, so that clause never
loses its true literal while the watch stays false. That is why going back moves no watch.

With --watch-rule move, a false watch looks for another literal even in a satisfied clause.
"""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Outcome, Step, Take, Visit
from sattui.solver.literals import negate
from sattui.solver.propagation.visits import counted_visit, take_pending
from sattui.solver.state import State
from sattui.solver.trail import Trail


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    """Propagate until no literal is pending. If a clause becomes false, stop and return it."""
    trail = state.trail
    while trail.pending:
        lit = take_pending(state)
        yield Take(state.encoded.in_file[lit])
        false_watch = negate(lit)

        # The loop goes over a copy, because a clause leaves the list when its watch moves.
        for clause in list(state.watches[false_watch]):
            # If the other watch is true, the clause is satisfied and nothing has to change.
            other_watch = _other_watch(clause, false_watch)
            is_satisfied = trail.is_true[other_watch]
            if is_satisfied and state.options.watch_rule == "keep":
                yield counted_visit(state, clause, false_watch, Outcome.SATISFIED, other_watch)
                continue

            # Otherwise the clause looks for another literal to watch.
            spare = _find_spare(trail, clause)
            if spare is not None:
                yield move_watch(state, clause, false_watch, spare)
                continue

            # There is none, so only the other watch can still satisfy the clause.
            if is_satisfied:
                yield counted_visit(state, clause, false_watch, Outcome.SATISFIED, other_watch)
                continue
            if trail.is_false[other_watch]:
                yield counted_visit(state, clause, false_watch, Outcome.FALSE, other_watch)
                return clause
            yield counted_visit(state, clause, false_watch, Outcome.UNIT, other_watch)
            yield state.force(other_watch, clause)
    return None


def move_watch(state: State, clause: Clause, old: int, new: int) -> Visit:
    """Make `clause` watch `new` in place of `old`. The two literals swap their places."""
    clause.rest[clause.rest.index(new)] = old
    clause.first = _other_watch(clause, old)
    clause.second = new
    state.watches[old].remove(clause)
    state.watches[new].append(clause)
    return counted_visit(state, clause, old, Outcome.MOVED, new)


def _other_watch(clause: Clause, watch: int) -> int:
    return clause.second if clause.first == watch else clause.first


def _find_spare(trail: Trail, clause: Clause) -> int | None:
    """Return the first literal of `clause` that is not watched and not false, if there is one."""
    for lit in clause.rest:
        if not trail.is_false[lit]:
            return lit
    return None
