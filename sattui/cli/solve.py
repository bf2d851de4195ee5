"""Solve a formula without the screen, and answer in the SAT competition's format.

The exit status is 10 for SAT, 20 for UNSAT and 0 for UNKNOWN.
"""

import atexit
import gc
import signal
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import combinations
from pathlib import Path
from time import monotonic

from sattui.cli.common.answer import STATUS_LINES, Answer, JsonAnswer
from sattui.cli.common.inputs import add_input, read_input
from sattui.cli.common.progress import ProgressLine, shows_progress
from sattui.cli.common.solver_flags import add_solver_flags, solver_options
from sattui.cli.main import seconds
from sattui.explain.notation import Notation
from sattui.formula.cnf import Formula
from sattui.solver import api
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Detail, End, Event, Model
from sattui.solver.proof_and_core import refuse_evidence
from sattui.solver.search import end
from sattui.solver.state import State
from sattui.support.atomic_write import whole_file
from sattui.support.errors import UsageError
from sattui.support.garbage_collection import collector_paused

EXAMPLE = "sattui solve cnf/exercise.cnf --algorithm dpll --trail"
EXIT_STATUS = {"SAT": 10, "UNSAT": 20, "UNKNOWN": 0}
LISTENER_FLAGS = ("verbosity", "events", "trail", "learned_log", "proof", "core")


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    add = parser.add_argument_group("what to write").add_argument
    add("--events", action="store_true", help="the event list")
    add("-events", dest="events", action="store_true", help=SUPPRESS)
    add("--trail", action="store_true", help="the trail history")
    add("--json", action="store_true", help="each event as a JSON object, and nothing else")
    add("--numbers", action="store_true", help="variables by number even if they have names")
    add("-v", dest="verbosity", action="count", default=0,
        help="progress rows; -vv adds conflicts, -vvv every event")  # fmt: skip
    add("--output", metavar="FILE", help="the answer goes here, not to standard output")
    add("--proof", metavar="FILE", help="a DRAT proof, if the formula is UNSAT")
    add("--core", metavar="FILE", help="the clauses that the refutation used, as DIMACS")
    add("--learned-log", metavar="FILE", help="each conflict's UIP, learned clause and level")
    parser.add_argument("--timeout", type=seconds, metavar="SECONDS", help="then answer UNKNOWN")
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    _refuse_clashes(args)
    atexit.register(gc.freeze)  # or Python would hunt for cycles on its way out
    with collector_paused():
        last = _read_and_solve(args)
    # With --all, a model has been announced even if the search for more was cut short.
    return EXIT_STATUS["SAT" if last.models else last.result]


def _read_and_solve(args: Namespace) -> End:
    deadline = None if args.timeout is None else monotonic() + args.timeout
    try:
        state = _first_state(args)
    except KeyboardInterrupt:
        return _give_up(args)
    return _solve(args, state, None if deadline is None else deadline - monotonic())


def _first_state(args: Namespace) -> State:
    formula = read_input(args)
    options = solver_options(args, formula)
    for flag, path in (("--proof", args.proof), ("--core", args.core)):
        if path:
            refuse_evidence(flag, formula, options)
    state = State(EncodedFormula(formula), options)
    if not (args.events or args.trail or args.json or args.verbosity >= 3):
        state.detail = Detail.OUTLINE
    return state


def _give_up(args: Namespace) -> End:
    """Answer UNKNOWN before the search has begun."""
    last = End("UNKNOWN", None, decisions=0, propagations=0, conflicts=0, models=0)
    with whole_file(args.output, _inputs(args)) as out:
        if args.json:
            JsonAnswer(out, Formula([])).hear(last)
        else:
            print(STATUS_LINES[last.result], file=out)
    return last


def _inputs(args: Namespace) -> list[str]:
    if args.file == "-":  # which the shell may have opened from a file
        return ["/dev/stdin"] if Path("/dev/stdin").is_file() else []
    return [args.file] if args.file else []


def _refuse_clashes(args: Namespace) -> None:
    options = solver_options(args)
    evidence = {"--proof": args.proof, "--core": args.core, "--learned-log": args.learned_log}
    for flag in filter(evidence.get, evidence):
        options.need_cdcl(flag)
    if args.json and (args.events or args.trail or args.verbosity):
        raise UsageError("--json prints nothing else: leave out --events, --trail and -v")
    if args.json and "-" in evidence.values() and args.output in (None, "-"):
        raise UsageError("--json prints nothing else: name a file in place of -")
    outputs = [path for path in (args.output, *evidence.values()) if path and path != "-"]
    for one, other in combinations(outputs, 2):
        if Path(one).resolve() == Path(other).resolve():
            raise UsageError(f"{one} is named for two outputs")


def _solve(args: Namespace, state: State, timeout: float | None) -> End:
    formula, inputs = state.encoded.formula, _inputs(args)
    notation = Notation(formula, state.options.first_clause_number, names=not args.numbers)
    with ExitStack() as stack:
        out = stack.enter_context(whole_file(args.output, inputs))
        answer = JsonAnswer(out, formula) if args.json else Answer(out, state, notation)
        hearers: list[Callable[[Event], None]] = []
        if shows_progress(args, out):
            hearers.append(ProgressLine(state))
        if any(getattr(args, flag) for flag in LISTENER_FLAGS):
            from sattui.cli.common import event_writers  # a fifth of the start-up time

            hearers += event_writers.asked_for(args, state, notation, out, inputs, stack)
        for event in _until_interrupted(state, timeout):
            for hear in hearers:
                hear(event)
            if args.json or type(event) is End or type(event) is Model:
                answer.hear(event)
    assert isinstance(event, End)
    return event


def _until_interrupted(state: State, timeout: float | None) -> Iterator[Event]:
    """Ctrl+C ends the run between two events, so that what has been written stays whole."""
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        signal.signal(signal.SIGINT, before)  # a second one does not wait

    before = signal.signal(signal.SIGINT, interrupt)
    try:
        for event in api.run(state, timeout):
            yield event
            if interrupted and not isinstance(event, End):
                yield end(state, "UNKNOWN")
                return
    finally:
        signal.signal(signal.SIGINT, before)
