"""Asking the formula's theory whether the literals on the trail can all hold together."""

from collections.abc import Generator, Sequence

from sattui.solver.clause import Clause
from sattui.solver.events import Step, Theory
from sattui.solver.state import State
from sattui.theories.base import TheorySolver


def check_theory(state: State, theory: TheorySolver) -> Generator[Step, None, Clause | None]:
    """Return a false clause if the theory rules the trail out."""
    new_lits = state.trail.lits[theory.trail_length :]
    for lit in state.encoded.decode(new_lits):
        theory.assign(lit)
    explanation = theory.explain_conflict()
    if explanation is None:
        return None
    return (yield from add_theory_clause(state, explanation))


def add_theory_clause(state: State, lits: Sequence[int]) -> Generator[Step, None, Clause]:
    """Give a number to a clause of the theory, whose literals are written as in the file.

    The clause only explains one conflict. It is not kept, since the theory can find it again.
    """
    clause = state.new_clause(state.encoded.coded[lit] for lit in lits)
    state.stats.theory_conflicts += 1
    yield Theory(clause.number, tuple(lits))
    return clause
