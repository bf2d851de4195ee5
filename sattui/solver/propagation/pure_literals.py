"""Pure literals. A literal is pure when no unsatisfied clause holds its negation.

Making a pure literal true can satisfy clauses, but it cannot make any clause false.
"""

from sattui.solver.events import Pure
from sattui.solver.literals import make_literal, negate
from sattui.solver.state import State


def assign_pure(state: State) -> Pure | None:
    """Assign the lowest pure literal, if there is one and the rules allow it now."""
    if not pure_is_allowed(state):
        return None
    for variable in state.trail.free_variables():
        positive = make_literal(variable)
        positive_occurs = is_in_unsatisfied_clause(state, positive)
        negative_occurs = is_in_unsatisfied_clause(state, negate(positive))
        if positive_occurs != negative_occurs:
            return make_pure(state, make_literal(variable, negative=negative_occurs))
    return None


def pure_is_allowed(state: State) -> bool:
    """Tell whether a pure literal may be assigned now.

    CDCL allows one only before its first decision. Later, a learned clause could hold the negation
    of the pure literal, and conflict analysis would find no reason for it.
    """
    if state.options.learns and state.stats.decisions > 0:
        return False
    return state.options.pure


def is_in_unsatisfied_clause(state: State, lit: int) -> bool:
    return not all(map(state.trail.satisfies, state.encoded.occurrences[lit]))


def make_pure(state: State, lit: int) -> Pure:
    """Make the pure literal `lit` true. It has no reason, and it opens no level."""
    state.trail.assign(lit)
    state.stats.pure_literals += 1
    return Pure(state.encoded.in_file[lit], state.trail.level)
