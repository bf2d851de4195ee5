"""The arguments that name a formula, shared by the commands."""

from argparse import ArgumentParser, Namespace

from sattui.cli.console import warn
from sattui.formula.errors import UsageError
from sattui.formula.model import Formula
from sattui.formula.read import FORMATS, MAX_SIZE, parse_formula, read_formula


def add_input(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="a formula; - is standard input")
    parser.add_argument("--formula", metavar="TEXT", help="a formula written here, not in a file")
    add_reading_options(parser)


def add_reading_options(parser: ArgumentParser) -> None:
    parser.add_argument("--input-format", choices=FORMATS, help="do not tell it from the content")
    parser.add_argument("--max-size", type=int, default=MAX_SIZE, metavar="MB")


def read_input(args: Namespace) -> Formula:
    """The formula that `add_input`'s arguments name. Its warnings go to standard error."""
    if (args.file is None) == (args.formula is None):
        raise UsageError("give either a FILE or --formula")
    if args.file is not None:
        return read_file(args.file, args)
    return _warned(parse_formula(args.formula, source="--formula", input_format=args.input_format))


def read_file(path: str, args: Namespace) -> Formula:
    return _warned(read_formula(path, input_format=args.input_format, max_size=args.max_size))


def _warned(formula: Formula) -> Formula:
    for warning in formula.warnings:
        warn(warning)
    return formula
