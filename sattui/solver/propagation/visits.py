"""What watched literals and occurrence lists share: waiting literals, and visits to clauses."""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Outcome, Step, Take, Visit
from sattui.solver.state import State

Propagation = Generator[Step, None, Clause | None]  # It returns the false clause, if there is one.


def take_pending(state: State) -> int:
    """Take the newest pending literal from a stack, or the oldest from a queue."""
    if state.options.pending == "stack":
        return state.trail.pending.pop()
    return state.trail.pending.popleft()


def counted_visit(
    state: State, clause: Clause, falsified: int, outcome: Outcome, lit: int
) -> Visit:
    """Count one visit, and describe it for the screen."""
    state.stats.visits += 1
    in_file = state.encoded.in_file
    return Visit(clause.number, in_file[falsified], outcome, in_file[lit])


def only_events(propagation: Propagation) -> Propagation:
    """Run `propagation`, but leave out its small steps, when nobody follows them."""
    while True:
        try:
            step = next(propagation)
        except StopIteration as stop:
            conflict: Clause | None = stop.value
            return conflict
        if not isinstance(step, (Take, Visit)):
            yield step
