"""Pure literals: those whose negation is in no clause that is still to be satisfied."""

from sattui.solver.events import Pure
from sattui.solver.state import State


def assign_pure(state: State) -> Pure | None:
    """Assign the lowest pure literal, if the rules allow one now and there is one."""
    if not pure_is_allowed(state):
        return None
    for lit in range(0, 2 * state.encoded.size, 2):
        if state.trail.is_free(lit):
            positive, negative = is_wanted(state, lit), is_wanted(state, lit + 1)
            if positive != negative:
                return make_pure(state, lit if positive else lit + 1)
    return None


def pure_is_allowed(state: State) -> bool:
    # Later, a clause that CDCL learns could hold the negation, and analysis would find no reason.
    return state.options.pure and not (state.options.learns and state.stats.decisions)


def is_wanted(state: State, lit: int) -> bool:
    return not all(map(state.trail.satisfies, state.encoded.occurrences[lit]))


def make_pure(state: State, lit: int) -> Pure:
    state.trail.assign(lit)
    state.stats.pure_literals += 1
    return Pure(state.encoded.in_file[lit], state.trail.level)
