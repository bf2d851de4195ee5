"""This module turns the option table into flags, which are the same in every command."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from typing import Any

from sattui.cli.common.console import warn
from sattui.cli.common.parser import Parser
from sattui.cli.common.sat_it_flags import add_sat_it_flags
from sattui.formula.cnf import Formula
from sattui.solver.option_table import TABLE
from sattui.solver.option_types import Option
from sattui.solver.options import Options, read_literals
from sattui.solver.state import refuse_mismatch
from sattui.support.errors import UsageError


def add_solver_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("solver options")
    for option in TABLE.values():
        group.add_argument(option.flag, dest=option.name, default=None, **_keywords(option))
    add_sat_it_flags(parser)


def _keywords(option: Option) -> dict[str, Any]:
    """Return the keywords that tell argparse how to read and describe this option."""
    if option.values is bool:
        action = BooleanOptionalAction if option.name == "forget" else "store_true"
        return {"action": action, "help": option.help}
    default = "" if option.default in (None, ()) else f" (default: {option.default})"
    if isinstance(option.values, tuple) and option.name == "heuristic":
        own = (
            "; FILE.py:NAME is your own, as in: def last(view): return view.unassigned[-1]."
            " It can also read view.trail and view.clauses"
        )
        choices = _Heuristics(option.values)
        return {"choices": choices, "type": _heuristic, "help": option.help + default + own}
    if isinstance(option.values, tuple):
        return {"choices": option.values, "type": str.lower, "help": option.help + default}
    if option.values is list:
        keywords = {"metavar": "LITERALS", "help": f"{option.help}, as in {option.flag}=-p,q"}
        # To drop an assumption silently would give a wrong answer, so a second flag adds to it.
        return {**keywords, "action": "append"} if option.name == "assume" else keywords
    return {"metavar": "N", "help": option.help + default}


class _Heuristics(tuple[str, ...]):
    """argparse lists these names, and also accepts a function that `_heuristic` has loaded."""

    def __contains__(self, value: object) -> bool:
        return not isinstance(value, str) or super().__contains__(value)


def _heuristic(text: str) -> object:
    if ".py:" not in text and not text.endswith(".py"):
        return text.lower()
    # This import is late so that a run with a built-in heuristic starts sooner.
    from sattui.solver.heuristics.own.loading import load_function

    return load_function(text)


def refuse_own_heuristic(args: Namespace) -> None:
    """Refuse --heuristic FILE.py:NAME in a command that asks a student to follow the rules."""
    if not isinstance(args.heuristic, str | None):
        raise UsageError("an exercise needs a built-in --heuristic, which a student can follow")


def has_solver_flags(args: Namespace) -> bool:
    """Tell whether the user gave any solver option."""
    return any(getattr(args, name) is not None for name in TABLE)


def solver_options(args: Namespace, formula: Formula | None = None) -> Options:
    """Return the options that the flags ask for.

    --decide and --assume name variables of the formula, so they are left out without one.
    """
    given = {name: getattr(args, name) for name in TABLE}
    typed = typed_literals(args)
    given.update(decide=None, assume=None)
    if formula is None:
        return Options(**given)
    for name, text in typed.items():
        # This import is late so that a run without typed literals starts sooner.
        from sattui.explain.misleading_numbers import number_warning

        try:
            given[name] = read_literals(formula, name, text)
        except UsageError as error:
            raise UsageError(f"--{name}: {error}") from error
        if warning := number_warning(formula, text):
            warn(f"--{name}: {warning}")
    options = Options(**given)
    refuse_mismatch(formula, options)
    return options


def typed_literals(args: Namespace) -> dict[str, str]:
    """Return the text of --decide and of --assume, by the option's name, if they are given."""
    texts = {"decide": args.decide, "assume": " ".join(args.assume or ())}
    return {name: text for name, text in texts.items() if text}


def warn_of_idle_options(options: Options, command_uses_seed: bool = False) -> None:
    """Print a warning for each option that has no effect, because its technique is off.

    A command that makes random formulas uses --seed even if the solver does not.
    """
    for warning in options.warnings(except_for=("seed",) if command_uses_seed else ()):
        warn(warning)


def parse_solver_flags(text: str) -> Namespace:
    """Parse flags that were given as one word, as in --with '--algorithm dpll'."""
    import shlex  # This import is late because `solve` does not need it.

    parser = Parser(prog="sattui solve", add_help=False, allow_abbrev=False)
    add_solver_flags(parser)
    try:
        words = shlex.split(text)
    except ValueError as error:
        raise UsageError(f"cannot read the options '{text}': {error}") from error
    return parser.parse(words)
