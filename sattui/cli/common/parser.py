"""This module lists the commands and their exit statuses, and builds each command's parser.

A command is a module in `sattui.cli` with `configure(parser)`, `run(args) -> int` and an
`EXAMPLE`. The module's docstring is the command's --help text.
"""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import NoReturn

from sattui.cli.common.sat_it_flags import with_vsids_numbers_joined
from sattui.support.errors import UsageError

COMMANDS = {
    "tour": "learn how a SAT solver works, in eight lessons (start here)",
    "solve": "solve a formula without the screen",
    "convert": "write any input as clean DIMACS",
    "generate": "make a formula, or exercises for a question sheet",
    "check": "mark traces written on paper",
    "practice": "take the solver's steps yourself, and have them checked",
    "export": "write a question sheet or a run: LaTeX (PDF), Markdown, DOT, SVG",
    "compare": "run several settings on several files",
    "test": "find the bug in your own solver",
    "record": "record the stepper as an asciicast",
    "completion": "print a completion script for your shell",
}

# These exit statuses mean the same in every command.
UNREADABLE = 1
WRONG_USAGE = 2
INTERRUPTED = 130


class Parser(ArgumentParser):
    """This parser raises UsageError where argparse would print its usage and exit."""

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see {self.prog} --help)")

    def parse(self, words: Sequence[str]) -> Namespace:
        """Parse as `parse_args` does, with two differences.

        A value may begin with a dash, as in `--decide -p`, and flags may stand between files.
        """
        joined: list[str] = []
        for word in with_vsids_numbers_joined(words):
            if joined and self._is_dashed_value(joined[-1], word):
                joined[-1] += f"={word}"
            else:
                joined.append(word)
        takes_many_files = any(action.nargs == "*" for action in self._actions)
        if takes_many_files:
            return self.parse_intermixed_args(joined)
        return self.parse_args(joined)

    def _is_dashed_value(self, flag: str, word: str) -> bool:
        """Tell whether `word` is the value of `flag`, although it looks like a flag itself."""
        if flag == "--with":
            return word.startswith("-")
        if flag in ("--decide", "--assume", "--formula"):
            has_one_dash = re.match("-[^-]", word) is not None
            return has_one_dash and word not in self._option_string_actions
        return False


def seconds(text: str) -> float:
    """Read a number of seconds. argparse puts this function's name in its error message."""
    if not 0 <= float(text) < float("inf"):
        raise ValueError(text)
    return float(text)


def count(text: str) -> int:
    """Read a whole number from 1 up."""
    if not re.fullmatch(r" *[0-9]{1,9} *", text) or int(text) < 1:
        raise ArgumentTypeError(f"'{text}' is not a whole number from 1 up")
    return int(text)


def parser_for(command: str) -> Parser:
    """Build the parser of one of COMMANDS, or of "stepper"."""
    # Only the chosen command is imported, so that `solve` does not wait for the screen's code.
    module = import_module(f"sattui.cli.{command}")
    parser = Parser(
        prog=f"sattui {command}" if command in COMMANDS else "sattui",
        description=module.__doc__,
        epilog=f"example:\n  {module.EXAMPLE}",
        # argparse tries each new argument in a formatter. One without a width imports shutil to
        # find it, which is slow. So the real formatter is put in afterwards.
        formatter_class=partial(RawDescriptionHelpFormatter, width=80),
        allow_abbrev=False,
    )
    module.configure(parser)
    parser.formatter_class = RawDescriptionHelpFormatter
    parser.set_defaults(run=module.run)
    return parser
