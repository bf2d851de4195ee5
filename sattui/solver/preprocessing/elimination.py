"""Bounded variable elimination, with MiniSat's bounds.

Each clause with x is resolved with each clause with ¬x. These resolvents replace all the clauses
that have the variable, but only if that does not make the formula longer.
"""

from sattui.solver.preprocessing.clause_set import ClauseSet
from sattui.solver.preprocessing.steps import Resolvent, Step, without

MOST_LITERALS = 20  # A variable stays if one of its resolvents would be longer than this.


def cost(clauses: ClauseSet, variable: int) -> int:
    """Count the pairs of clauses that must be resolved. The cheapest variable is tried first."""
    return len(clauses.occurrences[variable]) * len(clauses.occurrences[-variable])


def eliminate(clauses: ClauseSet, variable: int) -> Step | None:
    """Return the step that eliminates `variable`, or None if it would pass a bound."""
    positives, negatives = clauses.having(variable), clauses.having(-variable)
    most_resolvents = len(positives) + len(negatives)
    resolvents: list[Resolvent] = []
    for positive in positives:
        rest = without(positive.lits, variable)
        clashing = {-lit for lit in rest}
        for negative in negatives:
            if not clashing.isdisjoint(negative.lits):
                continue  # The resolvent would be a tautology, so it is not needed.
            lits = tuple(dict.fromkeys(rest + without(negative.lits, -variable)))
            if len(resolvents) == most_resolvents or len(lits) > MOST_LITERALS:
                return None
            number = clauses.next_number + len(resolvents)
            resolvents.append(Resolvent(number, lits, positive.number, negative.number))
    return Step("elimination", variable, removed=positives + negatives, added=resolvents)
