"""A generated exercise has a comment that states its task and its options."""

from collections.abc import Iterable
from dataclasses import replace

from sattui.cli.common.console import warn
from sattui.cli.common.solver_flags import parse_solver_flags, solver_options
from sattui.explain.notation import ALGORITHM_NAMES
from sattui.formula.cnf import Formula
from sattui.solver.options import Options
from sattui.support.errors import UsageError
from sattui.timeline.timeline import Timeline

TASK = "Exercise: run "
OPTIONS = "\nOptions: "


def rule_flags(options: Options) -> str:
    """Return the flags to check a trace with. They include the seed only if the run uses it."""
    return str(_without_idle_seed(options))


def _without_idle_seed(options: Options) -> Options:
    if options.heuristic_class.uses_seed or options.random_frequency:
        return options
    return options.replace(seed=None)


def with_task(formula: Formula, options: Options) -> Formula:
    """Return the formula with a comment that tells the student what to do."""
    task = f"{TASK}{ALGORITHM_NAMES[options.algorithm]} on these clauses, numbered from "
    task += f"{options.first_clause_number}, and write down each trail."
    flags = rule_flags(options)
    return replace(formula, comment=task + OPTIONS + flags if flags else task)


def warn_of_other_rules(timelines: Iterable[Timeline]) -> None:
    """Warn once if an exercise was made for other options, as its key would then not fit."""
    for timeline in timelines:
        formula = timeline.formula
        if not formula.comment.startswith(TASK):
            continue
        flags = formula.comment.partition(OPTIONS)[2].partition("\n")[0]
        try:
            made_for = solver_options(parse_solver_flags(flags), formula)
        except UsageError:
            continue  # Somebody has changed the comment.
        if made_for != _without_idle_seed(timeline.options):
            warn(
                f"{formula.source} and its key were made with {flags or 'no solver options'},"
                " but this document follows the options that are given here"
            )
            return
