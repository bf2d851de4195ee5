"""Asks our own solver for a model, when marking needs one."""

from collections.abc import Iterable, Sequence

from sattui.formula.cnf import Formula
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Detail, End
from sattui.solver.options import Options
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.theories.base import TheoryDefinition


class TooHard(Exception):
    """The search reached its limit. That is a count, so a mark is the same on every machine."""


def find_model(
    clauses: Iterable[Sequence[int]], most_conflicts: int, theory: TheoryDefinition | None = None
) -> tuple[int, ...] | None:
    """Return a model of the clauses, or None if they have none."""
    formula = Formula([tuple(clause) for clause in clauses], given_theory=theory)
    state = State(EncodedFormula(formula), Options(preset="minisat"))
    state.detail = Detail.OUTLINE
    for event in search(state):
        if isinstance(event, End):
            return event.model
        if state.stats.conflicts > most_conflicts:
            break
    raise TooHard
