"""This pane shows the subformula that each of Tseitin's helper variables stands for."""

from sattui.explain.markup import BLANK, Line, faint, plain
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import clause_line, valued
from sattui.formula.logic.subformula import subformula
from sattui.timeline.moment import Moment


def helper_line(moment: Moment, notation: Notation, helper: int, row: int) -> Line:
    """Write one row about `helper`. Row 0 is its subformula, and its clauses follow."""
    if row == 0:
        meaning = subformula(
            moment.formula, helper, lambda lit: plain(notation.lit(lit)), ascii_only=notation.ascii
        )
        return Line(f"{faint('stands for')} {meaning}", f"{valued(moment, notation, helper)} ")
    numbers = moment.formula.helpers[helper].clauses
    if row > len(numbers):
        return BLANK
    return clause_line(moment, notation, numbers[row - 1])
