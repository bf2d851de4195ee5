"""Pick the command, run it, and turn what goes wrong into one line and an exit status.

A command is a module with `configure(parser)`, `run(args) -> int` and an `EXAMPLE`. It is
imported only when it is asked for, so `solve` never pays for the screen.
"""

import os
import re
import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from sattui.cli.common.console import fit_streams, tell
from sattui.support.errors import InputError, UsageError
from sattui.support.garbage_collection import collect_seldom

COMMANDS = {
    "solve": "solve a formula without the screen",
    "convert": "write any input as clean DIMACS",
    "generate": "make a formula or an exercise",
    "check": "mark traces written on paper",
    "practice": "predict each step before it is shown",
    "export": "write a run as LaTeX, Markdown, DOT or SVG",
    "compare": "run several settings on several files",
    "record": "record the stepper as an asciicast",
    "completion": "print a completion script for your shell",
}
UNREADABLE, WRONG_USAGE, INTERRUPTED = 1, 2, 130


class Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see {self.prog} --help)")

    def parse(self, words: Sequence[str]) -> Namespace:
        """As `parse_args`, but a value may begin with a dash, and flags may stand among files."""
        joined: list[str] = []
        for word in words:
            if joined and self._is_dashed_value(joined[-1], word):
                joined[-1] += f"={word}"
            else:
                joined.append(word)
        many = any(action.nargs == "*" for action in self._actions)
        return self.parse_intermixed_args(joined) if many else self.parse_args(joined)

    def _is_dashed_value(self, flag: str, word: str) -> bool:
        if flag == "--with":
            return word.startswith("-")
        negated = re.match("-[^-]", word) and word not in self._option_string_actions
        return flag in ("--decide", "--formula") and bool(negated)


def seconds(text: str) -> float:
    """An argument type: argparse puts this function's name in its complaint."""
    if not 0 <= float(text) < float("inf"):
        raise ValueError(text)
    return float(text)


def parser_for(command: str) -> Parser:
    module = import_module(f"sattui.cli.{command}")
    parser = Parser(
        prog=f"sattui {command}" if command in COMMANDS else "sattui",
        description=module.__doc__,
        epilog=f"example:\n  {module.EXAMPLE}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    module.configure(parser)
    parser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    collect_seldom()
    fit_streams()
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except InputError as error:
        tell(f"error: {error}")
        for line in error.excerpt.splitlines():
            tell(line)
        return UNREADABLE
    except UsageError as error:
        tell(f"error: {error}")
        return WRONG_USAGE
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        # Python would try to flush again on its way out, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 0
        tell(f"error: {error.filename or 'standard output'}: {error.strerror}")
        return UNREADABLE
    return status


def _run(words: list[str]) -> int:
    if words and words[0] in COMMANDS:
        command = words.pop(0)
    elif "-cli" in words:  # SAT-IT's way to ask for no screen
        words.remove("-cli")
        command = "solve"
    else:
        command = "solve" if "-events" in words else "stepper"
    if command == "stepper" and words and not os.path.lexists(words[0]):
        _refuse_mistyped_command(words[0])
    args = parser_for(command).parse(words)
    fit_streams(args)
    return int(args.run(args))


def _refuse_mistyped_command(word: str) -> None:
    if word.isalpha():
        from difflib import get_close_matches

        for meant in get_close_matches(word.lower(), COMMANDS, n=1, cutoff=0.75):
            raise UsageError(f"there is no command or file '{word}'; did you mean sattui {meant}?")
