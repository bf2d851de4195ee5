"""This module defines --notation for the commands that print text, and not a screen."""

import sys
from argparse import Namespace, _ActionsContainer

from sattui.explain.notation import NOTATIONS, Notation
from sattui.formula.cnf import Formula
from sattui.solver.options import Options


def add_notation_flag(parser: _ActionsContainer, default: str = "dimacs") -> None:
    """Add --notation to a parser or a group. The help says `default`; the value stays None."""
    parser.add_argument(
        "--notation",
        choices=NOTATIONS,
        type=str.lower,
        help=f"textbook writes x9 and C12; dimacs writes bare numbers (default: {default})",
    )


def printed_notation(args: Namespace, formula: Formula, options: Options) -> Notation:
    """Return the notation that --notation and --numbers ask for. The default is dimacs."""
    style = args.notation or "dimacs"
    return Notation(
        formula,
        options.first_clause_number,
        names=not args.numbers,
        # A terminal that is limited to ASCII gets ~ and v, and not the escapes of ¬ and ∨.
        ascii=style == "textbook" and sys.stdout.encoding == "ascii",
        style=style,
    )
