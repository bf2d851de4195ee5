"""Marks a trace: its steps are checked one by one, up to the first wrong one."""

from dataclasses import dataclass, replace

from sattui.classroom.marking.trace_checker import TraceChecker
from sattui.classroom.marking.trace_parser import Step, Trace
from sattui.classroom.rules.hints import next_step_hint
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.solver_replay import replay
from sattui.classroom.rules.step_checker import StepChecker
from sattui.classroom.rules.student_state import StudentState
from sattui.explain.notation import Notation
from sattui.solver.events import Conflict, Decide, End, Event, Learn, Propagate, Pure, Restart
from sattui.solver.options import Options

# A student who counts clauses from another first number makes mistakes of these kinds.
NUMBERING_MISTAKES = ("wrong reason", "not false", "wrong number")


@dataclass(frozen=True)
class Mark:
    """The outcome of marking one trace. `why`, `right` and `note` may contain markup."""

    result: str  # The result is "right", "wrong" or "unfinished".
    events: list[Event]  # These are the events of the run, as far as it is right.
    places: list[Step]  # For each event, this has the step of the trace that made it.
    step: Step | None = None  # This is the first wrong step.
    kind: str = ""
    why: str = ""
    right: str = ""  # This says what would have been right, or what may come next.
    note: str = ""

    @property
    def right_steps(self) -> int:
        """Count the right steps. A literal that a new line only repeats is counted once."""
        return len({(place.line, place.start) for place in self.places})


def mark(trace: Trace, notation: Notation, options: Options, strict: bool = False) -> Mark:
    """Mark a trace. With `strict`, its decisions must also be those of the heuristic."""
    found = _mark(trace, notation, options, strict)
    if found.result == "wrong" and (note := _note_on_options(trace, notation, options, found)):
        return replace(found, note=note)
    return found


def _note_on_options(trace: Trace, notation: Notation, options: Options, found: Mark) -> str:
    """Return a note if the mistake may come from how the trace was read, or else ""."""
    reasons = {step.reason for step in trace.steps}
    learns_nothing = all(step.kind != "learned" for step in trace.steps)
    if options.learns and "BK" in reasons and learns_nothing:
        return "The trace flips decisions and learns nothing: if it is not CDCL, give --algorithm."
    if found.kind in NUMBERING_MISTAKES:
        first = 1 - options.first_clause_number
        other_notation = Notation(notation.formula, first)
        other_options = options.replace(first_clause_number=first)
        renumbered = _mark(trace, other_notation, other_options, strict=False)
        # One more right step could be luck, so the note needs two.
        if renumbered.right_steps >= found.right_steps + 2:
            return (
                f"The trace seems to count clauses from {first}: try --first-clause-number {first}."
            )
    has_learned = any(isinstance(event, Learn) for event in found.events)
    if options.forget and "D" not in reasons and has_learned:
        return "With --forget, a decision may be taken for a forced literal: mark each with ^D."
    return ""


def _mark(trace: Trace, notation: Notation, options: Options, strict: bool) -> Mark:
    checker = StepChecker(notation, options)
    student = checker.student
    trace_checker = TraceChecker(trace.steps, checker)
    try:
        trace_checker.check_all()
    except Mistake as mistake:
        found = Mark(
            "wrong",
            student.events,
            trace_checker.places,
            step=trace_checker.step,
            kind=mistake.kind,
            why=mistake.why,
            right=mistake.right or next_step_hint(student, checker.phrases),
        )
    else:
        if isinstance(student.latest, End):
            found = Mark("right", student.events, trace_checker.places)
        else:
            hint = next_step_hint(student, checker.phrases)
            found = Mark("unfinished", student.events, trace_checker.places, right=hint)
    return _compare_with_solver(found, checker) if strict else found


def _compare_with_solver(found: Mark, checker: StepChecker) -> Mark:
    """Compare each legal step with the step that the solver takes after the same run so far."""
    student = checker.student
    replayed = replay(student.formula, student.options, found.events, by_itself=True)
    agreed = replayed.agreed
    if agreed == len(found.events):
        return found
    place = found.places[agreed]
    solver_step = replayed.instead
    if not isinstance(solver_step, Decide | Pure | Restart):
        cause = "there the solver has other learned clauses than the trace"
        return _not_compared(found, place, cause)
    by_heuristic = isinstance(solver_step, Decide) and solver_step.origin == "heuristic"
    if by_heuristic and _scores_unknown(student, agreed):
        name = str(student.options.heuristic).upper()
        cause = f"{name} scores depend on reasons that the trace leaves out"
        return _not_compared(found, place, cause)
    why, right = _explain_solver_step(checker, solver_step)
    events, places = found.events[:agreed], found.places[:agreed]
    return Mark("wrong", events, places, place, "not the heuristic's", why, right)


def _not_compared(found: Mark, place: Step, cause: str) -> Mark:
    """Add a note that the comparison with the solver had to stop at `place`."""
    note = f"From line {place.line} on, decisions were not held against the heuristic: {cause}."
    return replace(found, note=note)


def _scores_unknown(student: StudentState, position: int) -> bool:
    """Return whether the student's scores at `position` may differ from the solver's.

    Some heuristics score the variables that take part in a conflict. If the trace leaves open
    which clause a step used, the student may have scored other variables than the solver.
    """
    if not student.options.heuristic_class.uses_conflicts:
        return False
    learned_at = [at for at in range(position) if isinstance(student.events[at], Learn)]
    if not learned_at:
        return False
    for at, clauses in student.possible_clauses.items():
        if len(clauses) > 1 and at < learned_at[-1]:
            event = student.events[at]
            assert isinstance(event, Propagate | Conflict)
            if event.level > 0:
                return True
    return False


def _explain_solver_step(checker: StepChecker, step: Decide | Pure | Restart) -> tuple[str, str]:
    """Return why --strict asks for `step`, and how a trace writes that step."""
    options, phrases = checker.options, checker.phrases
    if isinstance(step, Restart):
        rule = f"a {options.restarts} restart is due"
        right = "RESTART"
    elif isinstance(step, Pure):
        rule = "a pure literal comes before a decision"
        right = phrases.because(step.lit, "P")
    else:
        chooser = "--decide" if step.origin == "list" else f"the heuristic '{options.heuristic}'"
        rule = f"{chooser} picks {phrases.lit(step.lit)}"
        right = phrases.because(step.lit, "D")
    return f"This step is legal, but --strict asks for the solver's own, and here {rule}.", right
