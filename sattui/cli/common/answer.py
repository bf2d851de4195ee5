"""This module prints the answer of `solve`, as `c`, `s` and `v` lines or as JSON."""

from collections.abc import Sequence
from time import perf_counter
from typing import TextIO

from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.statistics import costs, counters
from sattui.formula.cnf import Formula
from sattui.solver.api import progress_of
from sattui.solver.events import End, Event, Model, as_json
from sattui.solver.state import State
from sattui.support.strings import printable

STATUS_LINES = {"SAT": "s SATISFIABLE", "UNSAT": "s UNSATISFIABLE", "UNKNOWN": "s UNKNOWN"}
WIDTH = 78  # A line has at most this many characters after its `v ` or `c `.


class JsonAnswer:
    """This writer prints each event as one line of JSON."""

    def __init__(self, out: TextIO, formula: Formula) -> None:
        # This import is late so that a run without --json starts sooner.
        from json import dumps

        self._out = out
        self._formula = formula
        self._dumps = dumps

    def observe(self, event: Event) -> None:
        fields = as_json(event)
        if "model" in fields:
            fields["model"] = self._formula.complete(fields["model"])
        self._out.write(self._dumps(fields) + "\n")


class Answer:
    """This writer prints the verdict, models and statistics in the SAT competition's format."""

    def __init__(self, out: TextIO, state: State, notation: Notation, is_saved: bool) -> None:
        """An answer that `is_saved` in a file also says which run it belongs to."""
        self._out = out
        self._is_saved = is_saved
        self._state = state
        self._notation = notation
        self._formula = notation.formula
        self._began = perf_counter()
        self._status_given = False

    def observe(self, event: Event) -> None:
        if isinstance(event, Model):
            self._status("SAT")
            self._model(event.model)
        elif isinstance(event, End):
            self._statistics(event)
            if event.failed is not None:
                self._failed_assumptions(event.failed)
            self._status(event.result)
            if event.model is not None:
                self._model(event.model)

    def _status(self, result: str) -> None:
        """Print the `s` line, unless an earlier model has printed it."""
        if not self._status_given:
            self._status_given = True
            print(STATUS_LINES[result], file=self._out)

    def _failed_assumptions(self, failed: Sequence[int]) -> None:
        """Print them all on one line, which --assume can read, and then what that means."""
        # This import is late so that a run without assumptions starts sooner.
        from sattui.explain.assumptions import what_follows

        names = plain(self._notation.lits(failed))
        print(f"c failed assumptions: {names}".rstrip(), file=self._out)
        print("c", plain(what_follows(self._notation, failed)), file=self._out)

    def _model(self, model: Sequence[int]) -> None:
        """Print the model by number, then by name, leaving out the helper variables."""
        formula = self._formula
        own = [lit for lit in formula.complete(model) if abs(lit) not in formula.helpers]
        self._wrapped("v ", " ".join(map(str, [*own, 0])))
        named_by_user = formula.names.keys() - formula.helpers.keys()
        if self._notation.textbook:
            self._wrapped("c ", "model: " + plain(self._notation.lits(own)))
        elif named_by_user:
            self._wrapped("c ", "model: " + plain(Notation(formula).lits(own)))
        if formula.theory:
            self._wrapped("c ", printable(formula.theory.describe_model(model)))

    def _statistics(self, end: End) -> None:
        state = self._state
        for note in self._formula.notes:
            print("c", printable(note), file=self._out)
        done = progress_of(state, end.result)
        seconds = perf_counter() - self._began
        rows = {
            **(self._about_the_run() if self._is_saved else {}),
            **counters(state.stats, state.options),
            **costs(seconds, done),
        }
        if state.options.all_models:
            rows["models"] = f"at least {end.models}" if end.result == "UNKNOWN" else end.models
        for name, value in rows.items():
            print(f"c {name + ':':<19}{value}", file=self._out)
        if state.options.all_models:
            # This import is late so that a run without --all starts sooner.
            from sattui.explain.model_count import what_is_counted

            is_complete = end.result != "UNKNOWN"
            if meaning := what_is_counted(self._formula, end.models, is_complete):
                print("c", meaning, file=self._out)

    def _about_the_run(self) -> dict[str, object]:
        """Return what a reader of a saved answer needs in order to repeat the run."""
        return {
            "options": printable(str(self._state.options)) or "--preset classic",
            "variables": len(self._formula.variables),
            "clauses": self._formula.own_clause_count,
        }

    def _wrapped(self, prefix: str, text: str) -> None:
        """Print the text on as many lines as it needs, each beginning with `prefix`."""
        row = ""
        for word in text.split():
            if row and len(row) + len(word) >= WIDTH:
                print(prefix + row, file=self._out)
                row = ""
            row += f" {word}" if row else word
        print(prefix + row, file=self._out)
