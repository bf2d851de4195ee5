"""This module finds out how a solver wants to be started, by trying it on two tiny formulas."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from sattui.classroom.external.answer import Hints
from sattui.classroom.external.command import FORMULA, Command
from sattui.classroom.external.fresh_folder import FreshFolder
from sattui.classroom.solver_tests.judge import RIGHT, TIME_OUT, Judge, Trial
from sattui.classroom.solver_tests.series import FIRST_SAT, FIRST_UNSAT


def first_contact(command: Command, hints: Hints, seconds: float) -> tuple[Judge, list[Trial]]:
    """Return a judge for the way that works best, and the trials that were made in that way."""
    attempts = []
    for way in _ways_to_start(command):
        judge = Judge(way, hints, seconds)
        trials = [judge.trial(FIRST_SAT)]
        if trials[0].result != TIME_OUT:
            trials.append(judge.trial(FIRST_UNSAT))
        attempts.append((judge, trials))
        if all(trial.result == RIGHT for trial in trials) or trials[0].result == TIME_OUT:
            break
    return max(attempts, key=lambda attempt: _promise(attempt[1]))


def _ways_to_start(command: Command) -> Iterator[Command]:
    ways = [command]
    if not command.says_where_the_formula_goes:
        ways = [replace(command, words=(*command.words, FORMULA))]
        if not command.typed:
            ways.insert(0, replace(command, formula_on_stdin=True))
            ways.append(replace(command, typed=FORMULA + "\n"))
    for links_all_programs in (False, True):
        for way in ways:
            yield replace(way, folder=FreshFolder(Path.cwd(), links_all_programs))


def _promise(trials: list[Trial]) -> tuple[int, int, int]:
    """Count the right answers, then the verdicts, and then the runs that did not fail to start."""
    return (
        sum(trial.result == RIGHT for trial in trials),
        sum(trial.answer.verdict is not None for trial in trials),
        sum(not trial.cause for trial in trials),
    )
