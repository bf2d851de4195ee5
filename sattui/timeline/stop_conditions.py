"""Where the stepping keys stop. Each rule says whether a recorded position is such a place."""

from collections.abc import Callable

from sattui.solver.events import Backjump, Backtrack, Conflict, Decide, End, Model, Propagate
from sattui.timeline.event_log import History

Stop = Callable[[History, int], bool]


def every_event(history: History, position: int) -> bool:
    return True


def conflict(history: History, position: int) -> bool:
    """A conflict, a backtrack, the end, or a backjump with the literal that it forces."""
    if isinstance(history[position - 1], (Conflict, Backtrack, Model, End)):
        return True
    return position > 1 and isinstance(history[position - 2], Backjump)


def decision(history: History, position: int) -> bool:
    return isinstance(history[position - 1], Decide) or conflict(history, position)


def propagation(history: History, position: int) -> bool:
    if isinstance(history[position - 1], Propagate):
        history.reaches(position + 1)
        if not isinstance(history[position], Propagate):
            return True
    return conflict(history, position)


def model(history: History, position: int) -> bool:
    return isinstance(history[position - 1], (Model, End))


def at(goal: int) -> Stop:
    return lambda history, position: position >= goal
