"""The answer of backtracking and DPLL to a conflict: try the other value of the latest decision."""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Backtrack, Step
from sattui.solver.literals import negate
from sattui.solver.state import State


def flip_latest(state: State, conflict: Clause) -> Generator[Step, None, bool]:
    """Answer a conflict above level 0. Return True, since the search can always go on."""
    yield flip(state, state.trail.level)
    return True


def flip(state: State, level: int, culprits: tuple[int, ...] = ()) -> Backtrack:
    """Undo the decision of `level`, and make its negation true.

    The solver has no choice about the new literal. So it is not a decision, and it joins the level
    below.
    """
    trail = state.trail
    decision = trail.lits[trail.starts[level - 1]]
    flipped = negate(decision)
    skipped = trail.level - level
    state.undo_to(level - 1)
    trail.assign(flipped)

    state.stats.backtracks += 1
    if skipped > 0:
        state.stats.jumps += 1
        state.stats.levels_skipped += skipped
    return Backtrack(level - 1, state.encoded.in_file[flipped], skipped, culprits)
