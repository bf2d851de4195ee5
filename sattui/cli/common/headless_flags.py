"""What `export` and `record` share: the run to show, and the screen to show it on."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from functools import partial

from sattui.cli.common.console import warn
from sattui.cli.common.display_flags import add_display_flags
from sattui.cli.common.inputs import read_input
from sattui.cli.common.solver_flags import solver_options
from sattui.support.errors import UsageError
from sattui.timeline.loader import Loader
from sattui.timeline.timeline import Timeline
from sattui.tui.rendering.display_settings import DisplaySettings

COLUMNS, ROWS = range(60, 401), range(18, 201)  # the stepper needs 60x18


def add_stage_flags(parser: ArgumentParser, keys_help: str) -> None:
    add = parser.add_argument
    add("--keys", metavar="KEYS", help=f"{keys_help}, as in 'd u c a right*3 escape'")
    add("--size", type=_size, metavar="COLUMNSxROWS", help="of the screen (default 80x24)")
    add_display_flags(parser)


def _size(text: str) -> tuple[int, int]:
    typed = re.fullmatch(r"([0-9]{1,4})[xX×]([0-9]{1,4})", text)
    if not typed or int(typed[1]) not in COLUMNS or int(typed[2]) not in ROWS:
        least, most = f"{COLUMNS[0]}x{ROWS[0]}", f"{COLUMNS[-1]}x{ROWS[-1]}"
        raise ArgumentTypeError(f"'{text}' is not a size from {least} to {most}")
    return int(typed[1]), int(typed[2])


def display_for(args: Namespace) -> DisplaySettings:
    """From the flags alone: a file must not depend on the terminal that it was made in."""
    glyphs = "ascii" if args.ascii else "full"
    return DisplaySettings(theme=args.theme or "dark", names=not args.numbers, glyphs=glyphs)


def timeline_for(args: Namespace) -> Timeline:
    """The run that the arguments name: a saved one, or a new one on a formula."""
    flags = solver_options(args)  # wrong usage is told before a long read
    if args.file is None or args.formula is not None:
        formula = read_input(args)
        return Timeline(formula, solver_options(args, formula))
    opening = Loader(partial(solver_options, args), args.input_format, args.max_size)
    timeline = opening.file(args.file)
    if opening.was_saved_run and (flags.given or args.decide):
        raise UsageError("a saved run has its own solver options: leave them out")
    for warning in timeline.formula.warnings:
        warn(warning)
    return timeline


def inputs_of(args: Namespace) -> list[str]:
    return [args.file] if args.file else []
