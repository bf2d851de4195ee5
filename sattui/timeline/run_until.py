"""Moving forward to a stop that may be far away, a slice of time at once."""

from math import inf
from time import perf_counter

from sattui.solver.events import Decide
from sattui.timeline.breakpoints import Breakpoint, BreakpointWatcher
from sattui.timeline.stop_conditions import Stop
from sattui.timeline.timeline import Timeline

EVENTS_AT_ONCE = 200


class RunUntil:
    """With no `stop` it goes to the end. `manual` halts it before the solver's decisions."""

    def __init__(
        self,
        timeline: Timeline,
        stop: Stop | None = None,
        heed_breakpoints: bool = False,
        manual: bool = False,
    ) -> None:
        self.timeline = timeline
        self.breakpoint: Breakpoint | None = None  # the one that ended it
        self.awaits_decision = False
        self._stop, self._manual = stop, manual
        self._lookout = None
        if heed_breakpoints and timeline.breakpoints:
            points = [point for point in timeline.breakpoints if not self._is_forgotten(point)]
            self._lookout = BreakpointWatcher(points, timeline.event_log, timeline.position)

    def proceed(self, seconds: float = inf) -> bool:
        """Go on for about `seconds`. True once the journey is over."""
        event_log, deadline = self.timeline.event_log, perf_counter() + seconds
        self.awaits_decision = False
        if not (self._stop or self._lookout or self._manual):
            event_log.record(deadline=deadline)
            self.timeline.seek(event_log.length)
            return event_log.end is not None
        position, over = self._walk(deadline)
        if position != self.timeline.position:
            self.timeline.seek(position)
        return over

    def _walk(self, deadline: float) -> tuple[int, bool]:
        """Look at one event after another. Return the position, and whether the journey is over."""
        event_log, position = self.timeline.event_log, self.timeline.position
        while True:
            # A journey with a stop is mostly short, and should not search further than it goes.
            ahead = position + (1 if self._stop or self._manual else EVENTS_AT_ONCE)
            event_log.record(until=ahead, deadline=deadline)
            if position == event_log.length:
                return position, event_log.end is not None
            for event in event_log.between(position, ahead):
                if self._manual and isinstance(event, Decide) and event.origin != "user":
                    self.awaits_decision = True
                    return position, True
                position += 1
                self.breakpoint = self._lookout.sees(event) if self._lookout else None
                if self.breakpoint or (self._stop and self._stop(event_log, position)):
                    return position, True
            if perf_counter() >= deadline:
                return position, False

    def _is_forgotten(self, point: Breakpoint) -> bool:
        if point.kind != "clause" or not self.timeline.options.forget:
            return False
        moment = self.timeline.moment
        return point.value < moment.clause_count and moment.is_forgotten(point.value)
