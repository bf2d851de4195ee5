"""Marking a trace: its steps go to the judge one by one, up to the first that is wrong."""

from dataclasses import dataclass, replace

from sattui.classroom.marking.trace_checker import TraceChecker
from sattui.classroom.marking.trace_parser import Step, Trace
from sattui.classroom.rules.hints import advice
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.solver_replay import rerun
from sattui.classroom.rules.step_checker import StepChecker
from sattui.classroom.rules.student_state import StudentState
from sattui.explain.notation import Notation
from sattui.solver.events import Decide, End, Event, Learn, Pure, Restart
from sattui.solver.options import Options

ABOUT_A_NUMBER = ("wrong reason", "not false", "wrong number")


@dataclass(frozen=True)
class Mark:
    """`why`, `right` and `note` are styled."""

    result: str  # "right", "wrong" or "unfinished"
    events: list[Event]  # the run, as far as it is right
    places: list[Step]  # where each of those events is written
    step: Step | None = None  # the wrong one
    kind: str = ""
    why: str = ""
    right: str = ""  # what would have been right, or what may come next
    note: str = ""

    @property
    def right_steps(self) -> int:
        """A literal that a new line only repeats is not counted again."""
        return len({(place.line, place.start) for place in self.places})


def mark(trace: Trace, notation: Notation, options: Options, strict: bool = False) -> Mark:
    found = _mark(trace, notation, options, strict)
    note = found.result == "wrong" and _other_reading(trace, notation, options, found)
    return replace(found, note=note) if note else found


def _other_reading(trace: Trace, notation: Notation, options: Options, found: Mark) -> str:
    """A note, where the fault may lie in how the trace was read and not in the run."""
    reasons = {step.reason for step in trace.steps}
    if options.learns and "BK" in reasons and all(step.kind != "learned" for step in trace.steps):
        return "The trace flips decisions and learns nothing: if it is not CDCL, give --algorithm."
    if found.kind in ABOUT_A_NUMBER:
        first = 1 - options.first_clause_number
        renumbered = Notation(notation.formula, first), options.replace(first_clause_number=first)
        if _mark(trace, *renumbered, strict=False).right_steps >= found.right_steps + 2:
            return (
                f"The trace seems to count clauses from {first}: try --first-clause-number {first}."
            )
    if options.forget and "D" not in reasons and any(isinstance(e, Learn) for e in found.events):
        return "With --forget, a decision may be taken for a forced literal: mark each with ^D."
    return ""


def _mark(trace: Trace, notation: Notation, options: Options, strict: bool) -> Mark:
    judge = StepChecker(notation, options)
    walk, board = TraceChecker(trace.steps, judge), judge.board
    try:
        walk.take_all()
    except Mistake as mistake:
        right = mistake.right or advice(board, judge.say)
        found = Mark(
            "wrong", board.events, walk.places, walk.step, mistake.kind, mistake.why, right
        )
    else:
        found = Mark("right", board.events, walk.places)
        if not isinstance(board.latest, End):
            found = replace(found, result="unfinished", right=advice(board, judge.say))
    return _strictly(found, judge) if strict else found


def _strictly(found: Mark, judge: StepChecker) -> Mark:
    """Hold the legal steps against those of the solver, after the same run so far."""
    board = judge.board
    _, _, agreed, own = rerun(board.formula, board.options, found.events, by_itself=True)
    if agreed == len(found.events):
        return found
    place = found.places[agreed]
    if not isinstance(own, Decide | Pure | Restart):
        doubt = "there the solver has other learned clauses than the trace"
    elif isinstance(own, Decide) and own.origin == "heuristic" and _scores_unknown(board, agreed):
        doubt = "VSIDS scores depend on reasons that the trace leaves out"
    else:
        kept = found.events[:agreed], found.places[:agreed]
        return Mark("wrong", *kept, place, "not the heuristic's", *_not_the_solvers(judge, own))
    note = f"From line {place.line} on, decisions were not held against the heuristic: {doubt}."
    return replace(found, note=note)


def _scores_unknown(board: StudentState, position: int) -> bool:
    """Whether a conflict before `position` may have bumped other variables for the student."""
    learning = [at for at in range(position) if isinstance(board.events[at], Learn)]
    unsaid = (at for at, meant in board.meant.items() if len(meant) > 1)
    in_play = (at for at in unsaid if learning and at < learning[-1])
    return board.options.heuristic == "vsids" and any(
        getattr(board.events[at], "level", 0) for at in in_play
    )


def _not_the_solvers(judge: StepChecker, own: Decide | Pure | Restart) -> tuple[str, str]:
    options, say = judge.options, judge.say
    if isinstance(own, Restart):
        rule, right = f"a {options.restarts} restart is due", "RESTART"
    elif isinstance(own, Pure):
        rule, right = "a pure literal comes before a decision", say.because(own.lit, "P")
    else:
        chooser = "--decide" if own.origin == "list" else f"the heuristic '{options.heuristic}'"
        rule, right = f"{chooser} picks {say.lit(own.lit)}", say.because(own.lit, "D")
    return f"This step is legal, but --strict asks for the solver's own, and here {rule}.", right
