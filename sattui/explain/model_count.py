"""This module says which variables a count of models is over."""

from sattui.formula.cnf import Formula
from sattui.support.strings import plural

MOST_DOUBLINGS = 64  # After more doublings than this, a count is written with a power of 2.


def count_over_declared(formula: Formula, models: int) -> str:
    """Return the number of models if the declared variables that are in no clause count too.

    Each of those variables can have either value, so it doubles the count.
    """
    if models and formula.unused_count > MOST_DOUBLINGS:
        return f"{models} * 2^{formula.unused_count}"
    return str(models << formula.unused_count) if models else "0"


def what_is_counted(formula: Formula, models: int, is_complete: bool = True) -> str:
    """Say what `models` counts. Return "" if every declared variable is in a clause."""
    if not formula.unused_count or not models:
        return ""
    in_clauses = len(formula.variables)
    total = count_over_declared(formula, models)
    if not is_complete:
        total = f"at least {total}"
    return (
        f"this count is over the {plural(in_clauses, 'variable')} in clauses;"
        f" over all {in_clauses + formula.unused_count:,} declared, it makes {total}"
    )
