"""Checks a line that writes the trail again, as `solve --trail` does after each conflict."""

from sattui.classroom.marking.steps import Kind, Step
from sattui.classroom.marking.trace.clause_finder import ClauseFinder
from sattui.classroom.marking.trace.cursor import Cursor
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.explain.notation import REASON_MARKS
from sattui.solver.assignment import Assignment


class RepeatedTrail:
    def __init__(self, cursor: Cursor, checker: StepChecker) -> None:
        self._cursor = cursor
        self._student = checker.student
        self._phrases = checker.phrases
        self._clauses = ClauseFinder(checker)

    def length(self) -> int:
        """Count the steps, from the current one on, that repeat the start of the trail."""
        trail, at = self._student.trail, self._cursor.at
        steps = self._cursor.steps[at : at + len(trail)]
        for index, step in enumerate(steps):
            if step.lit != trail[index].lit or step.kind is not Kind.LITERAL:
                return index
        return len(steps)

    def move_past(self, entries: list[Assignment]) -> None:
        """Move past the steps that repeat `entries`. Raise Mistake if one differs."""
        cursor = self._cursor
        for entry in entries:
            if cursor.is_at_end:
                return
            step = cursor.step
            if step.lit != entry.lit or not self._is_the_same(step, entry):
                raise self.miscopied(entry)
            cursor.at += 1

    def _is_the_same(self, step: Step, entry: Assignment) -> bool:
        if step.clause:
            meant = self._student.possible_clauses.get(entry.at, ())
            if step.clause.lits is None:
                return self._clauses.named(step.clause) in meant
            return any(clause in meant for clause in self._clauses.matching(step.clause))
        # A trace in words may call a flipped decision a decision.
        is_flip = entry.kind == "flip" and step.reason == "D" and not step.is_in_trail_notation
        return is_flip or step.reason in (None, REASON_MARKS.get(entry.kind, "UP"))

    def miscopied(self, entry: Assignment) -> Mistake:
        """Return the mistake of leaving `entry` out of a new line, or of changing it."""
        reason = REASON_MARKS[entry.kind] if entry.clause is None else entry.clause
        stays = self._phrases.because(entry.lit, reason)
        why = f"A new line repeats the whole trail, and {stays} of level {entry.level} stays."
        return Mistake("trail not repeated", why, stays)
