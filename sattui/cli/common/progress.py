"""How far a long `solve` has come."""

import sys
from argparse import Namespace
from time import perf_counter
from typing import TextIO

from sattui.solver.events import End, Event
from sattui.solver.state import State


def shows_progress(args: Namespace, out: TextIO) -> bool:
    """Only a terminal gets the line, and only if nothing else is being printed on it."""
    prints_as_it_goes = args.events or args.trail or args.json or args.all_models or args.verbosity
    return sys.stderr.isatty() and not (prints_as_it_goes and out.isatty())


def progress_row(state: State, seconds: float) -> str:
    stats = state.stats
    return (
        f"{seconds:6.1f} s {stats.conflicts:>9} conflicts {stats.decisions:>9} decisions"
        f" {stats.propagations:>11} propagations"
    )


class ProgressLine:
    """One line on a terminal, rewritten while a long run goes on and wiped at its end."""

    def __init__(self, state: State) -> None:
        self._state, self._began = state, perf_counter()
        self._due, self._shown = self._began + 0.5, ""

    def __call__(self, event: Event) -> None:
        if isinstance(event, End):
            if self._shown:
                print(" " * len(self._shown), end="\r", file=sys.stderr, flush=True)
        elif (now := perf_counter()) >= self._due:
            self._due = now + 0.2
            self._shown = " ".join(progress_row(self._state, now - self._began).split())
            print(self._shown, end="\r", file=sys.stderr, flush=True)
