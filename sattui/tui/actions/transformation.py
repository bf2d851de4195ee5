"""These actions show what can be done to a formula before the search."""

from sattui.timeline.simplification import Simplification
from sattui.tui.actions.context import ActionContext
from sattui.tui.screens.preprocessing import PreprocessingScreen
from sattui.tui.widgets.base_screen import BaseScreen


def preprocessing(context: ActionContext) -> BaseScreen:
    open_run = context.open_run
    if open_run.simplification is None:
        open_run.simplification = Simplification(open_run.timeline)
    return PreprocessingScreen(open_run, open_run.simplification)
