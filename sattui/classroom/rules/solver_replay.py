"""A student's run, taken again by the real solver.

That gives the choices with which the stepper shows the run. And where the solver is left to move
by itself, it says what the heuristic would have done after just these steps.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.formula.cnf import Formula
from sattui.solver.choices import Choice, Choices, IllegalChoice
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import (
    Backjump,
    Block,
    Conflict,
    Decide,
    Event,
    Forget,
    Propagate,
    Pure,
    Restart,
    Step,
    Theory,
)
from sattui.solver.options import Options
from sattui.solver.search import search
from sattui.solver.state import State


class Rerun(NamedTuple):
    choices: list[Choice]
    position: int  # in the solver's run, which also counts Forget events
    agreed: int  # how many of the student's events the solver took
    instead: Step | None  # what it did in place of the next one


def choice_for(event: Event, before: Event | None, at: int) -> Choice | None:
    """The choice that makes the solver take this step. None where it has no other."""
    match event:
        case Decide():
            return Choice(at, "decide", event.lit)
        case Propagate() if not isinstance(before, Backjump):
            return Choice(at, "force", event.lit, event.clause)
        case Pure():
            return Choice(at, "pure", event.lit)
        case Conflict() if not isinstance(before, Theory | Block):
            return Choice(at, "fail", clause=event.clause)
        case Theory():
            return Choice(at, "theory", lits=event.lits)
        case Restart():
            return Choice(at, "restart")
    return None


def rerun(formula: Formula, options: Options, events: Sequence[Event], by_itself: bool) -> Rerun:
    """Take `events` as far as the solver agrees. `by_itself` leaves it to decide and restart."""
    state = State(EncodedFormula(formula), options)
    steps, position = search(state), 0
    choices: list[Choice] = []
    for index, event in enumerate(events):
        choice = choice_for(event, events[index - 1] if index else None, position)
        script = (
            [choice] if choice and not (by_itself and isinstance(event, Decide | Restart)) else []
        )
        state.choices, taken = Choices(script), 1
        try:
            while isinstance(step := next(steps), Forget):
                taken += 1
        except IllegalChoice:  # the solver has forgotten the clause
            return Rerun(choices, position, index, None)
        if _essence(step) != _essence(event):
            return Rerun(choices, position, index, step)
        choices += script
        position += taken
    return Rerun(choices, position, len(events), None)


def furthest_rerun(formula: Formula, options: Options, events: Sequence[Event]) -> Rerun:
    """A solver forgets only when it moves by itself, and a script cannot ask it to."""
    own = rerun(formula, options, events, by_itself=True)
    if own.agreed == len(events):
        return own
    return max(rerun(formula, options, events, by_itself=False), own, key=lambda run: run.agreed)


def _essence(step: Step) -> tuple[object, ...]:
    return type(step), *(getattr(step, name, None) for name in ("lit", "level", "clause", "lits"))
