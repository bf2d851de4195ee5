"""This module runs the student's solver on one case, and judges its answer."""

import re
import signal
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from sattui.classroom.external.answer import STATUS_VERDICTS, Answer, Hints, read_answer
from sattui.classroom.external.case import Case, clause_line
from sattui.classroom.external.command import Command, Output
from sattui.classroom.external.process import Limits
from sattui.formula.cnf import Formula, is_tautology
from sattui.solver.api import Result, solve
from sattui.solver.options import Options
from sattui.support.errors import UsageError

# A run has one of these results.
RIGHT = "right"
UNCHECKED = "unchecked"  # Our own solver ran out of time, so the verdict cannot be checked.
SKIPPED = "skipped"
WRONG_SAT = "wrong SAT"  # The formula is UNSAT, or the model is not a model.
WRONG_UNSAT = "wrong UNSAT"
CRASH = "crash"
TIME_OUT = "time-out"
TOO_MUCH_OUTPUT = "too much output"
NO_ANSWER = "no answer"

MOST_OUTPUT_BYTES = 10_000_000
BYTES_FOR_EACH_VARIABLE = 30  # The model of a large formula needs room too.
CHARACTERS_KEPT = 4_000  # The report quotes only the end of an output.
OUR_SECONDS = 60  # Our own solver gets this long for a formula.
SHELL_SIGNAL_BASE = 128  # A shell exits with 128 + N if signal N has ended its program.
_EXCEPTION = re.compile(r"\b\w*(?:Error|Exception)\b|\bpanic")


@dataclass(frozen=True)
class Trial:
    """One run of the student's solver, and what we think of it."""

    case: Case
    result: str
    why: str = ""  # This sentence says what went wrong.
    answer: Answer = field(default_factory=lambda: Answer(None))
    output: Output | None = None
    cause: str = ""  # For a crash, this is the name of the exception or of the signal.

    @property
    def failed(self) -> bool:
        return self.result not in (RIGHT, UNCHECKED, SKIPPED)

    @property
    def symptom(self) -> tuple[str, str]:
        """Two failures with the same symptom are taken to be the same bug."""
        # A loop that prints passes either limit, depending on the speed of the machine.
        return (TIME_OUT if self.result == TOO_MUCH_OUTPUT else self.result), self.cause

    @property
    def seconds(self) -> float | None:
        return self.output.ending.seconds if self.output else None


@lru_cache(maxsize=64)
def our_answer(case: Case) -> Result:
    formula = Formula(case.clauses, declared=case.variables)
    return solve(formula, Options(preset="minisat"), OUR_SECONDS)


class Judge:
    """A judge tests one solver. It learns from each answer how that solver writes a model."""

    def __init__(self, command: Command, hints: Hints, seconds: float) -> None:
        self.command = command
        self.hints = hints
        self.seconds = seconds
        self.has_seen_a_model = False
        # Until a model has a false variable, `1 3` is read as "these are true, the rest false".
        self._lists_false_variables = False

    def trial(self, case: Case, seconds: float | None = None, text: str | None = None) -> Trial:
        """Run the solver on `case`. It gets `text` in place of clean DIMACS, if that is given."""
        seconds = seconds or self.seconds
        limits = Limits(seconds, MOST_OUTPUT_BYTES + BYTES_FOR_EACH_VARIABLE * case.variables)
        try:
            output = self.command.run(case.dimacs() if text is None else [text], limits)
        except OSError as error:
            raise UsageError(f"cannot run {self.command.words[0]}: {error.strerror}") from error
        kept = output.last_part(CHARACTERS_KEPT)
        if output.ending.limit_passed == "time":
            return Trial(
                case, TIME_OUT, f"It was still running after {seconds:.3g} s.", output=kept
            )
        if output.ending.limit_passed == "output":
            why = f"It wrote over {limits.output_bytes // 10**6} MB, and was stopped."
            return Trial(case, TOO_MUCH_OUTPUT, why, output=kept)
        answer = read_answer(output, case.variables, self.hints)
        if cause := _cause_of_crash(output, answer):
            return Trial(case, CRASH, f"It crashed with {cause}.", answer, kept, cause)
        return Trial(case, *self._judged(case, answer), answer, kept)

    def _judged(self, case: Case, answer: Answer) -> tuple[str, str]:
        """Return the result, and the sentence that explains it."""
        if answer.verdict is None:
            return NO_ANSWER, f"sattui cannot tell its answer: {answer.doubt}."
        if answer.verdict == "UNKNOWN":
            return NO_ANSWER, "It gave up, with no verdict."
        if answer.model is not None:
            self.has_seen_a_model = True
            self._lists_false_variables |= any(lit < 0 for lit in answer.model)
        if answer.verdict == "SAT" and self.has_seen_a_model:
            # A right model proves the verdict, so our own solver is not needed.
            fault = self._fault_in_model(case, answer.model or [])
            if fault and answer.model is None:
                fault = "this time it gave no model that sattui can read"
            return (WRONG_SAT, f"It said SAT, but {fault}.") if fault else (RIGHT, "")
        verdict = our_answer(case).verdict
        if verdict == "UNKNOWN":
            return UNCHECKED, f"sattui's own solver found no answer in {OUR_SECONDS} s."
        if verdict == answer.verdict:
            return RIGHT, ""
        result = WRONG_SAT if answer.verdict == "SAT" else WRONG_UNSAT
        return result, f"It said {answer.verdict}, but the formula is {verdict}."

    def _fault_in_model(self, case: Case, model: list[int]) -> str:
        """Say why `model` does not satisfy every clause. Return no text if it does."""
        true = set(model)
        for lit in model:
            if -lit in true:
                return f"its model has both {abs(lit)} and {-abs(lit)}"
        if not self._lists_false_variables:
            true |= {-lit for lit in range(1, case.variables + 1) if lit not in true}
        for clause in case.clauses:
            # A tautology is true even if the model leaves its variable out.
            if true.isdisjoint(clause) and not is_tautology(clause):
                if all(-lit in true for lit in clause):
                    return f"its model makes the clause `{clause_line(clause)}` false"
                return f"its model makes no literal of the clause `{clause_line(clause)}` true"
        return ""


def _cause_of_crash(output: Output, answer: Answer) -> str:
    """Name what made the solver crash. Return no text if it ended normally."""
    status = output.ending.status
    if status == 0 or status in STATUS_VERDICTS:
        return ""
    with suppress(ValueError):
        return (
            "signal " + signal.Signals(-status if status < 0 else status - SHELL_SIGNAL_BASE).name
        )
    if names := _EXCEPTION.findall(output.errors):
        return str(names[-1])
    # Some solvers use the exit status 1 for one of the two verdicts.
    return "" if answer.verdict else f"exit status {status}"
