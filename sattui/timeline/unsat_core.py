"""An unsatisfiable core is a set of the formula's clauses that has no model by itself.

Few runs need their core, so it is not recorded. It is found by running the search again.
"""

from time import perf_counter

from sattui.solver.events import Detail
from sattui.solver.proof_and_core import Core
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.timeline.event_log import EventLog


def has_core(event_log: EventLog) -> bool:
    """Return whether the run has refuted the formula by resolution on its clauses alone."""
    refuted = event_log.end is not None and event_log.end.result == "UNSAT"
    return refuted and event_log.options.learns and event_log.encoded.formula.theory is None


class CoreFinder:
    """The finder repeats a run in short slices of time, and collects the clauses of its core."""

    def __init__(self, event_log: EventLog) -> None:
        self.event_log = event_log
        state = State(event_log.encoded, event_log.options, event_log.choices)
        state.detail = Detail.OUTLINE
        self._core = Core(state)
        self._steps = search(state)

    @property
    def clauses(self) -> list[int]:
        """The numbers of the clauses in the core."""
        return self._core.clauses

    def proceed(self, seconds: float) -> bool:
        """Search for about `seconds`. Return True when the core is known."""
        deadline = perf_counter() + seconds
        for step in self._steps:
            self._core.observe(step)
            if perf_counter() >= deadline:
                return False
        return True
