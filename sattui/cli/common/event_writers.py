"""What `solve` can write while it runs. Each listener is called with every event."""

from argparse import Namespace
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from pathlib import PurePath
from time import perf_counter
from typing import TextIO

from sattui.cli.common.console import warn
from sattui.cli.common.progress import progress_row
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.event_rows import EventRows, row_text
from sattui.explain.panes.trails import TrailLines
from sattui.formula.cnf import Formula
from sattui.formula.write_dimacs import dimacs_lines
from sattui.solver.events import Backjump, Backtrack, Conflict, End, Event, Learn, Restart
from sattui.solver.proof_and_core import Core, Proof
from sattui.solver.state import State
from sattui.support.atomic_write import discard, whole_file

Listener = Callable[[Event], None]


def asked_for(
    args: Namespace,
    state: State,
    notation: Notation,
    out: TextIO,
    inputs: Sequence[str],
    stack: ExitStack,
) -> list[Listener]:
    """The listeners that the flags ask for. Their files close with `stack`."""

    def file(path: str) -> TextIO:
        return stack.enter_context(whole_file(path, inputs))

    listeners: list[Listener] = []
    if args.verbosity:
        listeners.append(Commentary(out, state, notation, args.verbosity))
    if args.events:
        listeners.append(_printing(out, EventRows(notation).hear))
    if args.trail:
        listeners.append(_printing(out, TrailLines(notation).hear, last=args.events))
    if args.learned_log:
        listeners.append(LearnedLog(file(args.learned_log), notation))
    if args.proof:
        listeners.append(_evidence(args.proof, file(args.proof), Proof(notation.formula).lines))
    if args.core:
        listeners.append(_evidence(args.core, file(args.core), _core_lines(state)))
    return listeners


def _printing(out: TextIO, lines: Callable[[Event], Iterable[str]], last: bool = False) -> Listener:
    """With `last`, the lines wait for the end, so that two lists are not shuffled together."""
    waiting: list[str] = []

    def hear(event: Event) -> None:
        waiting.extend(plain(line) + "\n" for line in lines(event))
        if waiting and (not last or isinstance(event, End)):
            out.writelines(waiting)
            waiting.clear()

    return hear


def _evidence(path: str, out: TextIO, lines: Callable[[Event], Iterable[str]]) -> Listener:
    def hear(event: Event) -> None:
        out.writelines(lines(event))
        if isinstance(event, End) and event.result != "UNSAT":
            warn(f"{path} is not written: there is no refutation, as the answer is {event.result}")
            discard(out)

    return hear


def _core_lines(state: State) -> Callable[[Event], Iterable[str]]:
    core, formula = Core(state), state.encoded.formula
    first = state.options.first_clause_number

    def lines(event: Event) -> Iterable[str]:
        core.hear(event)
        if not core.clauses:
            return ()
        numbers = " ".join(str(number + first) for number in core.clauses)
        comment = f"An unsatisfiable core of {PurePath(formula.source).name}: clauses {numbers}"
        clauses = [formula.clauses[number] for number in core.clauses]
        part = Formula(clauses, formula.declared, names=formula.names, comment=comment)
        return dimacs_lines(part)

    return lines


class LearnedLog:
    def __init__(self, out: TextIO, notation: Notation) -> None:
        self._out, self._notation = out, notation
        self._conflicts, self._row = 0, ""

    def __call__(self, event: Event) -> None:
        notation = self._notation
        match event:
            case Conflict():
                self._conflicts += 1
                self._row = f"conflict {self._conflicts}: clause {notation.number(event.clause)}"
                self._row += f" is false at level {event.level}"
            case Learn():
                self._row += f"; UIP {notation.lit(-event.lits[0])}"
                self._row += (
                    f"; learned {notation.number(event.clause)}: {notation.lits(event.lits)}"
                )
            case Backjump():
                print(
                    plain(self._row), f"backjump to level {event.level}", sep="; ", file=self._out
                )
            case End(result="UNSAT"):
                print(self._row, "the empty clause follows", sep="; ", file=self._out)


class Commentary:
    """The `c` lines of -v, -vv and -vvv."""

    def __init__(self, out: TextIO, state: State, notation: Notation, verbosity: int) -> None:
        self._out, self._state, self._notation, self._verbosity = out, state, notation, verbosity
        self._began, self._next_row = perf_counter(), 1

    def __call__(self, event: Event) -> None:
        about_conflicts = isinstance(event, Conflict | Learn | Backjump | Backtrack | Restart)
        if self._verbosity >= 3 or (self._verbosity == 2 and about_conflicts):
            print("c", plain(row_text(self._notation, [event])), file=self._out)
        conflicts = self._state.stats.conflicts
        if conflicts >= self._next_row or isinstance(event, End):
            self._next_row = conflicts + min(conflicts, 5_000)
            row = progress_row(self._state, perf_counter() - self._began)
            print("c", row, file=self._out, flush=True)
