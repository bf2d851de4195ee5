"""The rule of `--stop satisfied`: the answer is SAT as soon as every clause has a true literal."""

from collections.abc import Sequence

from sattui.formula.cnf import Formula
from sattui.solver.state import State


def stops_early(state: State) -> bool:
    """Tell whether the search ends here, although some variables have no value yet."""
    if not _satisfies_every_clause(state):
        return False
    if state.choices.now(state.stats, "more"):
        # Models are counted one by one, so from here on each must give every variable a value.
        state.may_stop_early = False
        return False
    return not state.choices.now(state.stats, "decide")


def _satisfies_every_clause(state: State) -> bool:
    """Look at the formula's own clauses. Those that were learned follow from them.

    The clause that was not satisfied last time is the most likely one now, so the look starts
    there and goes round once.
    """
    clauses = state.encoded.clauses
    start = state.last_unsatisfied
    for step in range(len(clauses)):
        number = (start + step) % len(clauses)
        if not state.trail.satisfies(clauses[number]):
            state.last_unsatisfied = number
            return False
    return True


def whole_model(formula: Formula, lits: Sequence[int]) -> tuple[int, ...]:
    """Return `lits` with a value for every other variable, sorted by variable.

    The value is false, unless the theory rules that out: a = b and b = c make a = c true.
    """
    assigned = set(map(abs, lits))
    added = [-variable for variable in formula.variables if variable not in assigned]
    if formula.theory and added:
        theory = formula.theory.solver()
        for lit in lits:
            theory.assign(lit)
        for place, lit in enumerate(added):
            theory.assign(lit)
            if theory.explain_conflict() is not None:
                theory.undo_to(theory.trail_length - 1)
                theory.assign(-lit)
                added[place] = -lit
    return tuple(sorted([*lits, *added], key=abs))
