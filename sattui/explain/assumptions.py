"""The words for a run under assumptions.

Such a run says nothing about the models in which an assumption is false. So it must never say that
the formula has no model, unless its refutation uses no assumption.
"""

from collections.abc import Sequence

from sattui.explain.markup import listing, mark
from sattui.explain.notation import Notation
from sattui.explain.sentences import MOST_LISTED
from sattui.formula.cnf import Formula


def under_assumptions(formula: Formula) -> str:
    """Return the words that limit a claim about the models. Without assumptions there are none."""
    if not formula.assumptions:
        return ""
    return " under your assumption" + ("s" if len(formula.assumptions) > 1 else "")


def the_assumptions(notation: Notation, lits: Sequence[int]) -> str:
    """Write `the assumption ¬x1`, or `the assumptions ¬x1 and x4`."""
    noun = "assumption" if len(lits) == 1 else "assumptions"
    names = [mark("core", notation.lit(lit)) for lit in lits]
    return f"the {noun} {listing(names, MOST_LISTED)}"


def what_follows(notation: Notation, failed: Sequence[int]) -> str:
    """Say what the failure of these assumptions tells about the formula alone."""
    if not failed:
        return "No assumption is to blame: the formula itself has no model."
    if len(failed) == 1:
        return f"If the formula has a model, {notation.lit(-failed[0])} is true in it."
    return f"No model of the formula makes {'both' if len(failed) == 2 else 'all of them'} true."


def who_is_to_blame(notation: Notation, failed: Sequence[int]) -> str:
    """Name the failed assumptions, and say what follows from their failure."""
    blamed = f"To blame: {the_assumptions(notation, failed)}. " if failed else ""
    return blamed + what_follows(notation, failed)
