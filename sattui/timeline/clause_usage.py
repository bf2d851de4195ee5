"""How often a clause has been used. Nothing keeps count, so the run's events are read again."""

from time import perf_counter

from sattui.solver.events import Conflict, Propagate
from sattui.timeline.event_log import EventLog

EVENTS_AT_ONCE = 2000


class ClauseUsage:
    def __init__(self, event_log: EventLog, clause: int, position: int) -> None:
        self._event_log, self._clause, self._stop = event_log, clause, position
        self._next = event_log.origin(clause)[0] if clause >= len(event_log.encoded.clauses) else 0
        self.propagations = self.conflicts = 0

    @property
    def counted(self) -> bool:
        return self._next >= self._stop

    def proceed(self, seconds: float) -> bool:
        """Go on for about `seconds`. True once all are counted."""
        deadline = perf_counter() + seconds
        while not self.counted:
            start, self._next = self._next, min(self._next + EVENTS_AT_ONCE, self._stop)
            for event in self._event_log.between(start, self._next):
                if getattr(event, "clause", None) == self._clause:
                    self.propagations += isinstance(event, Propagate)
                    self.conflicts += isinstance(event, Conflict)
            if perf_counter() >= deadline:
                break
        return self.counted
