"""CDCL's answer to a conflict: learn a clause, and jump to the level where it forces a literal."""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.conflicts.analysis import Resolvent, analyse
from sattui.solver.conflicts.forgetting import bump_clauses
from sattui.solver.conflicts.minimize import minimize
from sattui.solver.events import Backjump, Learn, Step
from sattui.solver.literals import variable_of
from sattui.solver.state import State
from sattui.solver.trail import Trail


def learn_and_backjump(state: State, conflict: Clause) -> Generator[Step, None, bool]:
    """Answer a conflict above level 0. Return True, since the search can always go on."""
    trail = state.trail
    resolvent = analyse(trail, conflict, state.options.learn)
    lits = trail.newest_first(minimize(trail, resolvent.lits, state.options.minimize))
    learned = state.new_clause(lits)
    state.keep(learned)
    state.learned.append(learned)
    _bump_activities(state, resolvent, conflict, learned)
    state.stats.learned += 1
    state.stats.learned_literals += len(lits)
    yield Learn(learned.number, state.encoded.decode(lits))

    level = backjump_level(trail, lits)
    skipped = trail.level - level - 1
    state.undo_to(level)
    state.stats.jumps += 1
    state.stats.levels_skipped += skipped
    yield Backjump(level, skipped)

    # The jump has unassigned the first literal and left the others false, so the clause is unit.
    yield state.force(lits[0], learned)
    return True


def backjump_level(trail: Trail, lits: list[int]) -> int:
    """Return the highest level among the literals after the first. `lits` are newest first."""
    if len(lits) < 2:
        return 0
    return trail.level_of[variable_of(lits[1])]


def _bump_activities(state: State, resolvent: Resolvent, conflict: Clause, learned: Clause) -> None:
    """Raise the activity of the variables and the clauses that took part in the conflict."""
    level_of = state.trail.level_of
    state.heuristic.bump([variable for variable in resolvent.seen if level_of[variable] > 0])
    if state.options.forget:
        bump_clauses(state, [conflict, learned, *resolvent.reasons])
