"""`export` and `record` run the stepper without a terminal. This module reads their flags."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from functools import partial

from sattui.cli.common.console import warn
from sattui.cli.common.display_flags import add_display_flags
from sattui.cli.common.inputs import read_input
from sattui.cli.common.solver_flags import solver_options, warn_of_idle_options
from sattui.support.errors import UsageError
from sattui.timeline.loader import Loader
from sattui.timeline.timeline import Timeline
from sattui.tui.rendering.display_settings import DisplaySettings

# These are the sizes that --size accepts. The stepper needs at least 60x18.
COLUMNS = range(60, 401)
ROWS = range(18, 201)


def add_headless_flags(
    parser: ArgumentParser, keys_help: str, default_notation: str = "textbook"
) -> None:
    add = parser.add_argument
    add("--keys", metavar="KEYS", help=f"{keys_help}, as in 'd u c a right*3 escape'")
    add("--size", type=_size, metavar="COLUMNSxROWS", help="of the screen (default 80x24)")
    add_display_flags(parser, default_notation)


def _size(text: str) -> tuple[int, int]:
    """Read a size such as `80x24`, and return the columns and the rows."""
    match = re.fullmatch(r"([0-9]{1,4})[xX×]([0-9]{1,4})", text)
    if match:
        columns, rows = map(int, match.groups())
        if columns in COLUMNS and rows in ROWS:
            return columns, rows
    smallest = f"{COLUMNS[0]}x{ROWS[0]}"
    largest = f"{COLUMNS[-1]}x{ROWS[-1]}"
    raise ArgumentTypeError(f"'{text}' is not a size from {smallest} to {largest}")


def display_for(args: Namespace, default_notation: str = "textbook") -> DisplaySettings:
    """Return display settings from the flags alone, so that any terminal gives the same file."""
    glyphs = "ascii" if args.ascii else "full"
    return DisplaySettings(
        theme=args.theme or "dark",
        notation_style=args.notation or default_notation,
        names=not args.numbers,
        glyphs=glyphs,
    )


def timeline_for(args: Namespace) -> Timeline:
    """Return the run that the arguments name: a saved run, or a new run on a formula."""
    (timeline,) = timelines_for(args, [] if args.file is None else [args.file])
    return timeline


def timelines_for(args: Namespace, paths: Sequence[str]) -> list[Timeline]:
    """Return the run of each file, or the one run of --formula."""
    options = solver_options(args)  # This call refuses options that clash, before a long read.
    if bool(paths) == (args.formula is not None):
        raise UsageError("give either a FILE or --formula")
    loader = Loader(partial(solver_options, args), args.input_format, args.max_size)
    timelines = []
    if args.formula is not None:
        formula = read_input(Namespace(**{**vars(args), "file": None}))
        timelines.append(Timeline(formula, solver_options(args, formula)))
    for path in paths:
        timelines.append(loader.file(path))
        if loader.was_saved_run and (options.given or args.decide or args.assume):
            raise UsageError("a saved run has its own solver options: leave them out")
        for warning in timelines[-1].formula.warnings:
            warn(warning)
        if loader.was_saved_run and not isinstance(timelines[-1].options.heuristic, str):
            warn_of_idle_options(timelines[-1].options)  # One of these says that no code is run.
    warn_of_idle_options(options)
    return timelines
