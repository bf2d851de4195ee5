"""The heuristic of many exercise sheets: decide the variables in alphabetical order."""

import re

from sattui.formula.cnf import Formula
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Scored
from sattui.solver.heuristics.static_order import StaticOrder
from sattui.solver.literals import make_literal

_LONGEST_NUMBER = 30  # Numbers are padded to this many digits, so that they sort as text.


class NameOrder(StaticOrder):
    """Decide the variable whose name comes first: a before b, and x2 before x10."""

    name = "name"
    on_paper = (
        "the unassigned variable whose name comes first: a before b, x2 before x10, and any"
        " helper variable last"
    )
    can_tie = False
    caption = "In the order of their names"

    def make_order(self, encoded: EncodedFormula) -> list[Scored]:
        formula = encoded.formula
        keys = [_sort_key(formula, variable) for variable in formula.variables]
        in_order = sorted(range(encoded.size), key=keys.__getitem__)
        return [(make_literal(variable), 0) for variable in in_order]

    def reason(self, score: float, literal_text: str) -> str:
        return "of the unassigned variables, its name comes first"


def _sort_key(formula: Formula, variable: int) -> tuple[bool, str]:
    """Helper variables come last, because the user did not name them."""
    name = formula.names.get(variable, f"{formula.number_prefix}{variable}")
    padded = re.sub(r"[0-9]+", lambda digits: digits[0].zfill(_LONGEST_NUMBER), name)
    return variable in formula.helpers, padded.casefold()
