"""What `export` and `record` share: the run to show, and the screen to show it on."""

import io
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import TextIO

from sattui.cli.console import warn
from sattui.cli.display_flags import add_display_flags
from sattui.cli.inputs import read_input
from sattui.cli.solver_flags import solver_options
from sattui.formula.decode import read_text, source_name
from sattui.formula.errors import UsageError
from sattui.formula.read import parse_formula
from sattui.timeline.saved import is_saved_run, load_run
from sattui.timeline.timeline import Timeline
from sattui.tui.display import Display

COLUMNS, ROWS = range(40, 401), range(12, 201)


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


def display_for(args: Namespace) -> Display:
    """From the flags alone: a file must not depend on the terminal that it was made in."""
    glyphs = "ascii" if args.ascii else "full"
    return Display(theme=args.theme or "dark", names=not args.numbers, glyphs=glyphs)


def timeline_for(args: Namespace) -> Timeline:
    """The run that the arguments name: a saved one, or a new one on a formula."""
    flags = solver_options(args)  # wrong usage is told before a long read
    if args.file is None or args.formula is not None:
        formula = read_input(args)
    else:
        text, source = read_text(args.file, args.max_size), source_name(args.file)
        if is_saved_run(text):
            if flags.given or args.decide:
                raise UsageError(f"{source} is a saved run, which has its own solver options")
            return load_run(text, source)
        formula = parse_formula(text, source=source, input_format=args.input_format)
        for warning in formula.warnings:
            warn(warning)
    return Timeline(formula, solver_options(args, formula))


def write_utf8(stream: TextIO, text: str) -> None:
    """These formats are UTF-8, whatever the locale says of standard output."""
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="utf-8", errors=stream.errors)
    stream.write(text)
