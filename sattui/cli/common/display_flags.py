"""This module defines the flags that change how the screen looks."""

from argparse import ArgumentParser

from sattui.cli.common.notation_flag import add_notation_flag
from sattui.tui.rendering.display_settings import THEMES


def add_display_flags(parser: ArgumentParser, default_notation: str = "textbook") -> None:
    group = parser.add_argument_group("display")
    add_notation_flag(group, default_notation)
    add = group.add_argument
    add("--ascii", action="store_true", help="write nothing but ASCII")
    add("--theme", choices=THEMES, help="terminal keeps the terminal's own colours")
    add("--numbers", action="store_true", help="variables by number even if they have names")
