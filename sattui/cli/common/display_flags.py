"""This module defines the flags that change how the screen looks."""

from argparse import ArgumentParser

from sattui.explain.notation import NOTATIONS
from sattui.tui.rendering.display_settings import THEMES


def add_display_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("display").add_argument
    add("--notation", choices=NOTATIONS,
        help="textbook writes x9 and C12; dimacs writes bare numbers, as SAT-IT does")  # fmt: skip
    add("--ascii", action="store_true", help="write nothing but ASCII")
    add("--theme", choices=THEMES, help="terminal keeps the terminal's own colours")
    add("--numbers", action="store_true", help="variables by number even if they have names")
