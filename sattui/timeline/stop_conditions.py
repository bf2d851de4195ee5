"""A stop condition says whether a stepping key stops at a recorded position of the run."""

from collections.abc import Callable

from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.support.exhaustive import assert_never
from sattui.timeline.event_log import EventLog

Stop = Callable[[EventLog, int], bool]


def every_event(event_log: EventLog, position: int) -> bool:
    return True


def conflict(event_log: EventLog, position: int) -> bool:
    """Stop at a conflict, a backtrack, a model or the end, and one event after a backjump.

    The event after a backjump assigns the literal that the learned clause forces.
    """
    event = event_log[position - 1]
    match event:
        case Conflict() | Backtrack() | Model() | End():
            return True
        case (
            Propagate()
            | Decide()
            | Pure()
            | Learn()
            | Backjump()
            | Restart()
            | Forget()
            | Theory()
            | Block()
        ):
            pass
        case _:
            assert_never(event)
    return position > 1 and isinstance(event_log[position - 2], Backjump)


def decision(event_log: EventLog, position: int) -> bool:
    """Stop after a decision, and wherever `conflict` stops."""
    return isinstance(event_log[position - 1], Decide) or conflict(event_log, position)


def propagation(event_log: EventLog, position: int) -> bool:
    """Stop after the last of consecutive propagations, and wherever `conflict` stops."""
    if isinstance(event_log[position - 1], Propagate):
        event_log.record_up_to(position + 1)
        if not isinstance(event_log[position], Propagate):
            return True
    return conflict(event_log, position)


def model(event_log: EventLog, position: int) -> bool:
    """Stop at a model or at the end."""
    return isinstance(event_log[position - 1], (Model, End))


def at(goal: int) -> Stop:
    """Return the condition that stops at the position `goal`."""
    return lambda event_log, position: position >= goal
