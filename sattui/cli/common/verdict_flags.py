"""This module defines the flags that say how another solver words its verdicts."""

from argparse import _ActionsContainer


def add_verdict_flags(parser: _ActionsContainer) -> None:
    for flag, verdict in (("--sat", "SAT"), ("--unsat", "UNSAT")):
        about = f"the words that the solver prints for {verdict}, if sattui cannot tell"
        parser.add_argument(flag, default="", type=str.strip, metavar="TEXT", help=about)
