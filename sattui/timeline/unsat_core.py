"""The core of a recorded refutation. Few runs need one, so it is found by searching again."""

from time import perf_counter

from sattui.solver.events import Detail
from sattui.solver.proof_and_core import Core
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.timeline.event_log import History


def has_core(history: History) -> bool:
    refuted = history.end is not None and history.end.result == "UNSAT"
    return refuted and history.options.learns and not history.problem.formula.equalities


class CoreFinder:
    def __init__(self, history: History) -> None:
        self.history = history
        state = State(history.problem, history.options, history.choices)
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
