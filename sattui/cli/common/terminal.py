"""This module prepares the terminal for a full-screen app, and runs the app on it."""

import os
import sys
from argparse import Namespace
from typing import TYPE_CHECKING

from sattui.cli.common.console import ascii_only, warn
from sattui.support.errors import UsageError
from sattui.tui.rendering.display_settings import DisplaySettings

if TYPE_CHECKING:
    from sattui.tui.app import BaseApp

STANDARD_INPUT = 0  # This is the stream's file descriptor.


def take_terminal() -> None:
    """Make sure that there is a screen, and that keys come from it even after a pipe."""
    instead = "sattui solve FILE --trail prints the run as text"
    if os.environ.get("TERM") == "dumb":
        raise UsageError(f"this terminal cannot draw the screen (TERM=dumb); {instead}")
    if not (sys.stderr.isatty() and sys.stdout.isatty()):
        raise UsageError(f"the output is not a terminal, so there is no screen; {instead}")
    if not os.isatty(STANDARD_INPUT):
        keyboard = "CONIN$" if sys.platform == "win32" else "/dev/tty"
        try:
            os.dup2(os.open(keyboard, os.O_RDWR), STANDARD_INPUT)
        except OSError as error:
            raise UsageError(f"there is no terminal to take keys from; {instead}") from error


def display_for(args: Namespace) -> DisplaySettings:
    """Return the display settings that suit this terminal, changed as the flags ask."""
    display = DisplaySettings.for_this_terminal(ascii_only(args))
    if args.theme:
        display.theme = args.theme
    if args.notation:
        display.choose("notation_style", args.notation)
        display.remember()  # The app itself saves only what a key has changed.
    if args.numbers:
        display.names = False
    return display


def run_app(app: "BaseApp") -> int:
    """Run the app until the user leaves it, and return the exit status."""
    # Textual is slow to import. This import is late so that errors in the input come first.
    from sattui.tui.terminal import run_on_terminal

    status = run_on_terminal(app)
    if app.last_words:
        warn(app.last_words)
    return status
