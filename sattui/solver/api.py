"""The solver for a notebook or a marking script."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import cast

from sattui.formula.cnf import Formula
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Detail, End, Event, Model
from sattui.solver.options import Options
from sattui.solver.search import end, search
from sattui.solver.state import State
from sattui.solver.stats import Stats


@dataclass(frozen=True)
class Result:
    verdict: str  # "SAT", "UNSAT", or "UNKNOWN" when time ran out
    models: list[list[int]]  # at most one, unless Options(all_models=True)
    stats: Stats

    @property
    def model(self) -> list[int] | None:
        return self.models[0] if self.models else None


def events(formula: Formula, options: Options | None = None) -> Iterator[Event]:
    """Every event of a run, as it happens. The last is an End."""
    return run(State(EncodedFormula(formula), options or Options()))


def solve(formula: Formula, options: Options | None = None, timeout: float | None = None) -> Result:
    """Run to the end, or for `timeout` seconds."""
    state = State(EncodedFormula(formula), options or Options())
    state.detail = Detail.OUTLINE
    verdict, models = "UNKNOWN", []
    for event in run(state, timeout):
        if isinstance(event, (Model, End)) and event.model is not None:
            models.append(formula.complete(event.model))
        if isinstance(event, End):
            verdict = event.result
    return Result(verdict, models, state.stats)


def run(state: State, timeout: float | None = None) -> Iterator[Event]:
    """The events of the search from `state`. If time runs out, they end in UNKNOWN."""
    assert state.detail is not Detail.VISITS
    steps = cast(Iterator[Event], search(state))
    return steps if timeout is None else _until(time.monotonic() + timeout, steps, state)


def _until(deadline: float, steps: Iterator[Event], state: State) -> Iterator[Event]:
    for step in steps:
        yield step
        if time.monotonic() > deadline and not isinstance(step, End):
            yield end(state, "UNKNOWN")
            return
