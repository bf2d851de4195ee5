"""This module defines the arguments that name a formula, and reads that formula."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from sattui.cli.common.console import warn
from sattui.formula.cnf import Formula
from sattui.formula.read import FORMATS, MAX_SIZE, parse_formula, read_formula
from sattui.support.errors import UsageError

UNIT_POWERS = {"b": 0, "k": 1, "m": 2, "g": 3}
SAMPLE_FORMULA = """\
a formula file may hold any one of these, which all say the same:

  DIMACS         clauses with names      logic
  p cnf 3 2      a -b                    (a | !b) & (b | c)
  1 -2 0         b c
  2 3 0"""


def add_input(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="a formula; - is standard input")
    parser.add_argument("--formula", metavar="TEXT", help="a formula written here, not in a file")
    add_reading_options(parser)


def add_reading_options(parser: ArgumentParser) -> None:
    # The sample comes last in --help, where it is still in view after the long list of options.
    parser.epilog = f"{SAMPLE_FORMULA}\n\n{parser.epilog}"
    parser.add_argument("--input-format", choices=FORMATS, help="do not tell it from the content")
    parser.add_argument(
        "--max-size",
        type=size_in_bytes,
        default=MAX_SIZE,
        metavar="SIZE",
        help=f"the most text to read, in megabytes or as 500k or 2G (default {MAX_SIZE // 10**6})",
    )


def size_in_bytes(text: str) -> int:
    """Read a size such as `500k`, `2GiB` or `80b`. A number without a unit is in megabytes."""
    match = re.fullmatch(r"(\d{1,15}(?:\.\d+)?) ?(?:([kmg])(i?)b?|(b))?", text.strip().lower())
    if match:
        number, prefix, binary, plain_bytes = match.groups()
        unit = prefix or plain_bytes or "m"
        base = 1024 if binary else 1000
        size = round(float(number) * base ** UNIT_POWERS[unit])
        if size > 0:
            return int(size)
    raise ArgumentTypeError(f"'{text}' is not a size such as 250 (megabytes), 500k or 2G")


def read_input(args: Namespace) -> Formula:
    """Read the formula that FILE or --formula gives, and print its warnings."""
    if (args.file is None) == (args.formula is None):
        raise UsageError("give either a FILE or --formula")
    if args.file is not None:
        formula = read_formula(args.file, input_format=args.input_format, max_size=args.max_size)
    else:
        formula = parse_formula(args.formula, source="--formula", input_format=args.input_format)
    for warning in formula.warnings:
        warn(warning)
    return formula


def input_paths(args: Namespace) -> list[str]:
    """Return the files that the command reads, which its output must not overwrite."""
    return [args.file] if args.file else []
