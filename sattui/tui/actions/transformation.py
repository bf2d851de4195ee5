"""These actions show what can be done to a formula before the search."""

from sattui.explain.conversion.methods import was_read_as_clauses
from sattui.explain.markup import key
from sattui.formula.assumptions import with_assumptions
from sattui.timeline.simplification import Simplification
from sattui.tui.actions.context import ActionContext
from sattui.tui.screens.conversion import ConversionScreen
from sattui.tui.screens.preprocessing import PreprocessingScreen
from sattui.tui.widgets.base_screen import BaseScreen


def way_to_cnf(context: ActionContext) -> BaseScreen | None:
    open_run = context.open_run
    formula = with_assumptions(open_run.timeline.formula, ())
    if was_read_as_clauses(formula):
        open_run.show_message(
            f"This formula is in CNF already. Press {key('o')} and open knights.for, or type a"
            " formula such as (a & b) | c, to see a conversion."
        )
        return None
    notation = open_run.display.notation(formula, open_run.timeline.options)
    return ConversionScreen(context.painter, notation)


def preprocessing(context: ActionContext) -> BaseScreen:
    open_run = context.open_run
    if open_run.simplification is None:
        open_run.simplification = Simplification(open_run.timeline)
    return PreprocessingScreen(open_run, open_run.simplification)
