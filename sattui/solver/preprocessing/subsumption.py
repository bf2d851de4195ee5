"""Subsumption, and strengthening by self-subsuming resolution.

a ∨ b  subsumes     a ∨ b ∨ c,   which is removed.
a ∨ b  strengthens  ¬a ∨ b ∨ c,  which becomes their resolvent, b ∨ c.
"""

from sattui.solver.preprocessing.clause_set import ClauseSet
from sattui.solver.preprocessing.steps import Numbered, Step

# As in MiniSat, a variable that is in more clauses than this is too costly to look through.
MOST_OCCURRENCES = 1000


def compare(short: Numbered, long: Numbered) -> Step | None:
    """Return the step in which `short` subsumes or strengthens `long`, if it does either."""
    missing = set(short.lits).difference(long.lits)
    if not missing:
        return Step("subsumption", because=short, removed=[long])
    pivot = missing.pop()
    if not missing and -pivot in long.lits:
        return Step("strengthening", pivot, because=short, shortened=[long])
    return None


def longer_candidates(clauses: ClauseSet, number: int) -> list[int]:
    """Return the clauses that may have every variable of clause `number`."""
    rarest = min(clauses.lits[number], key=clauses.count)
    if clauses.count(rarest) > MOST_OCCURRENCES:
        return []
    signatures, own = clauses.signatures, clauses.signatures[number]
    others = clauses.occurrences[rarest] | clauses.occurrences[-rarest]
    others.remove(number)
    return sorted([other for other in others if signatures[other] & own == own])


def shorter_candidates(clauses: ClauseSet, number: int) -> list[int]:
    """Return the clauses that may have only variables of clause `number`."""
    # Unit clauses have their own rule. Any other candidate has two of the variables, so it is still
    # found if the variable with the most occurrences is passed over.
    signatures, own = clauses.signatures, clauses.signatures[number]
    commonest = max(clauses.lits[number], key=clauses.count)
    others: set[int] = set()
    for lit in clauses.lits[number]:
        if lit != commonest and clauses.count(lit) <= MOST_OCCURRENCES:
            others.update(clauses.occurrences[lit], clauses.occurrences[-lit])
    others.discard(number)
    return sorted([other for other in others if signatures[other] | own == own])
