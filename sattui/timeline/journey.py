"""Moving forward to a stop that may be far away, a slice of time at once."""

from math import inf
from time import perf_counter

from sattui.solver.events import Decide
from sattui.timeline.breakpoints import Breakpoint, Lookout
from sattui.timeline.stops import Stop
from sattui.timeline.timeline import Timeline


class Journey:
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
            self._lookout = Lookout(points, timeline.history, timeline.position)

    def proceed(self, seconds: float = inf) -> bool:
        """Go on for about `seconds`. True once the journey is over."""
        history, deadline = self.timeline.history, perf_counter() + seconds
        if not (self._stop or self._lookout or self._manual):
            history.record(deadline=deadline)
            self.timeline.seek(history.length)
            return history.end is not None
        position, over = self.timeline.position, False
        while not over:
            if not history.reaches(position + 1) or self._must_ask(position):
                over = True
                break
            position += 1
            over = self._arrives(position)
            if perf_counter() >= deadline:
                break
        if position != self.timeline.position:
            self.timeline.seek(position)
        return over

    def _is_forgotten(self, point: Breakpoint) -> bool:
        if point.kind != "clause" or not self.timeline.options.forget:
            return False
        moment = self.timeline.moment
        return point.value < moment.clause_count and moment.is_forgotten(point.value)

    def _must_ask(self, index: int) -> bool:
        event = self.timeline.history[index]
        self.awaits_decision = self._manual and isinstance(event, Decide) and event.origin != "user"
        return self.awaits_decision

    def _arrives(self, position: int) -> bool:
        history = self.timeline.history
        if self._lookout:
            self.breakpoint = self._lookout.sees(history[position - 1])
        return bool(self.breakpoint or (self._stop and self._stop(history, position)))
