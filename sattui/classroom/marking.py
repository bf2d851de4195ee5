"""Marking a trace: its steps go to the judge one by one, up to the first that is wrong."""

from dataclasses import dataclass, replace

from sattui.classroom.advice import advice
from sattui.classroom.judge import Judge
from sattui.classroom.mistake import Mistake
from sattui.classroom.rerun import rerun
from sattui.classroom.trace import Step, Trace
from sattui.classroom.walk import Walk
from sattui.explain.notation import Notation
from sattui.solver.events import Decide, End, Event, Pure, Restart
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
    if found.kind in ABOUT_A_NUMBER:
        first = 1 - options.first_clause_number
        renumbered = Notation(notation.formula, first), options.replace(first_clause_number=first)
        if _mark(trace, *renumbered, strict=False).right_steps >= found.right_steps + 2:
            note = (
                f"The trace seems to count clauses from {first}: try --first-clause-number {first}."
            )
            return replace(found, note=note)
    return found


def _mark(trace: Trace, notation: Notation, options: Options, strict: bool) -> Mark:
    judge = Judge(notation, options)
    walk, events = Walk(trace.steps, judge), judge.board.events
    mistake, note = None, ""
    try:
        walk.take_all()
    except Mistake as found:
        mistake = found

    if strict:
        run = rerun(notation.formula, options, events, by_itself=True)
        if run.agreed < len(events):
            kept, place = slice(run.agreed), walk.places[run.agreed]
            if isinstance(own := run.instead, Decide | Pure | Restart):
                why, right = _not_the_solvers(judge, own)
                return Mark(
                    "wrong",
                    events[kept],
                    walk.places[kept],
                    place,
                    "not the heuristic's",
                    why,
                    right,
                )
            note = (
                f"From line {place.line} on the decisions were not held against the heuristic: "
                "there the solver has other learned clauses than the trace."
            )

    if mistake:
        right = mistake.right or advice(judge.board, judge.say)
        return Mark("wrong", events, walk.places, walk.step, mistake.kind, mistake.why, right, note)
    if isinstance(judge.board.latest, End):
        return Mark("right", events, walk.places, note=note)
    return Mark("unfinished", events, walk.places, right=advice(judge.board, judge.say), note=note)


def _not_the_solvers(judge: Judge, own: Decide | Pure | Restart) -> tuple[str, str]:
    options, say = judge.options, judge.say
    if isinstance(own, Restart):
        rule, right = f"a {options.restarts} restart is due", "RESTART"
    elif isinstance(own, Pure):
        rule, right = "a pure literal comes before a decision", say.because(own.lit, "P")
    else:
        chooser = "--decide" if own.origin == "list" else f"the heuristic '{options.heuristic}'"
        rule, right = f"{chooser} picks {say.lit(own.lit)}", say.because(own.lit, "D")
    return f"This step is legal, but --strict asks for the solver's own, and here {rule}.", right
