"""Checks the levels that a trace writes.

In sattui, a flipped decision joins the level below. Many courses let it keep its own level. A
trace may count in either way, but it must keep to one.
"""

from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.solver.assignment import length_up_to


class LevelChecker:
    def __init__(self, checker: StepChecker) -> None:
        self._student = checker.student
        self._phrases = checker.phrases
        # Each entry says whether a flip opens a level. A way is dropped when a level rules it out.
        self._ways = [False, True]

    def _count(self, length: int, flips_count: bool) -> int:
        """Return the level of a trail that has only its first `length` literals."""
        trail = self._student.trail
        level = trail[length - 1].level if length else 0
        if flips_count and self._student.has_flipped:
            level += sum(entry.kind == "flip" for entry in trail[:length])
        return level

    def readings(self, level: int) -> set[int]:
        """Return what the student may call our `level`."""
        length = length_up_to(self._student.trail, level)
        return {self._count(length, way) for way in self._ways}

    def require(self, written: int, lit: int = 0) -> None:
        """Raise Mistake unless `written` is the level of `lit`, or else the current level."""
        trail = self._student.trail
        length = len(trail)
        while lit and abs(trail[length - 1].lit) != abs(lit):
            length -= 1
        fitting = [way for way in self._ways if self._count(length, way) == written]
        if fitting:
            self._ways = fitting
            return
        right = self._count(length, self._ways[0])
        subject = f"{self._phrases.lit(trail[length - 1].lit)} is" if lit else "The run is"
        why = f"{subject} at level {right}, and not {written}. Each decision opens a new level."
        raise Mistake("wrong level", why, f"level {right}")
