"""A stop may be far away, so the run moves towards it in short slices of time."""

from math import inf
from time import perf_counter

from sattui.solver.events import Decide
from sattui.timeline.breakpoints import Breakpoint, BreakpointWatcher
from sattui.timeline.stop_conditions import Stop
from sattui.timeline.timeline import Timeline

EVENTS_AT_ONCE = 200
MOST_SECONDS_TO_PAUSE = 0.05


class RunUntil:
    """One move forward: until `stop` holds, or to the end if there is no `stop`.

    With `manual`, the move also ends before each decision of the solver, so the user can decide.
    """

    def __init__(
        self,
        timeline: Timeline,
        stop: Stop | None = None,
        stop_at_breakpoints: bool = False,
        manual: bool = False,
    ) -> None:
        self.timeline = timeline
        self.breakpoint: Breakpoint | None = None  # This breakpoint ended the move.
        self.awaits_decision = False
        self._stop = stop
        self._manual = manual
        self._watcher = None
        if stop_at_breakpoints and timeline.breakpoints:
            points = [point for point in timeline.breakpoints if not self._is_forgotten(point)]
            self._watcher = BreakpointWatcher(points, timeline.event_log, timeline.position)

    @property
    def _stops_only_at_the_end(self) -> bool:
        """If this is true, no event has to be looked at."""
        return not (self._stop or self._watcher or self._manual)

    def proceed(self, seconds: float = inf) -> bool:
        """Move for about `seconds`. Return True when the move is over."""
        event_log = self.timeline.event_log
        deadline = perf_counter() + seconds
        self.awaits_decision = False
        if self._stops_only_at_the_end:
            event_log.record(deadline=deadline)
            self.timeline.seek(event_log.length)
            return event_log.end is not None
        position, is_over = self._find_stop(deadline)
        if position != self.timeline.position:
            self.timeline.seek(position)
        return is_over

    def pause(self) -> None:
        """End the move early. If it can, it goes on to the next decision or backtrack.

        There the moment can be read from the search itself, and nothing has to be replayed.
        """
        if not self._stops_only_at_the_end:
            return
        event_log = self.timeline.event_log
        deadline = perf_counter() + MOST_SECONDS_TO_PAUSE
        while perf_counter() < deadline and not event_log.end:
            if event_log.running_state_at(event_log.length):
                break
            event_log.record(until=event_log.length + 1, deadline=deadline)
        self.timeline.seek(event_log.length)

    def _find_stop(self, deadline: float) -> tuple[int, bool]:
        """Look at one event after another. Return the position, and whether the move is over."""
        event_log = self.timeline.event_log
        position = self.timeline.position
        # A move with a stop is usually short, and the solver should not search beyond the stop.
        events_at_once = 1 if self._stop or self._manual else EVENTS_AT_ONCE
        while True:
            ahead = position + events_at_once
            event_log.record(until=ahead, deadline=deadline)
            if position == event_log.length:
                return position, event_log.end is not None
            for event in event_log.between(position, ahead):
                if self._manual and isinstance(event, Decide) and event.origin != "user":
                    self.awaits_decision = True
                    return position, True
                position += 1
                self.breakpoint = self._watcher.check(event) if self._watcher else None
                if self.breakpoint or (self._stop and self._stop(event_log, position)):
                    return position, True
            if perf_counter() >= deadline:
                return position, False

    def _is_forgotten(self, point: Breakpoint) -> bool:
        """Return whether the breakpoint is on a clause that the solver has deleted."""
        if point.kind != "clause" or not self.timeline.options.forget:
            return False
        moment = self.timeline.moment
        return point.value < moment.clause_count and moment.is_forgotten(point.value)
