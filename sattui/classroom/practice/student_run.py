"""A run that a student makes step by step.

The run is kept twice: as a StudentState for the rules, and as a Timeline for the panes. After
`update_timeline`, the timeline has had exactly the student's events and watch moves.
"""

from typing import NamedTuple

from sattui.classroom.rules.conflict_checker import ConflictChecker
from sattui.classroom.rules.solver_replay import choice_for
from sattui.classroom.rules.step_checker import StepChecker
from sattui.explain.notation import Notation
from sattui.solver.choices import Choice
from sattui.solver.events import Event
from sattui.solver.options import Options
from sattui.timeline.timeline import Timeline


class FalseWatch(NamedTuple):
    """A watch that has just become false, in a clause whose other watch is not true."""

    clause: int
    lit: int
    other: int
    places: list[int]  # The watch can move to any of these literals.


class StudentRun:
    """Keeps the student's state and the timeline in step."""

    def __init__(self, notation: Notation, options: Options) -> None:
        self.notation = notation
        self.checker = StepChecker(notation, options, sees_forgetting=True)
        self.student = self.checker.student
        self.conflict_checker = ConflictChecker(self.checker)
        self.timeline = Timeline(notation.formula, options)
        self._choices: list[Choice] = []
        self._events_covered = 0  # The choices cover this many of the student's events.
        self._shown = (0, 0)  # The timeline has this many events and this many choices.

    def clause_in_full(self, number: int, starts_sentence: bool = False) -> str:
        """Name a clause together with its literals, as in `C3 (x1 ∨ ¬x2)`."""
        lits = self.notation.disjunction(self.student.clauses[number]) or "empty"
        return f"{self.notation.clause_phrase(number, starts_sentence)} ({lits})"

    def update_timeline(self) -> None:
        """Build the timeline again, if the student has taken a step or moved a watch."""
        events = self.student.events
        for index in range(self._events_covered, len(events)):
            if choice := choice_for(events, index, at=index):
                self._choices.append(choice)
        self._events_covered = len(events)
        counts = (len(events), len(self._choices))
        if self._shown == counts:
            return
        self._shown = counts
        self.timeline = Timeline(self.student.formula, self.student.options, self._choices)
        self.timeline.seek(len(events))
        for choice in self._choices:
            if choice.at == len(events):  # This choice moved a watch after the latest event.
                self.timeline.visit()

    def solvers_move(self) -> Event:
        """Return the step that the solver would take next by itself."""
        self.update_timeline()
        position = len(self.student.events)
        self.timeline.event_log.record_up_to(position + 1)
        return self.timeline.event_log[position]

    def let_solver_move(self) -> None:
        """Take the solver's own next step. It needs no choice."""
        self.student.apply(self.solvers_move())
        self._events_covered += 1

    def false_watches(self) -> list[FalseWatch]:
        """Return the watches that the newest literal on the trail has made false."""
        if not self.student.options.watches:
            return []
        self.update_timeline()
        student = self.student
        moment = self.timeline.moment
        found = []
        lit = -student.trail[-1].lit
        for clause in moment.watchers[lit]:
            (other,) = set(moment.watches(clause)) - {lit}
            if other not in student.true and len(student.clauses[clause]) > 2:
                places = [place for place in student.not_false(clause) if place != other]
                found.append(FalseWatch(clause, lit, other, places))
        return found

    def move(self, watch: FalseWatch, place: int) -> None:
        """Move a false watch to the literal `place`."""
        at = len(self.student.events)
        self._choices.append(Choice(at, "watch", clause=watch.clause, lits=(watch.lit, place)))
