"""Few runs need their refutation, so it is not recorded. A second search finds it."""

from collections.abc import Iterator
from time import perf_counter

from sattui.solver import api
from sattui.solver.events import Detail
from sattui.solver.refutation.proof import Refutation
from sattui.solver.refutation.recorder import Recorder
from sattui.solver.state import State
from sattui.timeline.event_log import EventLog


def is_refuted(event_log: EventLog) -> bool:
    """Return whether the run is known to end in UNSAT."""
    return event_log.end is not None and event_log.end.result == "UNSAT"


class RefutationFinder:
    """The finder repeats a run that ended in UNSAT. It works in short slices of time."""

    def __init__(self, event_log: EventLog) -> None:
        self.refutation: Refutation | None = None  # It is None until the work is done.
        self.conflicts_done = 0
        self._work = self._find(event_log)

    def proceed(self, seconds: float) -> bool:
        """Work for about `seconds`. Return True when the refutation is known."""
        deadline = perf_counter() + seconds
        for _ in self._work:  # noqa: SIM110 (Each turn of the loop does a part of the work.)
            if perf_counter() >= deadline:
                return False
        return True

    def _find(self, event_log: EventLog) -> Iterator[None]:
        state = State(event_log.encoded, event_log.options, event_log.choices)
        state.detail = Detail.OUTLINE
        recorder = Recorder(state)
        for event in api.run(state):
            recorder.observe(event)
            self.conflicts_done = state.stats.conflicts
            if recorder.is_complete:
                break
            yield
        refutation = recorder.refutation()
        yield from refutation.trim()
        self.refutation = refutation
