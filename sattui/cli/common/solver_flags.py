"""This module turns the option table into flags, which are the same in every command."""

import shlex
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, Namespace
from typing import Any

from sattui.cli.common.console import warn
from sattui.cli.common.parser import Parser
from sattui.explain.misleading_numbers import number_warning
from sattui.formula.cnf import Formula
from sattui.solver.option_table import TABLE
from sattui.solver.option_types import Option
from sattui.solver.options import Options
from sattui.solver.state import refuse_mismatch
from sattui.support.errors import UsageError

# The program SAT-IT chooses the algorithm with these flags, so sattui accepts them too.
SAT_IT_FLAGS = {"-bt": "backtracking", "-dpll": "dpll", "-cdcl": "cdcl"}


def add_solver_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("solver options")
    for option in TABLE.values():
        group.add_argument(option.flag, dest=option.name, default=None, **_keywords(option))
    for flag, algorithm in SAT_IT_FLAGS.items():
        group.add_argument(
            flag, dest="algorithm", action="store_const", const=algorithm, help=SUPPRESS
        )


def _keywords(option: Option) -> dict[str, Any]:
    """Return the keywords that tell argparse how to read and describe this option."""
    if option.values is bool:
        action = BooleanOptionalAction if option.name == "forget" else "store_true"
        return {"action": action, "help": option.help}
    default = "" if option.default in (None, ()) else f" (default: {option.default})"
    if isinstance(option.values, tuple):
        return {"choices": option.values, "type": str.lower, "help": option.help + default}
    if option.values is list:
        return {"metavar": "LITERALS", "help": f"{option.help}, as in {option.flag}=-p,q"}
    return {"metavar": "N", "help": option.help + default}


def has_solver_flags(args: Namespace) -> bool:
    """Tell whether the user gave any solver option."""
    return any(getattr(args, name) is not None for name in TABLE)


def solver_options(args: Namespace, formula: Formula | None = None) -> Options:
    """Return the options that the flags ask for.

    --decide names variables of the formula, so it is left out when no formula is given.
    """
    given = {name: getattr(args, name) for name in TABLE}
    decide_text = given.pop("decide")
    if formula is None:
        return Options(**given)
    try:
        decide = formula.literals(decide_text) if decide_text else None
    except UsageError as error:
        raise UsageError(f"--decide: {error}") from error
    if decide_text and (warning := number_warning(formula, decide_text)):
        warn(f"--decide: {warning}")
    options = Options(**given, decide=decide)
    refuse_mismatch(formula, options)
    return options


def warn_of_idle_options(options: Options, command_uses_seed: bool = False) -> None:
    """Print a warning for each option that has no effect, because its technique is off.

    A command that makes random formulas uses --seed even if the solver does not.
    """
    for warning in options.warnings(except_for=("seed",) if command_uses_seed else ()):
        warn(warning)


def parse_solver_flags(text: str) -> Namespace:
    """Parse flags that were given as one word, as in --with '--algorithm dpll'."""
    parser = Parser(prog="sattui solve", add_help=False, allow_abbrev=False)
    add_solver_flags(parser)
    try:
        words = shlex.split(text)
    except ValueError as error:
        raise UsageError(f"cannot read the options '{text}': {error}") from error
    return parser.parse(words)
