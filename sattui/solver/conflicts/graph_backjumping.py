"""Graph-based backjumping: DPLL that passes over decisions which cannot have caused the conflict.

This algorithm keeps no reasons. It knows only which variables are neighbours, which means that
they share a clause. Whatever forced a variable must be among its neighbours that were assigned
earlier, so the algorithm takes all of those as the causes.
"""

from collections.abc import Callable, Generator, Iterable

from sattui.solver.clause import Clause
from sattui.solver.conflicts.backtrack import flip
from sattui.solver.events import Step
from sattui.solver.literals import variable_of
from sattui.solver.state import State


def flip_culprit(state: State, conflict: Clause) -> Generator[Step, None, bool]:
    """Flip the latest decision that is to blame. Return False if none is: the search is over."""
    trail = state.trail
    variable_table = trail.variable_table
    assigned = [variable_table[lit] for lit in trail.lits]
    decision_of = {assigned[place]: trail.lits[place] for place in trail.starts}

    def causes(variable: int) -> Iterable[int] | None:
        if variable in decision_of:
            return None
        return state.encoded.neighbours(variable).union(state.other_culprits.get(variable, ()))

    blamed = culprits(assigned, map(variable_of, conflict.lits), causes)
    if not blamed:
        return False

    *others, latest = blamed
    level = trail.level_of[latest]
    for undone in assigned[trail.starts[level - 1] :]:
        state.other_culprits.pop(undone, None)
    # The flip holds only while the other culprits do, so they become causes of the new literal.
    state.other_culprits[latest] = tuple(others)
    yield flip(state, level, state.encoded.decode(decision_of[variable] for variable in blamed))
    return True


def culprits(
    assigned: list[int], dead_end: Iterable[int], causes: Callable[[int], Iterable[int] | None]
) -> list[int]:
    """Return the decided variables that the variables of `dead_end` depend on, oldest first.

    `assigned` has the variables in the order of the trail. `causes` gives None for a decision.
    """
    suspects = set(dead_end)
    found = []
    # The loop goes from new to old, so a cause that was assigned later is never reached.
    for variable in reversed(assigned):
        if variable in suspects:
            its_causes = causes(variable)
            if its_causes is None:
                found.append(variable)
            else:
                suspects.update(its_causes)
    found.reverse()
    return found
