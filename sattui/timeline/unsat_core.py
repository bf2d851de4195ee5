"""The core of a recorded refutation. Few runs need one, so it is found by searching again."""

from time import perf_counter

from sattui.solver.events import Detail
from sattui.solver.proof_and_core import Core
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.timeline.event_log import EventLog


def has_core(event_log: EventLog) -> bool:
    refuted = event_log.end is not None and event_log.end.result == "UNSAT"
    return refuted and event_log.options.learns and not event_log.encoded.formula.equalities


class CoreFinder:
    def __init__(self, event_log: EventLog) -> None:
        self.event_log = event_log
        state = State(event_log.encoded, event_log.options, event_log.choices)
        state.detail = Detail.OUTLINE
        self._core, self._steps = Core(state), search(state)

    @property
    def clauses(self) -> list[int]:
        return self._core.clauses

    def proceed(self, seconds: float) -> bool:
        """Go on for about `seconds`. True once the core is known."""
        deadline = perf_counter() + seconds
        for step in self._steps:
            self._core.hear(step)
            if perf_counter() >= deadline:
                return False
        return True
