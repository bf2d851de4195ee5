"""These actions move forward and back through the run."""

from sattui.explain.markup import key
from sattui.explain.panes.clauses import require_clause
from sattui.explain.prompt_parser import example_clause, read_place
from sattui.solver.events import End, Model
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.timeline import stop_conditions
from sattui.timeline.event_chunk import Landmark
from sattui.timeline.event_log import EventLog
from sattui.tui.actions.context import ActionContext
from sattui.tui.actions.what_if import decision_prompt
from sattui.tui.rendering.display_settings import PACES
from sattui.tui.screens.analysis import AnalysisScreen
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Prompt


def forward(context: ActionContext, stop: stop_conditions.Stop | None) -> None:
    """Run to the next `stop`, or to the end if `stop` is None."""
    if context.open_run.timeline.at_end:
        context.open_run.show_message(
            f"The run is over. {key('←')} steps back, {key('r')} starts again."
        )
    else:
        context.playback.go(stop)


def back(context: ActionContext, stop: stop_conditions.Stop) -> None:
    context.open_run.timeline.back_to(stop)


def rewind(context: ActionContext) -> None:
    context.open_run.timeline.seek(0)
    context.follow_again()


def visit(context: ActionContext) -> BaseScreen | None:
    """Step forward by one visit to a watched clause."""
    timeline = context.open_run.timeline
    _show_watches(context)
    if context.playback.manual and timeline.solver_decides_next:
        return decision_prompt(context.open_run, timeline.position)
    timeline.visit()
    return None


def visit_back(context: ActionContext) -> None:
    _show_watches(context)
    context.open_run.timeline.visit_back()


def _show_watches(context: ActionContext) -> None:
    if context.side_name != "watches":
        context.show_side("watches")


def play(context: ActionContext) -> None:
    """Start autoplay, or say that the run is over."""
    if context.open_run.timeline.at_end:
        forward(context, None)
    else:
        context.playback.play()


def change_pace(context: ActionContext, by: int) -> None:
    """Make autoplay one step faster (`by` is 1) or slower (`by` is -1)."""
    display = context.open_run.display
    index = PACES.index(display.pace) + by
    index = max(0, min(index, len(PACES) - 1))
    display.choose("pace", PACES[index])
    if context.playback.playing:
        context.playback.play()
    else:
        context.open_run.show_message(
            f"Autoplay ({key('p')}) will show {display.pace:g} events a second."
        )


def next_model(context: ActionContext) -> None:
    """Run from the model that the run is at to the next one."""
    timeline = context.open_run.timeline
    event = timeline.moment.event
    if isinstance(event, End):
        if event.error:
            raise event.error
        if event.model is None:
            raise UsageError("the search is over, and no model is left to find")
        timeline.go_past_model()
    elif not isinstance(event, Model):
        raise UsageError("the run is not at a model, so there is no next one; e runs to the end")
    context.playback.go(stop_conditions.model)


def choose(context: ActionContext) -> BaseScreen | None:
    """Go to the place under the cursor. If that is a conflict, open its analysis."""
    chosen = context.selection()
    if chosen.conflict is not None:
        return AnalysisScreen(context.open_run, chosen.conflict)
    if chosen.position is not None:
        context.open_run.timeline.seek(chosen.position)
        context.follow_again()
    elif not context.active:
        context.open_run.show_message(
            f"{key('Tab')} puts a cursor in a pane; {key('Space')} steps."
        )
    return None


def jump(context: ActionContext) -> BaseScreen:
    """Ask for an event, conflict, decision or clause, and go to it."""

    def go(text: str) -> None:
        if text.strip().isdigit() and context.active is context.clauses:
            text = f"clause {text}"
        kind, number = read_place(context.open_run.notation, text)
        if kind == "clause":
            require_clause(context.open_run.moment, context.open_run.notation, number)
            context.activate(context.clauses)
            context.clauses.choose(number)
        else:
            _jump(context, kind, number)

    first = "a clause's" if context.active is context.clauses else "an event's"
    places = ("event 40", "conflict 3", "decision 2", example_clause(context.open_run.notation))
    examples = ", ".join(map(key, places))
    return Prompt(context.painter, "Jump to", f"Type {first} number, or {examples}.", submit=go)


def _jump(context: ActionContext, kind: str, number: int) -> None:
    """Go to the event, conflict or decision of this number. Search on if it is not recorded yet."""
    timeline = context.open_run.timeline
    counted: Landmark = "conflict" if kind == "conflict" else "decision"

    def count(event_log: EventLog, position: int) -> int:
        return position if kind == "event" else event_log.count(counted, position)

    def arrived(event_log: EventLog, position: int) -> bool:
        there = count(event_log, position) >= number
        if not there and event_log.end and position == event_log.length:
            context.open_run.message = [
                f"The run has only {plural(count(event_log, position), kind)}."
            ]
        return there

    event_log = timeline.event_log
    context.follow_again()
    recorded = count(event_log, event_log.length)
    if recorded >= number:
        timeline.seek(number if kind == "event" else event_log.index(counted, number - 1) + 1)
    elif event_log.end:
        raise UsageError(f"the run has only {plural(recorded, kind)}")
    else:
        timeline.seek(event_log.length)
        context.playback.go(arrived, exact=True)
