"""A run point is enough to make one moment of a run again. So a lesson can go to any page."""

from dataclasses import dataclass, replace

from sattui.formula.cnf import Formula
from sattui.solver.choices import Choice
from sattui.solver.events import Decide
from sattui.solver.options import Options
from sattui.support.errors import UsageError
from sattui.timeline import stop_conditions
from sattui.timeline.timeline import Timeline

MOST_EVENTS = 20_000  # A lesson is checked when it opens, and a longer run would delay that.
# These keys of the stepper go forward until a condition holds. `e` goes to the end.
FORWARD_KEYS = {
    "Space": stop_conditions.every_event,
    "d": stop_conditions.decision,
    "u": stop_conditions.propagation,
    "c": stop_conditions.conflict,
    "e": stop_conditions.at(MOST_EVENTS + 1),
}
BACKWARD_KEYS = {
    "D": stop_conditions.decision,
    "U": stop_conditions.propagation,
    "C": stop_conditions.conflict,
}
KEYS = (*FORWARD_KEYS, *BACKWARD_KEYS, "w", "W", "r")


@dataclass(frozen=True, eq=False)
class RunPoint:
    """A formula, the rules of its run, the student's decisions, and a position in that run."""

    formula: Formula
    options: Options
    choices: tuple[Choice, ...] = ()
    position: int = 0
    fine_steps: int = 0  # So many steps of propagation have followed the latest event.

    def timeline(self) -> Timeline:
        """Return a new timeline that stands at this point."""
        timeline = Timeline(self.formula, self.options, self.choices)
        timeline.seek(self.position)
        for _ in range(self.fine_steps):
            timeline.visit()
        return timeline

    def after_key(self, name: str) -> "RunPoint":
        """Return the point to which a key of the stepper leads."""
        if name not in KEYS:
            raise UsageError(f"a lesson cannot use the key '{name}': it has {', '.join(KEYS)}")
        if name == "r":
            return RunPoint(self.formula, self.options)
        timeline = self.timeline()
        if name in BACKWARD_KEYS:
            timeline.back_to(BACKWARD_KEYS[name])
        elif name == "W":
            timeline.visit_back()
        elif timeline.at_end:
            raise UsageError(f"the run is over, so the key {name} would do nothing")
        elif name == "w":
            timeline.visit()
        else:
            _go_forward(timeline, FORWARD_KEYS[name])
        return replace(self, position=timeline.position, fine_steps=timeline.steps_past_event)

    def after_deciding(self, lit: int) -> "RunPoint":
        """Return the point after the next decision, with `lit` in place of the solver's choice."""
        timeline = self.timeline()
        event_log = timeline.event_log
        has_next = event_log.record_up_to(self.position + 1)
        if not (has_next and isinstance(event_log[self.position], Decide)):
            raise UsageError("the next step of the run is not a decision")
        if timeline.moment.value(lit) is not None:
            raise UsageError("this variable already has a value")
        earlier = (choice for choice in self.choices if choice.at < self.position)
        choices = (*earlier, Choice(self.position, "decide", lit))
        return RunPoint(self.formula, self.options, choices, self.position + 1)


def _go_forward(timeline: Timeline, stop: stop_conditions.Stop) -> None:
    event_log = timeline.event_log
    position = timeline.position + 1
    while event_log.record_up_to(position + 1) and not stop(event_log, position):
        position += 1
    if position > MOST_EVENTS:
        raise UsageError(f"this run is too long for a lesson: the most is {MOST_EVENTS:,} events")
    timeline.seek(position)
