"""Solve a formula without the screen, and answer in the SAT competition's format.

The exit status is 10 for SAT, 20 for UNSAT and 0 for UNKNOWN.
"""

import atexit
import gc
import os
import signal
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, nullcontext
from itertools import combinations
from time import monotonic
from typing import TextIO

from sattui.cli.common.answer import STATUS_LINES, Answer, JsonAnswer
from sattui.cli.common.console import warn
from sattui.cli.common.inputs import add_input, input_paths, read_input
from sattui.cli.common.notation_flag import add_notation_flag, printed_notation
from sattui.cli.common.parser import seconds
from sattui.cli.common.progress import ProgressLine, shows_progress
from sattui.cli.common.solver_flags import add_solver_flags, solver_options, warn_of_idle_options
from sattui.formula.cnf import Formula
from sattui.solver import api
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Detail, End, Event, Model
from sattui.solver.search import end
from sattui.solver.state import State
from sattui.support.drafts import has_drafts
from sattui.support.errors import UsageError
from sattui.support.garbage_collection import collector_paused
from sattui.support.pipes import when_reader_leaves

EXAMPLE = "sattui solve cnf/exercise.cnf --algorithm dpll --trail"
EXIT_STATUS = {"SAT": 10, "UNSAT": 20, "UNKNOWN": 0}
# Each of these flags needs a listener from event_writers.py.
LISTENER_FLAGS = ("verbosity", "events", "trail", "learned_log", "proof", "core", "refutation")


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    group = parser.add_argument_group("what to write")
    add = group.add_argument
    add("--events", action="store_true", help="the event list")
    add("-events", dest="events", action="store_true", help=SUPPRESS)
    add("--trail", action="store_true", help="the trail history")
    add("--json", action="store_true", help="each event as a JSON object, and nothing else")
    add_notation_flag(group)
    add("--numbers", action="store_true", help="variables by number even if they have names")
    add("-v", dest="verbosity", action="count", default=0,
        help="progress rows; -vv adds conflicts, -vvv every event")  # fmt: skip
    add("--output", metavar="FILE", help="the answer goes here, not to standard output")
    add("--proof", metavar="FILE", help="a DRAT proof, if the formula is UNSAT")
    add("--core", metavar="FILE", help="the clauses that the refutation used, as DIMACS")
    add("--refutation", metavar="FILE", help="a resolution proof, one step a line, if UNSAT")
    add("--learned-log", metavar="FILE", help="each conflict's UIP, learned clause and level")
    parser.add_argument("--timeout", type=seconds, metavar="SECONDS", help="then answer UNKNOWN")
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    _refuse_clashes(args)
    # Python collects garbage when it exits, which is slow. It skips the objects that are frozen.
    atexit.register(gc.freeze)
    with collector_paused():
        last = _read_and_solve(args)
    # With --all, the answer is SAT once a model is printed, even if the search was then stopped.
    return EXIT_STATUS["SAT" if last.models else last.result]


def _read_and_solve(args: Namespace) -> End:
    """Return the last event of the run. The time for reading counts towards --timeout."""
    deadline = None if args.timeout is None else monotonic() + args.timeout
    try:
        state = _first_state(args)
    except KeyboardInterrupt:
        return _give_up(args)
    seconds_left = None if deadline is None else deadline - monotonic()
    return _solve(args, state, seconds_left)


def _first_state(args: Namespace) -> State:
    """Read the formula, and return the solver's state before its first step."""
    formula = read_input(args)
    options = solver_options(args, formula)
    for flag, path in (("--proof", args.proof), ("--core", args.core)):
        if path:
            # This import is late so that a run without a proof starts sooner.
            from sattui.solver.drat import refuse_evidence

            refuse_evidence(flag, formula, options)
    warn_of_idle_options(options)
    if options.all_models:
        for warning in formula.counting_warnings:
            warn(warning)
    state = State(EncodedFormula(formula), options)
    prints_every_event = args.events or args.trail or args.json or args.verbosity >= 3
    if not prints_every_event:
        state.detail = Detail.OUTLINE
    return state


