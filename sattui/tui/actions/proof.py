"""This action opens the proof that the formula has no model."""

from sattui.explain.markup import key
from sattui.tui.actions.context import ActionContext
from sattui.tui.screens.refutation import RefutationScreen, WaitingScreen
from sattui.tui.widgets.base_screen import BaseScreen


def refutation(context: ActionContext) -> BaseScreen | None:
    open_run = context.open_run
    context.playback.find_refutation()
    finder = open_run.refutation_finder
    if finder and finder.refutation:
        return RefutationScreen(open_run, finder.refutation)
    if finder:
        return WaitingScreen(open_run, finder)
    end = open_run.timeline.event_log.end
    if open_run.moment.stats.blocked or (open_run.timeline.at_end and end and end.models):
        open_run.show_message("This formula has a model, so there is no proof that it has none.")
    else:
        open_run.show_message(
            f"There is a proof only once a run has ended in UNSAT. {key('e')} runs to the end."
        )
    return None
