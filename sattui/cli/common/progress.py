"""This module shows how far a long `solve` has come."""

import sys
from argparse import Namespace
from time import perf_counter
from typing import TextIO

from sattui.solver.events import End, Event
from sattui.solver.state import State

SECONDS_BEFORE_FIRST_LINE = 0.5
SECONDS_BETWEEN_LINES = 0.2


def shows_progress(args: Namespace, out: TextIO) -> bool:
    """Tell whether to show the progress line. It needs a terminal with no other output."""
    prints_as_it_goes = args.events or args.trail or args.json or args.all_models or args.verbosity
    return sys.stderr.isatty() and not (prints_as_it_goes and out.isatty())


def progress_row(state: State, seconds: float) -> str:
    stats = state.stats
    return (
        f"{seconds:6.1f} s {stats.conflicts:>9} conflicts {stats.decisions:>9} decisions"
        f" {stats.propagations:>11} propagations"
    )


class ProgressLine:
    """This listener rewrites one line of the terminal during a run, and erases it at the end."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._began = perf_counter()
        self._next_update = self._began + SECONDS_BEFORE_FIRST_LINE
        self._shown = ""

    def __call__(self, event: Event) -> None:
        if isinstance(event, End):
            if self._shown:
                print(" " * len(self._shown), end="\r", file=sys.stderr, flush=True)
            return
        now = perf_counter()
        if now >= self._next_update:
            self._next_update = now + SECONDS_BETWEEN_LINES
            padded_row = progress_row(self._state, now - self._began)
            self._shown = " ".join(padded_row.split())
            print(self._shown, end="\r", file=sys.stderr, flush=True)
