"""The option table as flags, the same in every command."""

import shlex
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, Namespace
from typing import Any

from sattui.cli.main import Parser
from sattui.formula.cnf import Formula
from sattui.solver.options import TABLE, Option, Options
from sattui.solver.state import refuse_mismatch
from sattui.support.errors import UsageError

SAT_IT_FLAGS = {"-bt": "backtracking", "-dpll": "dpll", "-cdcl": "cdcl"}


def add_solver_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("solver options")
    for option in TABLE.values():
        group.add_argument(option.flag, dest=option.name, default=None, **_shape(option))
    for flag, algorithm in SAT_IT_FLAGS.items():
        group.add_argument(
            flag, dest="algorithm", action="store_const", const=algorithm, help=SUPPRESS
        )


def _shape(option: Option) -> dict[str, Any]:
    if option.values is bool:
        action = BooleanOptionalAction if option.name == "forget" else "store_true"
        return {"action": action, "help": option.help}
    default = "" if option.default in (None, ()) else f" (default: {option.default})"
    if isinstance(option.values, tuple):
        return {"choices": option.values, "type": str.lower, "help": option.help + default}
    if option.values is list:
        return {"metavar": "LITERALS", "help": f"{option.help}, as in {option.flag}=-p,q"}
    return {"metavar": "N", "help": option.help + default}


def solver_options(args: Namespace, formula: Formula | None = None) -> Options:
    """The options that the flags ask for. Without the formula, --decide is left out."""
    given = {name: getattr(args, name) for name in TABLE}
    typed = given.pop("decide")
    if formula is None:
        return Options(**given)
    try:
        decide = formula.literals(typed) if typed else None
    except UsageError as error:
        raise UsageError(f"--decide: {error}") from error
    options = Options(**given, decide=decide)
    refuse_mismatch(formula, options)
    return options


def parse_solver_flags(text: str) -> Namespace:
    """Flags that were given as one word, as in --with '--algorithm dpll'."""
    parser = Parser(prog="sattui solve", add_help=False, allow_abbrev=False)
    add_solver_flags(parser)
    try:
        words = shlex.split(text)
    except ValueError as error:
        raise UsageError(f"cannot read the options '{text}': {error}") from error
    return parser.parse(words)