def _give_up(args: Namespace) -> End:
    """Answer UNKNOWN before the search has begun."""
    last = End("UNKNOWN", None, decisions=0, propagations=0, conflicts=0, models=0)
    with _output(args) as out:
        if args.json:
            JsonAnswer(out, Formula([])).observe(last)
        else:
            print(STATUS_LINES[last.result], file=out)
    return last


def _output(args: Namespace) -> AbstractContextManager[TextIO]:
    """Open the place where the answer goes."""
    if args.output is None:
        return nullcontext(sys.stdout)
    # This import is late so that a run which writes no file starts sooner.
    from sattui.support.atomic_write import whole_file

    return whole_file(args.output, _inputs(args))


def _inputs(args: Namespace) -> list[str]:
    """Return the files that an output must not overwrite."""
    if args.file == "-":  # The shell may have opened standard input from a file.
        return ["/dev/stdin"] if os.path.isfile("/dev/stdin") else []
    return input_paths(args)


def _refuse_clashes(args: Namespace) -> None:
    """Raise UsageError if the flags do not fit together."""
    options = solver_options(args)
    evidence = {"--proof": args.proof, "--core": args.core, "--learned-log": args.learned_log}
    for flag, path in evidence.items():
        if path:
            options.need_cdcl(flag)
    evidence["--refutation"] = args.refutation  # Every algorithm can give this one.
    if args.json and (args.events or args.trail or args.verbosity):
        raise UsageError("--json prints nothing else: leave out --events, --trail and -v")
    if args.json and "-" in evidence.values() and args.output in (None, "-"):
        raise UsageError("--json prints nothing else: name a file in place of -")
    outputs = [path for path in (args.output, *evidence.values()) if path and path != "-"]
    for one, other in combinations(outputs, 2):
        if os.path.realpath(one) == os.path.realpath(other):
            raise UsageError(f"{one} is named for two outputs")


def _solve(args: Namespace, state: State, timeout: float | None) -> End:
    """Run the search, pass its events to everything that writes, and return the last one."""
    formula = state.encoded.formula
    notation = printed_notation(args, formula, state.options)
    is_saved = args.output is not None
    with ExitStack() as stack:
        out = stack.enter_context(_output(args))
        answer = JsonAnswer(out, formula) if args.json else Answer(out, state, notation, is_saved)
        listeners: list[Callable[[Event], None]] = []
        if shows_progress(args, out):
            listeners.append(ProgressLine(state))
        if any(getattr(args, flag) for flag in LISTENER_FLAGS):
            # This import is late because it would be a fifth of a plain run's start-up time.
            from sattui.cli.common import event_writers

            listeners += event_writers.asked_for(args, state, notation, out, _inputs(args), stack)
        for event in _until_interrupted(state, timeout):
            for listener in listeners:
                listener(event)
            # This test runs for every event, and is quicker than a call that does nothing.
            if args.json or type(event) is End or type(event) is Model:
                answer.observe(event)
    assert isinstance(event, End)
    return event


def _until_interrupted(state: State, timeout: float | None) -> Iterator[Event]:
    """Yield the run's events. Ctrl+C ends the run between two, so no line is cut off.

    The run also ends when nobody reads its output any more, unless it has a file to finish.
    """
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        signal.signal(signal.SIGINT, previous_handler)  # A second Ctrl+C acts at once.

    def give_up() -> None:
        nonlocal interrupted
        if not has_drafts():
            interrupted = True

    previous_handler = signal.signal(signal.SIGINT, interrupt)
    try:
        with when_reader_leaves(give_up):
            for event in api.run(state, timeout):
                yield event
                if interrupted and not isinstance(event, End):
                    yield end(state, "UNKNOWN")
                    return
    finally:
        signal.signal(signal.SIGINT, previous_handler)
