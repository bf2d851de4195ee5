"""The functions that a notebook or a marking script calls to run the solver."""

import time
from collections.abc import Iterator
from typing import cast

from sattui.formula.cnf import Formula
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Detail, End, Event, Model
from sattui.solver.literals import variable_of
from sattui.solver.options import Options
from sattui.solver.search import end, search
from sattui.solver.state import State
from sattui.solver.stats import Stats, progress_estimate
from sattui.support.lazy_dataclass import dataclass, field


@dataclass(frozen=True)
class Result:
    """What a whole run found, and what it cost."""

    verdict: str  # The verdict is "SAT" or "UNSAT", or "UNKNOWN" when the time ran out.
    models: list[list[int]]  # There is at most one, unless the options ask for all models.
    stats: Stats
    # At UNSAT, the refutation used these assumptions. With none, the formula itself has no model.
    failed_assumptions: list[int] = field(default_factory=list)
    progress: float = 1.0  # If the time ran out, about this share of the search was done.

    @property
    def model(self) -> list[int] | None:
        return self.models[0] if self.models else None


def events(formula: Formula, options: Options | None = None) -> Iterator[Event]:
    """Yield every event of a run as it happens. The last event is an End."""
    return run(State(EncodedFormula(formula), options or Options()))


def solve(formula: Formula, options: Options | None = None, timeout: float | None = None) -> Result:
    """Run the solver to the end, or for at most `timeout` seconds."""
    state = State(EncodedFormula(formula), options or Options())
    state.detail = Detail.OUTLINE
    verdict = "UNKNOWN"
    models = []
    failed: list[int] = []
    for event in run(state, timeout):
        if isinstance(event, (Model, End)) and event.model is not None:
            models.append(state.encoded.formula.complete(event.model))
        if isinstance(event, End):
            verdict = event.result
            failed += event.failed or ()
    return Result(verdict, models, state.stats, failed, progress_of(state, verdict))


def progress_of(state: State, verdict: str = "UNKNOWN") -> float:
    """Estimate what share of the search is done. A run that has its verdict has done it all."""
    if verdict != "UNKNOWN":
        return 1.0
    levels = (state.trail.level_of[variable_of(lit)] for lit in state.trail.lits)
    return progress_estimate(levels, state.encoded.size)


def run(state: State, timeout: float | None = None) -> Iterator[Event]:
    """Yield the events of the search from `state`. If the time runs out, they end in UNKNOWN."""
    assert state.detail is not Detail.VISITS
    steps = cast(Iterator[Event], search(state))
    if state.options.assume:
        # This import is late so that a run without assumptions starts sooner.
        from sattui.solver.refutation.failed_assumptions import with_failed_assumptions

        steps = with_failed_assumptions(steps, state)
    if timeout is None:
        return steps
    return _until(time.monotonic() + timeout, steps, state)


def _until(deadline: float, steps: Iterator[Event], state: State) -> Iterator[Event]:
    for step in steps:
        yield step
        if time.monotonic() > deadline and not isinstance(step, End):
            yield end(state, "UNKNOWN")
            return
