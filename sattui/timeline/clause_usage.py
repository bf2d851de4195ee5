"""The solver does not count the uses of each clause, so this module counts them in the events."""

from time import perf_counter

from sattui.solver.events import Conflict, Propagate
from sattui.timeline.event_log import EventLog

EVENTS_AT_ONCE = 2000


class ClauseUsage:
    """How often a clause has forced a literal, and how often it was false, up to `position`."""

    def __init__(self, event_log: EventLog, clause: int, position: int) -> None:
        self.propagations = 0
        self.conflicts = 0
        self._event_log = event_log
        self._clause = clause
        self._stop = position
        self._next_index = 0
        if clause >= len(event_log.encoded.clauses):
            # A clause cannot be used before the event that added it.
            self._next_index, _ = event_log.clause_origin(clause)

    @property
    def counted(self) -> bool:
        """Whether the counts are complete."""
        return self._next_index >= self._stop

    def proceed(self, seconds: float) -> bool:
        """Count for about `seconds`. Return True when the counts are complete."""
        deadline = perf_counter() + seconds
        while not self.counted:
            start = self._next_index
            self._next_index = min(start + EVENTS_AT_ONCE, self._stop)
            for event in self._event_log.between(start, self._next_index):
                if isinstance(event, Propagate):
                    if event.clause == self._clause:
                        self.propagations += 1
                elif isinstance(event, Conflict) and event.clause == self._clause:
                    self.conflicts += 1
            if perf_counter() >= deadline:
                break
        return self.counted
