"""Step through a SAT solver. With no FILE, pick one of the examples.

FILE is a formula (DIMACS, named clauses or logic) or a saved run. Press ? inside for the keys.
"""

import gc
import os
import sys
import threading
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from time import perf_counter
from typing import TYPE_CHECKING

from sattui import __version__
from sattui.cli.common.console import ascii_only, warn
from sattui.cli.common.display_flags import add_display_flags
from sattui.cli.common.inputs import add_input
from sattui.cli.common.solver_flags import add_solver_flags, solver_options
from sattui.cli.main import COMMANDS
from sattui.solver.options import TABLE
from sattui.support.errors import UsageError
from sattui.support.garbage_collection import collector_paused
from sattui.timeline.autosave import latest_run
from sattui.timeline.loader import Loader
from sattui.timeline.timeline import Timeline
from sattui.tui.rendering.display_settings import DisplaySettings

if TYPE_CHECKING:
    from sattui.tui.app import BaseApp

EXAMPLE = "sattui cnf/exercise.cnf --algorithm dpll"
QUIET_FOR = 0.4  # seconds of opening a file before progress is shown


def configure(parser: ArgumentParser) -> None:
    commands = "".join(f"\n  {name:<12}{about}" for name, about in COMMANDS.items())
    parser.usage = "sattui [FILE] [OPTIONS]\n       sattui COMMAND ..."
    parser.description = f"{__doc__}\ncommands, each with its own --help:{commands}"
    parser.add_argument("--version", action="version", version=f"sattui {__version__}")
    add_input(parser)
    parser.add_argument("--resume", action="store_true", help="continue the latest run")
    add_display_flags(parser)
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    if (args.file is not None) + (args.formula is not None) + args.resume > 1:
        raise UsageError("give only one of FILE, --formula and --resume")
    solver_options(args)  # a meaningless combination is refused before anything is read
    opening = Loader(partial(solver_options, args), args.input_format, args.max_size)
    if args.formula is not None:
        return open_stepper(args, opening.text(args.formula))
    if args.file is None and not args.resume:
        return open_stepper(args, None)
    path = str(latest_run()) if args.resume else args.file
    timeline = _with_progress(opening, partial(opening.file, path), typed=path == "-")
    if opening.was_saved_run and any(getattr(args, name) is not None for name in TABLE):
        raise UsageError("a saved run has its own solver options: open it, then press s")
    return open_stepper(args, timeline)


def open_stepper(args: Namespace, timeline: Timeline | None, message: str = "") -> int:
    take_terminal()
    with collector_paused():
        from sattui.tui.app import Stepper  # Textual is slow to import, so errors come first

        gc.freeze()  # or the first frame would wait for a walk through all of it

    options_for = partial(solver_options, args)
    return show(Stepper(timeline, display_for(args), message=message, options_for=options_for))


def show(app: "BaseApp") -> int:
    from sattui.tui.terminal import run_on_terminal

    status = run_on_terminal(app)
    if app.last_words:
        warn(app.last_words)
    return status


def display_for(args: Namespace) -> DisplaySettings:
    display = DisplaySettings.for_this_terminal(ascii_only(args))
    display.theme = args.theme or display.theme
    display.names = display.names and not args.numbers
    return display


def take_terminal() -> None:
    """Make sure that there is a screen, and that keys come from it even after a pipe."""
    instead = "sattui solve FILE --trail prints the run as text"
    if os.environ.get("TERM") == "dumb":
        raise UsageError(f"this terminal cannot draw the screen (TERM=dumb); {instead}")
    if not (sys.stderr.isatty() and sys.stdout.isatty()):
        raise UsageError(f"the output is not a terminal, so there is no screen; {instead}")
    if not os.isatty(0):
        try:
            os.dup2(os.open("CONIN$" if sys.platform == "win32" else "/dev/tty", os.O_RDWR), 0)
        except OSError as error:
            raise UsageError(f"there is no terminal to take keys from; {instead}") from error


def _with_progress(opening: Loader, read: Callable[[], Timeline], typed: bool) -> Timeline:
    if not sys.stderr.isatty() or (typed and os.isatty(0)):
        return read()
    began, done = perf_counter(), threading.Event()

    def report() -> None:
        shown = ""
        while not done.wait(0.1 if shown else QUIET_FOR):
            shown = opening.progress(perf_counter() - began).ljust(len(shown))
            print(shown, end="\r", file=sys.stderr, flush=True)
        print(" " * len(shown), end="\r" * bool(shown), file=sys.stderr, flush=True)

    reporter = threading.Thread(target=report)
    reporter.start()
    try:
        return read()
    finally:
        done.set()
        reporter.join()
