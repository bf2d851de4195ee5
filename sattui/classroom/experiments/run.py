"""One run of a comparison: a contender on a formula, and what came of it."""

import gc
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from time import perf_counter
from typing import NamedTuple, Protocol

from sattui.formula.cnf import Formula
from sattui.solver import api
from sattui.solver.options import Options
from sattui.solver.state import refuse_mismatch
from sattui.support.errors import InputError, UsageError

COUNTERS = ("decisions", "propagations", "conflicts", "jumps")
MEASURES = (*COUNTERS, "time")


@dataclass(frozen=True)
class Outcome:
    """`verdict` is SAT, UNSAT, UNKNOWN (out of time), SKIPPED (does not apply) or ERROR."""

    verdict: str
    seconds: float | None = None
    counts: dict[str, int] = field(default_factory=dict)  # those of COUNTERS that are known
    note: str = ""
    warnings: tuple[str, ...] = ()  # from reading the file

    @property
    def solved(self) -> bool:
        return self.verdict in ("SAT", "UNSAT")

    def cost(self, measure: str) -> float | None:
        return self.seconds if measure == "time" else self.counts.get(measure)


class ComparedSolver(Protocol):
    @property
    def label(self) -> str: ...

    def solve(self, formula: Formula, timeout: float) -> Outcome: ...


@dataclass(frozen=True)
class Setting:
    """Our own solver with some options. `decide` is as typed: its names depend on the formula."""

    label: str
    options: Options
    decide: str | None = None

    def solve(self, formula: Formula, timeout: float) -> Outcome:
        try:
            decide = formula.literals(self.decide) if self.decide else None
            options = self.options.replace(decide=decide)
            refuse_mismatch(formula, options)
        except UsageError as error:
            return Outcome("SKIPPED", note=str(error))
        gc.disable()  # as in `solve`, so that the times agree
        try:
            began = perf_counter()
            result = api.solve(formula, options, timeout)
            seconds = perf_counter() - began
        finally:
            gc.enable()
        counts = {name: getattr(result.stats, name) for name in COUNTERS}
        return Outcome(result.verdict, seconds, counts)


@dataclass(frozen=True)
class Instance:
    """A formula that is yet to be read or made. It is sent to the process that solves it."""

    name: str
    load: Callable[[], Formula] = field(compare=False)


class Run(NamedTuple):
    instance: Instance
    solver: ComparedSolver
    timeout: float

    def perform(self) -> Outcome:
        try:
            formula = _loaded(self.instance)
        except InputError as error:
            return Outcome("ERROR", note=str(error))
        done = self.solver.solve(formula, self.timeout)
        return Outcome(done.verdict, done.seconds, done.counts, done.note, formula.warnings)


@lru_cache(maxsize=1)  # the runs on one file follow each other
def _loaded(instance: Instance) -> Formula:
    return instance.load()


class Result(NamedTuple):
    instance: str
    solver: str
    outcome: Outcome


def grouped(results: Iterable[Result], key: Callable[[Result], str]) -> dict[str, list[Result]]:
    groups: dict[str, list[Result]] = {}
    for result in results:
        groups.setdefault(key(result), []).append(result)
    return groups


def disagreements(results: Iterable[Result]) -> list[str]:
    """A sentence for each formula that one contender calls SAT and another UNSAT."""
    sentences = []
    for name, runs in grouped(results, lambda result: result.instance).items():
        sat, unsat = (
            ", ".join(f"'{run.solver}'" for run in runs if run.outcome.verdict == verdict)
            for verdict in ("SAT", "UNSAT")
        )
        if sat and unsat:
            sentences.append(f"VERDICTS DISAGREE on {name}: SAT from {sat}; UNSAT from {unsat}")
    return sentences
