"""The arguments that name a formula, shared by the commands."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from sattui.cli.common.console import warn
from sattui.formula.cnf import Formula
from sattui.formula.read import FORMATS, MAX_SIZE, parse_formula, read_formula
from sattui.support.errors import UsageError


def add_input(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="a formula; - is standard input")
    parser.add_argument("--formula", metavar="TEXT", help="a formula written here, not in a file")
    add_reading_options(parser)


def add_reading_options(parser: ArgumentParser) -> None:
    parser.add_argument("--input-format", choices=FORMATS, help="do not tell it from the content")
    parser.add_argument(
        "--max-size",
        type=size_in_bytes,
        default=MAX_SIZE,
        metavar="SIZE",
        help=f"the most text to read, in megabytes or as 500k or 2G (default {MAX_SIZE // 10**6})",
    )


def size_in_bytes(text: str) -> int:
    """A size as it is typed: a bare number is in megabytes."""
    typed = re.fullmatch(r"(\d{1,15}(?:\.\d+)?) ?(?:([kmg])(i?)b?|(b))?", text.strip().lower())
    if typed:
        power = "bkmg".index(typed[2] or typed[4] or "m")
        if size := round(float(typed[1]) * (1024 if typed[3] else 1000) ** power):
            return int(size)
    raise ArgumentTypeError(f"'{text}' is not a size such as 250 (megabytes), 500k or 2G")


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
