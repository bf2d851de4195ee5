"""A run that a student makes step by step: on the judge's board, and as a timeline for the panes.

Invariant: after `catch_up`, the timeline has had exactly the board's events and the watch moves.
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
    places: list[int]  # where it can move


class StudentRun:
    def __init__(self, notation: Notation, options: Options) -> None:
        self.judge = StepChecker(notation, options, sees_forgetting=True)
        self.board, self.recovery = self.judge.board, ConflictChecker(self.judge)
        self.timeline = Timeline(notation.formula, options)
        self._choices: list[Choice] = []
        self._scripted = 0  # how many of the board's events the choices account for
        self._shown = (0, 0)  # how many events and choices the timeline has

    def catch_up(self) -> None:
        events = self.board.events
        for at in range(self._scripted, len(events)):
            if choice := choice_for(events[at], events[at - 1] if at else None, at):
                self._choices.append(choice)
        self._scripted = len(events)
        if self._shown != (len(events), len(self._choices)):
            self._shown = len(events), len(self._choices)
            self.timeline = Timeline(self.board.formula, self.board.options, self._choices)
            self.timeline.seek(len(events))
            for _ in (choice for choice in self._choices if choice.at == len(events)):
                self.timeline.visit()  # a watch has moved since the latest event

    def solvers_move(self) -> Event:
        """What the solver would do next, if it were left to itself."""
        self.catch_up()
        event_log, position = self.timeline.event_log, len(self.board.events)
        event_log.reaches(position + 1)
        return event_log[position]

    def let_solver_move(self) -> Event:
        self.board.apply(event := self.solvers_move())
        self._scripted += 1
        return event

    def false_watches(self) -> list[FalseWatch]:
        """Those of the newest literal on the trail."""
        if not self.board.options.watches:
            return []
        self.catch_up()
        board, moment, found = self.board, self.timeline.moment, []
        lit = -board.trail[-1].lit
        for clause in moment.watchers[lit]:
            (other,) = set(moment.watches(clause)) - {lit}
            if other not in board.true and len(board.clauses[clause]) > 2:
                places = [place for place in board.not_false(clause) if place != other]
                found.append(FalseWatch(clause, lit, other, places))
        return found

    def move(self, watch: FalseWatch, place: int) -> None:
        at = len(self.board.events)
        self._choices.append(Choice(at, "watch", clause=watch.clause, lits=(watch.lit, place)))
