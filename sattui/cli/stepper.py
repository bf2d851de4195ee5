"""Step through a SAT solver. With no FILE, pick one of the examples.

FILE is a formula or a saved run. Press ? inside for the keys.
New to SAT solvers? Start with: sattui tour
"""

import gc
import os
import sys
import threading
from argparse import ArgumentParser, Namespace
from functools import partial
from time import perf_counter

from sattui.cli.common.display_flags import add_display_flags
from sattui.cli.common.inputs import add_input
from sattui.cli.common.parser import COMMANDS
from sattui.cli.common.resume import resumed_run
from sattui.cli.common.solver_flags import add_solver_flags, has_solver_flags, solver_options
from sattui.cli.common.terminal import STANDARD_INPUT, display_for, run_app, take_terminal
from sattui.cli.common.version import version_line
from sattui.support.errors import UsageError
from sattui.support.garbage_collection import collector_paused
from sattui.timeline.loader import Loader
from sattui.timeline.timeline import Timeline

EXAMPLE = "sattui cnf/exercise.cnf --algorithm dpll"
SECONDS_BEFORE_PROGRESS = 0.4  # A file that opens faster than this shows no progress line.
SECONDS_BETWEEN_UPDATES = 0.1


def configure(parser: ArgumentParser) -> None:
    commands = "".join(f"\n  {name:<12}{about}" for name, about in COMMANDS.items())
    parser.usage = "sattui [FILE] [OPTIONS]\n       sattui COMMAND ..."
    parser.description = f"{__doc__}\ncommands, each with its own --help:{commands}"
    parser.add_argument("--version", action="version", version=version_line())
    add_input(parser)
    parser.add_argument("--resume", action="store_true", help="continue the latest run")
    add_display_flags(parser)
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    sources = [args.file is not None, args.formula is not None, args.resume]
    if sources.count(True) > 1:
        raise UsageError("give only one of FILE, --formula and --resume")
    solver_options(args)  # This call refuses options that clash, before any file is read.
    loader = Loader(partial(solver_options, args), args.input_format, args.max_size)
    if args.formula is not None:
        return open_stepper(args, loader.text(args.formula))
    if args.file is None and not args.resume:
        return open_stepper(args, None)
    load = partial(_load_with_progress, loader)
    timeline = resumed_run(load) if args.resume else load(args.file)
    if loader.was_saved_run and has_solver_flags(args):
        raise UsageError("a saved run has its own solver options: open it, then press s")
    return open_stepper(args, timeline)


def open_stepper(args: Namespace, timeline: Timeline | None, message: str = "") -> int:
    """Show the run in the stepper, or the file picker if there is no run."""
    take_terminal()
    with collector_paused():
        # Textual is slow to import. This import is late so that errors in the input come first.
        from sattui.tui.app import Stepper

        # The garbage collector skips frozen objects. Scanning them would delay the first frame.
        gc.freeze()

    options_for = partial(solver_options, args)
    return run_app(Stepper(timeline, display_for(args), message=message, options_for=options_for))


def _load_with_progress(loader: Loader, path: str) -> Timeline:
    """Load the file. If that takes long, a second thread shows how far it has come."""
    user_is_typing = path == "-" and os.isatty(STANDARD_INPUT)
    if user_is_typing or not sys.stderr.isatty():
        return loader.file(path)
    began = perf_counter()
    done = threading.Event()

    def show_progress() -> None:
        line = ""
        delay = SECONDS_BEFORE_PROGRESS
        while not done.wait(delay):
            # The padding covers what is left of the previous line.
            line = loader.progress(perf_counter() - began).ljust(len(line))
            print(line, end="\r", file=sys.stderr, flush=True)
            delay = SECONDS_BETWEEN_UPDATES
        if line:
            print(" " * len(line), end="\r", file=sys.stderr, flush=True)

    thread = threading.Thread(target=show_progress)
    thread.start()
    try:
        return loader.file(path)
    finally:
        done.set()
        thread.join()
