"""Marks a trace: its steps are checked one by one, up to the first wrong one."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sattui.classroom.marking.mark import Mark
from sattui.classroom.marking.steps import Kind, Trace
from sattui.classroom.marking.trace.strict import first_difference
from sattui.classroom.marking.trace.trace_checker import TraceChecker
from sattui.classroom.rules.abstract_rules import AbstractStepChecker
from sattui.classroom.rules.hints import abstract_hint, next_step_hint
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.explain.notation import Notation
from sattui.solver.events import End, Event
from sattui.solver.options import Options


class Rules(NamedTuple):
    """What a trace is marked by."""

    options: Options
    strict: bool = False  # The decisions must be those of the heuristic.
    abstract: bool = False  # Any step of the abstract DPLL system is right.


@dataclass(frozen=True)
class TraceMark(Mark):
    events: list[Event] = field(default_factory=list)  # This is the run, as far as it is right.
    # Each event came from the step that has this start and this end.
    made_at: list[tuple[int, int]] = field(default_factory=list)
    reached: int = 0  # This is the index of the first wrong step, or the number of steps.


def mark_by(rules: Rules, trace: Trace, notation: Notation) -> TraceMark:
    """Mark a trace by these rules only. conventions.py adds the notes about other rules."""
    checker = _checker(rules, trace, notation)
    student = checker.student
    trace_checker = TraceChecker(trace, checker)
    mistake = None
    try:
        trace_checker.check_all()
    except Mistake as found:
        mistake = found
    events, made_by, reached = student.events, trace_checker.made_by, trace_checker.cursor.at
    notes: tuple[str, ...] = ()
    if rules.strict and (difference := first_difference(checker)):
        step = made_by[difference.at]
        if difference.mistake:
            mistake, reached = difference.mistake, step
            events, made_by = events[: difference.at], made_by[: difference.at]
        else:
            line = trace.place(trace.steps[step]).line
            notes = (
                f"From line {line} on, decisions were not held against the heuristic: "
                f"{difference.cause}.",
            )
    # A literal that a new line only repeats made no event, so it is counted once.
    right_steps = len(set(made_by))
    made_at = [(trace.steps[index].start, trace.steps[index].end) for index in made_by]
    mark = TraceMark(
        "right", right_steps, notes=notes, events=events, made_at=made_at, reached=reached
    )
    hint = abstract_hint if rules.abstract else next_step_hint
    if mistake:
        place = trace.place(trace.steps[reached])
        right = mistake.right or hint(student, checker.phrases)
        return replace(
            mark, result="wrong", place=place, kind=mistake.kind, why=mistake.why, right=right
        )
    if isinstance(student.latest, End):
        return mark
    right = hint(student, checker.phrases)
    return replace(mark, result="unfinished", right=right, is_empty=not trace.steps)


def _checker(rules: Rules, trace: Trace, notation: Notation) -> StepChecker:
    if rules.abstract:
        checker: StepChecker = AbstractStepChecker(notation, rules.options)
    else:
        shows_forgetting = any(step.kind is Kind.FORGET for step in trace.steps)
        checker = StepChecker(notation, rules.options, sees_forgetting=shows_forgetting)
    checker.phrases.repeats_trail = trace.repeats_trail
    return checker
