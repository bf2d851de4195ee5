"""Graph-based backjumping: DPLL that passes over decisions which cannot have caused the conflict.

It keeps no reasons. Whatever could have forced a variable shares a clause with it, so the
neighbours that were assigned earlier stand in for the reason.
"""

from collections.abc import Callable, Generator, Iterable

from sattui.solver.clause import Clause
from sattui.solver.conflicts.backtrack import flip
from sattui.solver.events import Step
from sattui.solver.state import State


def flip_culprit(state: State, conflict: Clause) -> Generator[Step, None, bool]:
    """Flip the latest decision that is to blame. With none to blame, the search is over."""
    trail, kept_with = state.trail, state.kept_with
    decisions = {trail.lits[start] >> 1: trail.lits[start] for start in trail.starts}
    assigned = [lit >> 1 for lit in trail.lits]

    def causes(variable: int) -> Iterable[int] | None:
        if variable in decisions:
            return None
        return state.encoded.neighbours(variable).union(kept_with.get(variable, ()))

    blamed = culprits(assigned, (lit >> 1 for lit in conflict.lits), causes)
    if not blamed:
        return False
    *others, latest = blamed
    level = trail.level_of[latest]
    for variable in assigned[trail.starts[level - 1] :]:
        kept_with.pop(variable, None)
    kept_with[latest] = tuple(others)
    yield flip(state, level, state.encoded.decode(decisions[variable] for variable in blamed))
    return True


def culprits(
    assigned: list[int], dead_end: Iterable[int], causes: Callable[[int], Iterable[int] | None]
) -> list[int]:
    """The decisions, oldest first, behind the variables of `dead_end`. A decision has no causes."""
    suspects, found = set(dead_end), []
    # Walking back along the trail, only the causes that were assigned earlier are still to come.
    for variable in reversed(assigned):
        if variable in suspects:
            if (earlier := causes(variable)) is None:
                found.append(variable)
            else:
                suspects.update(earlier)
    return found[::-1]
