"""Where the stepping keys stop. Each rule says whether a recorded position is such a place."""

from collections.abc import Callable

from sattui.solver.events import Backjump, Backtrack, Conflict, Decide, End, Model, Propagate
from sattui.timeline.event_log import EventLog

Stop = Callable[[EventLog, int], bool]


def every_event(event_log: EventLog, position: int) -> bool:
    return True


def conflict(event_log: EventLog, position: int) -> bool:
    """A conflict, a backtrack, the end, or a backjump with the literal that it forces."""
    if isinstance(event_log[position - 1], (Conflict, Backtrack, Model, End)):
        return True
    return position > 1 and isinstance(event_log[position - 2], Backjump)


def decision(event_log: EventLog, position: int) -> bool:
    return isinstance(event_log[position - 1], Decide) or conflict(event_log, position)


def propagation(event_log: EventLog, position: int) -> bool:
    if isinstance(event_log[position - 1], Propagate):
        event_log.reaches(position + 1)
        if not isinstance(event_log[position], Propagate):
            return True
    return conflict(event_log, position)


def model(event_log: EventLog, position: int) -> bool:
    return isinstance(event_log[position - 1], (Model, End))


def at(goal: int) -> Stop:
    return lambda event_log, position: position >= goal
