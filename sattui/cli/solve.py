"""Solve a formula without the screen, and answer in the SAT competition's format.

The exit status is 10 for SAT, 20 for UNSAT and 0 for UNKNOWN.
"""

import gc
import signal
import threading
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import combinations
from pathlib import Path

from sattui.cli import listeners
from sattui.cli.answer import Answer, JsonAnswer
from sattui.cli.inputs import add_input, read_input
from sattui.cli.main import seconds
from sattui.cli.solver_flags import add_solver_flags, solver_options
from sattui.explain.notation import Notation
from sattui.formula.errors import UsageError
from sattui.solver import api
from sattui.solver.events import Detail, End, Event
from sattui.solver.evidence import refuse_evidence
from sattui.solver.problem import Problem
from sattui.solver.search import end
from sattui.solver.state import State
from sattui.timeline.atomic import whole_file

EXAMPLE = "sattui solve cnf/exercise.cnf --algorithm dpll --trail"
EXIT_STATUS = {"SAT": 10, "UNSAT": 20, "UNKNOWN": 0}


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
    with _no_collector():
        formula = read_input(args)
        options = solver_options(args, formula)
        for flag, path in (("--proof", args.proof), ("--core", args.core)):
            if path:
                refuse_evidence(flag, formula, options)
        state = State(Problem(formula), options)
        if not (args.events or args.trail or args.json or args.verbosity >= 3):
            state.detail = Detail.OUTLINE
        return EXIT_STATUS[_solve(args, state).result]


def _refuse_clashes(args: Namespace) -> None:
    options = solver_options(args)
    evidence = {"--proof": args.proof, "--core": args.core, "--learned-log": args.learned_log}
    for flag in filter(evidence.get, evidence):
        options.need_cdcl(flag)
    if args.json and (args.events or args.trail or args.verbosity):
        raise UsageError("--json prints nothing else: leave out --events, --trail and -v")
    outputs = [path for path in (args.output, *evidence.values()) if path and path != "-"]
    for one, other in combinations(outputs, 2):
        if Path(one).resolve() == Path(other).resolve():
            raise UsageError(f"{one} is named for two outputs")


def _solve(args: Namespace, state: State) -> End:
    formula, inputs = state.problem.formula, [args.file] if args.file else []
    notation = Notation(formula, state.options.first_clause_number, names=not args.numbers)
    with ExitStack() as stack:
        out = stack.enter_context(whole_file(args.output, inputs))
        answer = JsonAnswer(out, formula) if args.json else Answer(out, state, notation)
        hearers = listeners.asked_for(args, state, notation, out, inputs, stack)
        for event in _until_interrupted(state, args.timeout):
            for hear in hearers:
                hear(event)
            answer.hear(event)
    assert isinstance(event, End)
    return event


def _until_interrupted(state: State, timeout: float | None) -> Iterator[Event]:
    """Ctrl+C ends the run between two events, so that what has been written stays whole."""
    interrupted = threading.Event()

    def interrupt(*_: object) -> None:
        interrupted.set()
        signal.signal(signal.SIGINT, before)  # a second one does not wait

    before = signal.signal(signal.SIGINT, interrupt)
    try:
        for event in api.run(state, timeout):
            yield event
            if interrupted.is_set() and not isinstance(event, End):
                yield end(state, "UNKNOWN")
                return
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def _no_collector() -> Iterator[None]:
    """The search makes no cycles, and looking for them among the clauses costs a tenth."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
