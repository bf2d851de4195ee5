"""This module writes the outputs of `solve` that grow during the run.

Each output has a listener, which is a function that is called with every event.
"""

from argparse import Namespace
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import PurePath
from time import perf_counter
from typing import TextIO

from sattui.cli.common.console import warn
from sattui.cli.common.progress import progress_row
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.event_rows import EventRows, row_text
from sattui.explain.panes.trails import TrailLines
from sattui.explain.refutation.text_file import refutation_lines
from sattui.formula.cnf import Formula
from sattui.formula.write_dimacs import dimacs_lines
from sattui.solver.api import progress_of
from sattui.solver.drat import Proof
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Event,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.solver.refutation.proof import Refutation
from sattui.solver.refutation.recorder import Recorder
from sattui.solver.state import State
from sattui.support.atomic_write import discard, whole_file
from sattui.support.exhaustive import assert_never

Listener = Callable[[Event], None]
MOST_CONFLICTS_BETWEEN_ROWS = 5_000


def asked_for(
    args: Namespace,
    state: State,
    notation: Notation,
    out: TextIO,
    inputs: Sequence[str],
    stack: ExitStack,
) -> list[Listener]:
    """Return the listeners that the flags ask for. Their files close when `stack` does."""

    def file(path: str) -> TextIO:
        return stack.enter_context(whole_file(path, inputs))

    listeners: list[Listener] = []
    if args.verbosity:
        listeners.append(Commentary(out, state, notation, args.verbosity))
    if args.events:
        listeners.append(_printing(out, EventRows(notation).observe))
    if args.trail:
        listeners.append(_printing(out, TrailLines(notation).observe, at_end=args.events))
    if args.learned_log:
        listeners.append(LearnedLog(file(args.learned_log), notation))
    if args.proof:
        listeners.append(_evidence(args.proof, file(args.proof), Proof(notation.formula).lines))
    for path, write in ((args.core, _core_lines), (args.refutation, refutation_lines)):
        if path:
            lines = _from_refutation(state, partial(write, notation=notation))
            listeners.append(_evidence(path, file(path), lines))
    return listeners


def _printing(
    out: TextIO, lines: Callable[[Event], Iterable[str]], at_end: bool = False
) -> Listener:
    """Return a listener that prints the lines of each event.

    With `at_end`, the lines are held until the run ends, so that two lists do not mix.
    """
    waiting: list[str] = []

    def observe(event: Event) -> None:
        waiting.extend(plain(line) + "\n" for line in lines(event))
        if waiting and (not at_end or isinstance(event, End)):
            out.writelines(waiting)
            waiting.clear()

    return observe


def _evidence(path: str, out: TextIO, lines: Callable[[Event], Iterable[str]]) -> Listener:
    """Return a listener that writes a proof or a core. Only an UNSAT run keeps the file."""

    def observe(event: Event) -> None:
        out.writelines(lines(event))
        if isinstance(event, End) and event.result != "UNSAT":
            warn(f"{path} is not written: there is no refutation, as the answer is {event.result}")
            discard(out)

    return observe


def _from_refutation(
    state: State, lines_of: Callable[[Refutation], Iterable[str]]
) -> Callable[[Event], Iterable[str]]:
    """Return a function that follows the events, and gives its lines once the answer is UNSAT."""
    recorder = Recorder(state)

    def lines(event: Event) -> Iterable[str]:
        recorder.observe(event)
        if not (isinstance(event, End) and event.result == "UNSAT"):
            return ()
        return lines_of(recorder.trimmed_refutation())

    return lines


def _core_lines(refutation: Refutation, notation: Notation) -> Iterable[str]:
    formula = refutation.formula
    own = [number for number in refutation.core if not formula.is_assumption(number)]
    numbers = " ".join(str(number + notation.first_clause_number) for number in own)
    comment = f"An unsatisfiable core of {PurePath(formula.source).name}: clauses {numbers}"
    if failed := refutation.failed_assumptions:
        comment += f"\nThe last clauses are the failed assumptions: {plain(notation.lits(failed))}"
    clauses = [formula.clauses[number] for number in refutation.core]
    return dimacs_lines(Formula(clauses, formula.declared, names=formula.names, comment=comment))


class LearnedLog:
    """This listener writes one line for each conflict: its UIP, learned clause and backjump."""

    def __init__(self, out: TextIO, notation: Notation) -> None:
        self._out = out
        self._notation = notation
        self._conflicts = 0
        self._row = ""

    def __call__(self, event: Event) -> None:
        notation = self._notation
        match event:
            case Conflict():
                self._conflicts += 1
                self._row = f"conflict {self._conflicts}: clause {notation.number(event.clause)}"
                self._row += f" is false at level {event.level}"
            case Learn():
                uip = notation.lit(-event.lits[0])
                number = notation.number(event.clause)
                self._row += f"; UIP {uip}; learned {number}: {notation.disjunction(event.lits)}"
            case Backjump():
                print(f"{plain(self._row)}; backjump to level {event.level}", file=self._out)
            case End():
                if event.result == "UNSAT":
                    print(f"{self._row}; the empty clause follows", file=self._out)
            case Decide() | Propagate() | Pure() | Backtrack() | Restart():
                pass
            case Forget() | Theory() | Model() | Block():
                pass
            case _:
                assert_never(event)


class Commentary:
    """This listener writes the `c` lines of -v, -vv and -vvv."""

    def __init__(self, out: TextIO, state: State, notation: Notation, verbosity: int) -> None:
        self._out = out
        self._state = state
        self._notation = notation
        self._verbosity = verbosity
        self._began = perf_counter()
        self._conflicts_at_next_row = 1

    def __call__(self, event: Event) -> None:
        if self._verbosity > 1 and self._verbosity >= _verbosity_needed(event):
            print("c", plain(row_text(self._notation, [event])), file=self._out)
        conflicts = self._state.stats.conflicts
        if conflicts >= self._conflicts_at_next_row or isinstance(event, End):
            # The gap between progress rows doubles each time, up to a limit.
            self._conflicts_at_next_row = conflicts + min(conflicts, MOST_CONFLICTS_BETWEEN_ROWS)
            row = progress_row(self._state, perf_counter() - self._began)
            print("c", row + self._estimates(event), file=self._out, flush=True)

    def _estimates(self, event: Event) -> str:
        progress = progress_of(self._state, event.result if isinstance(event, End) else "UNKNOWN")
        text = f" {progress:>8.3%} progress"
        if length := self._state.stats.mean_learned_length:
            text += f" {length:>8.3f} mean learned length"
        return text


def _verbosity_needed(event: Event) -> int:
    """Return 2 for an event that -vv prints, and 3 for an event that only -vvv prints."""
    match event:
        case Conflict() | Learn() | Backjump() | Backtrack() | Restart():
            verbosity = 2
        case Decide() | Propagate() | Pure() | Forget() | Theory() | Model() | Block() | End():
            verbosity = 3
        case _:
            assert_never(event)
    return verbosity
