"""The preprocessing of an open run's formula, and the runs before and after it."""

from collections.abc import Sequence
from dataclasses import replace
from time import perf_counter

from sattui.formula.assumptions import with_assumptions
from sattui.formula.cnf import Formula
from sattui.solver.events import End, Model
from sattui.solver.preprocessing.simplifier import Simplifier
from sattui.timeline.timeline import Timeline

NOTE = "This is the simplified formula. Its clauses have new numbers, and it may have fewer models."


class Simplification:
    """If the run is on a simplified formula, this is the preprocessing that led to it."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        if original := timeline.formula.original:
            self.simplifier = Simplifier(original.formula, original.kept)
        else:
            formula = with_assumptions(timeline.formula, ())
            self.simplifier = Simplifier(formula, kept=map(abs, timeline.options.assume))
        self._work = self.simplifier.run()

    def proceed(self, seconds: float) -> bool:
        """Work for about `seconds`. Return True when no rule applies any more."""
        deadline = perf_counter() + seconds
        return all(perf_counter() < deadline for _ in self._work)

    @property
    def model(self) -> Sequence[int] | None:
        """The model of the simplified formula at which the run stands, if it stands at one."""
        event = self._timeline.moment.event
        if self._timeline.formula.original and isinstance(event, (Model, End)):
            return event.model
        return None

    def other_run(self) -> Timeline:
        """Return a new run on the simplified formula, or from there, one on the original."""
        if self._timeline.formula.original:
            return self._run_on(self.simplifier.formula)
        return self._run_on(replace(self.simplifier.result(), notes=(NOTE,)))

    def _run_on(self, formula: Formula) -> Timeline:
        options = self._timeline.options
        decide = [lit for lit in options.decide if abs(lit) in formula.variables]
        return Timeline(formula, options.replace(decide=decide or None))
