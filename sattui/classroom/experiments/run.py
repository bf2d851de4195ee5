"""This module defines one run of a comparison: a solver on a formula, and the outcome."""

import gc
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from time import perf_counter
from typing import NamedTuple, Protocol

from sattui.formula.cnf import Formula
from sattui.solver import api
from sattui.solver.options import Options, read_literals
from sattui.solver.state import refuse_mismatch
from sattui.support.errors import InputError, UsageError

COUNTERS = ("decisions", "propagations", "conflicts", "jumps", "visits")
MEASURES = (*COUNTERS, "time")


class Size(NamedTuple):
    variables: int
    clauses: int


@dataclass(frozen=True)
class Outcome:
    """An outcome holds the verdict of a run and what the run cost.

    `verdict` is SAT, UNSAT, UNKNOWN (the time ran out), SKIPPED (the solver does not apply to the
    formula) or ERROR.
    """

    verdict: str
    seconds: float | None = None
    counts: dict[str, int] = field(default_factory=dict)  # A solver may give only some COUNTERS.
    note: str = ""
    warnings: tuple[str, ...] = ()  # These come from reading the file.
    size: Size | None = None
    # Only our own solver gives the next three.
    options: str = ""
    progress: float | None = None  # This estimate is in percent.
    mean_learned_length: float | None = None

    @property
    def solved(self) -> bool:
        return self.verdict in ("SAT", "UNSAT")

    def cost(self, measure: str) -> float | None:
        """Return the cost in one of MEASURES, or None if the solver did not report it."""
        return self.seconds if measure == "time" else self.counts.get(measure)


class ComparedSolver(Protocol):
    """A comparison takes any solver with a label: a Setting or an ExternalSolver."""

    @property
    def label(self) -> str: ...

    def solve(self, formula: Formula, timeout: float) -> Outcome: ...


@dataclass(frozen=True)
class Setting:
    """A setting is our own solver with some options.

    `typed` has the text of --decide and --assume, as a name means another variable in each formula.
    """

    label: str
    options: Options
    typed: dict[str, str] = field(default_factory=dict)

    def solve(self, formula: Formula, timeout: float) -> Outcome:
        try:
            lists = {name: read_literals(formula, name, text) for name, text in self.typed.items()}
            options = self.options.replace(**lists)
            refuse_mismatch(formula, options)
        except UsageError as error:
            return Outcome("SKIPPED", note=str(error))
        gc.disable()  # `sattui solve` does the same, so the two commands measure the same time.
        try:
            began = perf_counter()
            result = api.solve(formula, options, timeout)
            seconds = perf_counter() - began
        except InputError as error:  # The user's own heuristic has failed.
            line = f" (the line is: {error.excerpt.strip()})" if error.excerpt else ""
            return Outcome("ERROR", note=str(error) + line)
        finally:
            gc.enable()
        counts = {name: getattr(result.stats, name) for name in COUNTERS}
        return Outcome(
            result.verdict,
            seconds,
            counts,
            options=str(options) or "--preset classic",
            progress=100 * result.progress,
            mean_learned_length=result.stats.mean_learned_length,
        )


@dataclass(frozen=True)
class Instance:
    """An instance is a formula that is not loaded yet. The process that solves it loads it."""

    name: str
    load: Callable[[], Formula] = field(compare=False)


class Run(NamedTuple):
    """A run is the work that one worker process gets: one solver on one formula."""

    instance: Instance
    solver: ComparedSolver
    timeout: float

    def perform(self) -> Outcome:
        try:
            formula = _loaded(self.instance)
        except (InputError, UsageError) as error:  # A generator can refuse its arguments.
            return Outcome("ERROR", note=str(error))
        outcome = self.solver.solve(formula, self.timeout)
        size = Size(len(formula.variables), len(formula.clauses))
        return replace(outcome, warnings=formula.warnings, size=size)


@lru_cache(maxsize=1)  # The runs on one file follow each other, so one formula is enough.
def _loaded(instance: Instance) -> Formula:
    return instance.load()


class Result(NamedTuple):
    """A result is an outcome, with the name of its formula and the label of its solver."""

    instance: str
    solver: str
    outcome: Outcome


def grouped(results: Iterable[Result], key: Callable[[Result], str]) -> dict[str, list[Result]]:
    """Group the results by `key`, keeping their order."""
    groups: dict[str, list[Result]] = {}
    for result in results:
        groups.setdefault(key(result), []).append(result)
    return groups


def disagreements(results: Iterable[Result]) -> list[str]:
    """Return a sentence for each formula that one solver calls SAT and another UNSAT."""
    sentences = []
    for name, runs in grouped(results, lambda result: result.instance).items():
        sat = _solvers_answering("SAT", runs)
        unsat = _solvers_answering("UNSAT", runs)
        if sat and unsat:
            sentences.append(f"VERDICTS DISAGREE on {name}: SAT from {sat}; UNSAT from {unsat}")
    return sentences


def _solvers_answering(verdict: str, results: list[Result]) -> str:
    labels = [result.solver for result in results if result.outcome.verdict == verdict]
    return ", ".join(f"'{label}'" for label in labels)
