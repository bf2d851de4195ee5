"""This module runs an installed solver, such as MiniSat, in a comparison."""

import re
from dataclasses import dataclass, replace

from sattui.classroom.experiments.run import Outcome
from sattui.classroom.external.answer import Hints, read_answer
from sattui.classroom.external.case import Case
from sattui.classroom.external.command import FORMULA, Command, Output
from sattui.classroom.external.process import Limits
from sattui.formula.cnf import Formula
from sattui.support.errors import UsageError

_COUNTER = re.compile(r"(?m)^ *(?:c +)?(decisions|propagations|conflicts) *: *([0-9]{1,18})\b")
MOST_OUTPUT_BYTES = 10**9
LONGEST_QUOTE = 200  # An error message quotes at most this many characters of the output.


@dataclass(frozen=True)
class ExternalSolver:
    """An external solver is a command line, in which `{}` stands for the formula's file."""

    label: str
    command: Command
    hints: Hints

    @classmethod
    def parse(cls, text: str, hints: Hints | None = None) -> "ExternalSolver":
        """Read the command of --external. If it has no `{}`, the file comes last."""
        try:
            command = Command.parse(text)
        except UsageError as error:
            raise UsageError(f"--external: {error}") from error
        if not command.says_where_the_formula_goes:
            command = replace(command, words=(*command.words, FORMULA))
        return cls(text, command, replace(hints or Hints(), no_model=True))

    def solve(self, formula: Formula, timeout: float) -> Outcome:
        if formula.theory:
            note = f"DIMACS cannot carry the theory of {formula.theory.name}"
            return Outcome("SKIPPED", note=note)
        # A solver allocates memory for every number up to the largest, so the gaps are closed.
        given = Case.renumbered(formula.clauses)
        try:
            output = self.command.run(given.dimacs(), Limits(timeout, MOST_OUTPUT_BYTES))
        except OSError as error:
            return Outcome("ERROR", note=f"cannot be run: {error.strerror}")
        return self._outcome(output, given.variables)

    def _outcome(self, output: Output, variables: int) -> Outcome:
        seconds = output.ending.seconds
        if output.ending.limit_passed == "time":
            return Outcome("UNKNOWN", seconds)
        if output.ending.limit_passed == "output":
            return Outcome("ERROR", seconds, note="it wrote over 1 GB, and was stopped")
        answer = read_answer(output, variables, self.hints)
        text = f"{output.printed}\n{output.errors}".strip()
        if answer.verdict is None:
            quote = f": {text.splitlines()[-1].strip()[:LONGEST_QUOTE]}" if text else ""
            advice = "--sat TEXT and --unsat TEXT name its words for the verdicts"
            return Outcome("ERROR", seconds, note=f"{answer.doubt}{quote} ({advice})")
        counts = {name: int(number) for name, number in _COUNTER.findall(text)}
        return Outcome(answer.verdict, seconds, counts)
