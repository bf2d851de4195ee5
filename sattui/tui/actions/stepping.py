"""Moving through the run."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sattui.explain.markup import key
from sattui.explain.panes.clauses import require_clause
from sattui.explain.prompt_parser import read_place
from sattui.solver.events import End, Model
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.timeline import stop_conditions
from sattui.timeline.event_chunk import Landmark
from sattui.timeline.event_log import EventLog
from sattui.tui.actions.what_if import decision_prompt
from sattui.tui.rendering.display_settings import PACES
from sattui.tui.screens.analysis import AnalysisScreen
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Prompt

if TYPE_CHECKING:
    from sattui.tui.main_screen import MainScreen


def forward(screen: MainScreen, stop: stop_conditions.Stop | None) -> None:
    if screen.open_run.timeline.at_end:
        screen.open_run.say(f"The run is over. {key('←')} steps back, {key('r')} starts again.")
    else:
        screen.playback.go(stop)


def back(screen: MainScreen, stop: stop_conditions.Stop) -> None:
    screen.open_run.timeline.back_to(stop)


def rewind(screen: MainScreen) -> None:
    screen.open_run.timeline.seek(0)
    screen.follow_again()


def visit(screen: MainScreen) -> BaseScreen | None:
    timeline = screen.open_run.timeline
    _show_watches(screen)
    if screen.playback.manual and timeline.solver_decides_next:
        return decision_prompt(screen.open_run, timeline.position)
    timeline.visit()
    return None


def visit_back(screen: MainScreen) -> None:
    _show_watches(screen)
    screen.open_run.timeline.visit_back()


def _show_watches(screen: MainScreen) -> None:
    if screen.side_name != "watches":
        screen.show_side("watches")


def play(screen: MainScreen) -> None:
    if screen.open_run.timeline.at_end:
        forward(screen, None)
    else:
        screen.playback.play()


def change_pace(screen: MainScreen, by: int) -> None:
    display = screen.open_run.display
    display.choose("pace", PACES[max(0, min(PACES.index(display.pace) + by, len(PACES) - 1))])
    if screen.playback.playing:
        screen.playback.play()
    else:
        screen.open_run.say(f"Autoplay ({key('p')}) will show {display.pace:g} events a second.")


def next_model(screen: MainScreen) -> None:
    timeline = screen.open_run.timeline
    event = timeline.moment.event
    if isinstance(event, End) and event.model is None:
        raise UsageError("the search is over, and no model is left to find")
    if not isinstance(event, End | Model):
        raise UsageError("the run is not at a model, so there is no next one; e runs to the end")
    if isinstance(event, End):
        timeline.go_past_model()
    screen.playback.go(stop_conditions.model)


def choose(screen: MainScreen) -> BaseScreen | None:
    chosen = screen.selection()
    if chosen.conflict is not None:
        return AnalysisScreen(screen.open_run, chosen.conflict)
    if chosen.position is not None:
        screen.open_run.timeline.seek(chosen.position)
        screen.follow_again()
    elif not screen.active:
        screen.open_run.say(f"{key('Tab')} puts a cursor in a pane; {key('Space')} steps.")
    return None


def jump(screen: MainScreen) -> BaseScreen:
    def go(text: str) -> None:
        bare = text.strip().isdigit() and screen.active is screen.clauses
        kind, number = read_place(screen.open_run.notation, f"clause {text}" if bare else text)
        if kind == "clause":
            require_clause(screen.open_run.moment, screen.open_run.notation, number)
            screen.activate(screen.clauses)
            screen.clauses.choose(number)
        else:
            _jump(screen, kind, number)

    first = "a clause's" if screen.active is screen.clauses else "an event's"
    examples = ", ".join(map(key, ("event 40", "conflict 3", "decision 2", "clause 12")))
    return Prompt(screen.painter, "Jump to", f"Type {first} number, or {examples}.", submit=go)


def _jump(screen: MainScreen, kind: str, number: int) -> None:
    timeline = screen.open_run.timeline
    landmark: Landmark = "conflict" if kind == "conflict" else "decision"

    def count(event_log: EventLog, position: int) -> int:
        return position if kind == "event" else event_log.count(landmark, position)

    def arrived(event_log: EventLog, position: int) -> bool:
        there = count(event_log, position) >= number
        if not there and event_log.end and position == event_log.length:
            screen.open_run.message = [
                f"The run has only {plural(count(event_log, position), kind)}."
            ]
        return there

    event_log = timeline.event_log
    screen.follow_again()
    if count(event_log, event_log.length) >= number:
        timeline.seek(number if kind == "event" else event_log.index(landmark, number - 1) + 1)
    elif event_log.end:
        raise UsageError(f"the run has only {plural(count(event_log, event_log.length), kind)}")
    else:
        timeline.seek(event_log.length)
        screen.playback.go(arrived, exact=True)
