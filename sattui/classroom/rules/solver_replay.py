"""Replays a student's run on the real solver.

The replay gives the choices with which the stepper can show the run. If the solver is left to
decide by itself, the replay also tells what the heuristic would have done after the same steps.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.formula.cnf import Formula
from sattui.solver.choices import Choice, Choices, IllegalChoice
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.event_effects import adds_clause, assigned_literal, level_after, named_clause
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Event,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.solver.options import Options
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.support.exhaustive import assert_never


class Replay(NamedTuple):
    """How far the solver followed a student's run."""

    choices: list[Choice]
    position: int  # This counts the solver's events, which include Forget events.
    agreed: int  # The solver took this many of the student's events.
    instead: Event | None  # The solver took this step in place of the student's next one.


def choice_for(events: Sequence[Event], index: int, at: int) -> Choice | None:
    """Return the choice that makes the solver take `events[index]` at its position `at`.

    Return None if the solver has no choice there.
    """
    event = events[index]
    previous = events[index - 1] if index > 0 else None
    match event:
        case Decide():
            return Choice(at, "decide", event.lit)
        case Propagate():
            if isinstance(previous, Backjump):
                return None
            return Choice(at, "force", event.lit, event.clause)
        case Pure():
            return Choice(at, "pure", event.lit)
        case Conflict():
            if isinstance(previous, Theory | Block):
                return None
            return Choice(at, "fail", clause=event.clause)
        case Theory():
            return Choice(at, "theory", lits=event.lits)
        case Restart():
            return Choice(at, "restart")
        case Learn() | Backjump() | Backtrack() | Forget() | Model() | Block() | End():
            return None
        case _:
            assert_never(event)


def replay(formula: Formula, options: Options, events: Sequence[Event], by_itself: bool) -> Replay:
    """Make the solver take `events`, and stop at the first one where it does something else.

    With `by_itself`, the solver makes its own decisions and restarts.
    """
    state = State(EncodedFormula(formula), options)
    steps = search(state)
    position = 0
    choices: list[Choice] = []
    for index, event in enumerate(events):
        choice = choice_for(events, index, position)
        left_to_solver = by_itself and isinstance(event, Decide | Restart)
        new_choices = [choice] if choice and not left_to_solver else []
        state.choices = Choices(new_choices)
        forget_events = 0
        try:
            step = next(steps)
            while isinstance(step, Forget):
                forget_events += 1
                step = next(steps)
        except IllegalChoice:  # The solver has forgotten the clause that the student used.
            return Replay(choices, position, index, None)
        assert isinstance(step, Event)  # The solver was not asked to report watch visits.
        if _comparable(step) != _comparable(event):
            return Replay(choices, position, index, step)
        choices += new_choices
        position += forget_events + 1
    return Replay(choices, position, len(events), None)


def furthest_replay(formula: Formula, options: Options, events: Sequence[Event]) -> Replay:
    """Replay `events` in both ways, and return the replay that gets further.

    Both are needed because the solver forgets clauses only when it decides by itself.
    """
    own = replay(formula, options, events, by_itself=True)
    if own.agreed == len(events):
        return own
    guided = replay(formula, options, events, by_itself=False)
    return guided if guided.agreed >= own.agreed else own


def _comparable(event: Event) -> tuple[object, ...]:
    """Return the parts of an event that a student writes down, without scores or counters."""
    lits = event.lits if adds_clause(event) else None
    return type(event), assigned_literal(event), level_after(event), named_clause(event), lits
