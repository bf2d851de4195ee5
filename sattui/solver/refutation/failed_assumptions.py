"""At UNSAT, the failed assumptions are those that the refutation uses."""

from collections.abc import Iterator

from sattui.solver.events import End, Event
from sattui.solver.refutation.recorder import Recorder
from sattui.solver.state import State


def with_failed_assumptions(events: Iterator[Event], state: State) -> Iterator[Event]:
    """Pass on the events of the search from `state`. An End in UNSAT gets its `failed` filled."""
    recorder = Recorder(state)
    for event in events:
        recorder.observe(event)
        if isinstance(event, End) and event.result == "UNSAT":
            event.failed = recorder.trimmed_refutation().failed_assumptions
        yield event
