"""The answer of backtracking and DPLL to a conflict: try the other value of the latest decision."""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Backtrack, Step
from sattui.solver.state import State


def flip_latest(state: State, conflict: Clause) -> Generator[Step, None, bool]:
    yield flip(state, state.trail.level)
    return True


def flip(state: State, level: int, culprits: tuple[int, ...] = ()) -> Backtrack:
    """Flip the decision of `level`. The new literal is no decision: it joins the level below."""
    trail, stats = state.trail, state.stats
    flipped = trail.lits[trail.starts[level - 1]] ^ 1
    skipped = trail.level - level
    state.undo_to(level - 1)
    trail.assign(flipped)
    stats.backtracks += 1
    stats.jumps += skipped > 0
    stats.levels_skipped += skipped
    return Backtrack(level - 1, state.encoded.in_file[flipped], skipped, culprits)
