"""Questions about a run, with their answers cached.

The tree asks about the same old events at every step. In a long run those events are packed, and
unpacking them again and again would be slow. A recorded event never changes, so nor does an answer.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

from sattui.solver.events import Event
from sattui.timeline.event_chunk import Landmark
from sattui.timeline.event_log import EventLog

MOST_ANSWERS = 10_000
T = TypeVar("T")

# The keys are weak, so that the answers about a run go away together with the run.
_ANSWERS: WeakKeyDictionary[EventLog, dict[tuple[Any, ...], Any]] = WeakKeyDictionary()


class RunIndex:
    """These methods give the same answers as the methods of `EventLog` that they call."""

    def __init__(self, event_log: EventLog) -> None:
        self.event_log = event_log
        self._answers = _ANSWERS.setdefault(event_log, {})
        if len(self._answers) > MOST_ANSWERS:
            self._answers.clear()

    def _ask(self, method: Callable[..., T], *arguments: object) -> T:
        question = (method, *arguments)
        if question not in self._answers:
            self._answers[question] = method(self.event_log, *arguments)
        return cast(T, self._answers[question])

    def __getitem__(self, index: int) -> Event:
        return self._ask(EventLog.__getitem__, index)

    def count(self, kind: Landmark, position: int) -> int:
        return self._ask(EventLog.count, kind, position)

    def index(self, kind: Landmark, nth: int) -> int:
        return self._ask(EventLog.index, kind, nth)

    def decision_of(self, level: int, position: int) -> int:
        return self._ask(EventLog.decision_of, level, position)

    def jump_below(self, level: int, start: int, stop: int) -> int:
        if start >= stop or level == 0:
            return stop
        return self._ask(EventLog.jump_below, level, start, stop)

    def between(self, kind: Landmark, start: int, stop: int) -> range:
        """Return the numbers of the landmarks from index `start` up to `stop`, for `index`."""
        return range(self.count(kind, start), self.count(kind, stop))

    def first(self, kind: Landmark, start: int, stop: int) -> int | None:
        """Return the index of the first landmark from `start` up to `stop`, if there is one."""
        numbers = self.between(kind, start, stop)
        return self.index(kind, numbers[0]) if numbers else None
