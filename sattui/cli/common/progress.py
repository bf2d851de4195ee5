"""This module shows how far a long `solve` or `convert` has come."""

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


class TerminalLine:
    """One line of the terminal, which is rewritten during long work and erased at its end."""

    def __init__(self) -> None:
        is_seen = sys.stderr.isatty()
        self._next_update = perf_counter() + SECONDS_BEFORE_FIRST_LINE if is_seen else float("inf")
        self._shown = ""

    def is_due(self) -> bool:
        return perf_counter() >= self._next_update

    def show(self, text: str) -> None:
        self._next_update = perf_counter() + SECONDS_BETWEEN_LINES
        self._shown = text.ljust(len(self._shown))
        print(self._shown, end="\r", file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._shown:
            self.show("")


class ProgressLine:
    """This listener shows the counters of a run while it goes on."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._began = perf_counter()
        self._line = TerminalLine()

    def __call__(self, event: Event) -> None:
        if isinstance(event, End):
            self._line.erase()
        elif self._line.is_due():
            padded_row = progress_row(self._state, perf_counter() - self._began)
            self._line.show(" ".join(padded_row.split()))
