"""Unit propagation with occurrence lists. It lies halfway between scan.py and watched.py.

A clause can become unit or false only when one of its literals becomes false. So each literal has a
list of all the clauses that it occurs in, and only those get a visit. Nothing ever moves.
"""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Outcome, Step, Take
from sattui.solver.literals import negate
from sattui.solver.propagation.visits import counted_visit, take_pending
from sattui.solver.state import State
from sattui.solver.trail import Trail


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    """Propagate until no literal is pending. If a clause becomes false, stop and return it."""
    while state.trail.pending:
        lit = take_pending(state)
        yield Take(state.encoded.in_file[lit])
        falsified = negate(lit)

        # The state keeps these lists as if each clause watched all its literals.
        for clause in state.watches[falsified]:
            outcome, found = _look_at(state.trail, clause)
            yield counted_visit(state, clause, falsified, outcome, found)
            if outcome is Outcome.FALSE:
                return clause
            if outcome is Outcome.UNIT:
                yield state.force(found, clause)
    return None


def _look_at(trail: Trail, clause: Clause) -> tuple[Outcome, int]:
    """Return what a visit to `clause` finds, and the first literal that shows it."""
    not_false = [lit for lit in clause.lits if not trail.is_false[lit]]
    if not not_false:
        return Outcome.FALSE, clause.lits[0]
    for lit in not_false:
        if trail.is_true[lit]:
            return Outcome.SATISFIED, lit
    if len(not_false) == 1:
        return Outcome.UNIT, not_false[0]
    return Outcome.OPEN, not_false[0]
