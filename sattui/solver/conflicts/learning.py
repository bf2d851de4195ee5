"""CDCL's answer to a conflict: learn a clause, and jump to the level where it forces a literal."""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.conflicts.analysis import Resolvent, analyse
from sattui.solver.conflicts.forgetting import bump_clauses
from sattui.solver.conflicts.minimize import minimize
from sattui.solver.events import Backjump, Learn, Step
from sattui.solver.state import State
from sattui.solver.trail import Trail


def learn_and_backjump(state: State, conflict: Clause) -> Generator[Step, None, bool]:
    trail, stats, options = state.trail, state.stats, state.options
    resolvent = analyse(trail, conflict, options.learn)
    lits = trail.newest_first(minimize(trail, resolvent.lits, options.minimize))
    learned = state.new_clause(lits)
    state.keep(learned)
    state.learned.append(learned)
    _bump(state, resolvent, conflict, learned)
    stats.learned += 1
    yield Learn(learned.number, state.encoded.decode(lits))

    level = backjump_level(trail, lits)
    skipped = trail.level - level - 1
    state.undo_to(level)
    stats.jumps += 1
    stats.levels_skipped += skipped
    yield Backjump(level, skipped)
    yield state.force(lits[0], learned)
    return True


def backjump_level(trail: Trail, lits: list[int]) -> int:
    """The lowest level at which all of `lits`, newest first, but the first are still false."""
    return trail.level_of[lits[1] >> 1] if len(lits) > 1 else 0


def _bump(state: State, resolvent: Resolvent, conflict: Clause, learned: Clause) -> None:
    """Credit the variables and the clauses that took part in the conflict."""
    level_of = state.trail.level_of
    state.heuristic.bump([variable for variable in resolvent.seen if level_of[variable]])
    if state.options.forget:
        bump_clauses(state, [conflict, learned, *resolvent.reasons])
