"""This module picks the command and runs it. An error becomes a message and an exit status."""

import os
import sys
from collections.abc import Sequence

from sattui.cli.common.console import fit_streams, tell
from sattui.cli.common.parser import COMMANDS, INTERRUPTED, UNREADABLE, WRONG_USAGE, parser_for
from sattui.cli.common.signals import cleaning_up_on_signals
from sattui.support.errors import InputError, UsageError
from sattui.support.garbage_collection import collect_seldom
from sattui.support.pipes import guard_standard_streams


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command that `argv` names, and return the exit status."""
    collect_seldom()
    guard_standard_streams()
    fit_streams()
    try:
        with cleaning_up_on_signals():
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
        # Python flushes standard output again when it exits. Point the stream at the null
        # device, so that this flush cannot fail and print a second error.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        tell(f"error: {error.filename or 'standard output'}: {error.strerror}")
        return UNREADABLE
    return status


def _run(words: list[str]) -> int:
    if words and words[0] in COMMANDS:
        command = words.pop(0)
    elif "-cli" in words:  # The program SAT-IT uses this flag for a run without the screen.
        words.remove("-cli")
        command = "solve"
    elif "-events" in words:
        command = "solve"
    else:
        command = "stepper"
        if words and not os.path.lexists(words[0]):
            _refuse_mistyped_command(words[0])
    args = parser_for(command).parse(words)
    fit_streams(args)
    return int(args.run(args))


def _refuse_mistyped_command(word: str) -> None:
    if not word.isalpha():
        return
    # This import is late because only a mistake needs it, and it would slow every start.
    from difflib import get_close_matches

    similar = get_close_matches(word.lower(), COMMANDS, n=1, cutoff=0.75)
    if similar:
        raise UsageError(f"there is no command or file '{word}'; did you mean sattui {similar[0]}?")
