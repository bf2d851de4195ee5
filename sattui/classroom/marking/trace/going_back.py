"""Checks how a trace goes back from a conflict.

A trace shows the level of a jump in one of three ways: it names the level, it repeats the trail
that is left, or it only names the literal that is assigned there.
"""

from sattui.classroom.marking.steps import ANY_REASON, Kind, Step, Trace
from sattui.classroom.marking.trace.clause_finder import ClauseFinder
from sattui.classroom.marking.trace.cursor import Cursor
from sattui.classroom.marking.trace.levels import LevelChecker
from sattui.classroom.marking.trace.repeated_trail import RepeatedTrail
from sattui.classroom.rules.abstract_rules import AbstractConflictChecker
from sattui.classroom.rules.conflict_checker import ConflictChecker, Jump
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.solver.assignment import length_up_to

_NEEDS_LITERAL = "Going back always ends by assigning one more literal."


class GoingBack:
    """Goes back by the solver's rules, under which the algorithm fixes the level."""

    def __init__(
        self, trace: Trace, cursor: Cursor, checker: StepChecker, levels: LevelChecker
    ) -> None:
        self._trace = trace
        self._cursor = cursor
        self._checker = checker
        self._student = checker.student
        self._phrases = checker.phrases
        self._levels = levels
        self._clauses = ClauseFinder(checker)
        self._repeated = RepeatedTrail(cursor, checker)
        self.conflicts = ConflictChecker(checker)
        self.level: int | None = None  # The trace has named this level, and is not there yet.

    def announce(self, step: Step) -> None:
        """Check a step such as "backjump to level 1". The next literal makes the jump."""
        self._require_way_back()
        if step.keeps is not None:
            self.level = self._level_that_keeps(step.keeps)
        elif step.level is not None:
            self.level = self._level_called(step.level)
        if self.level is not None:
            self._require_level(self.level)
        for lit in step.lits:
            if self._student.is_free(lit):
                why = f"{self._phrases.lit(lit)} has no value, so it cannot be undone."
                raise Mistake("wrong flip", why)
            self._require_undone(lit)

    def may_go_to(self, written: int) -> bool:
        """Tell whether the jump that answers the conflict may go to the level `written`."""
        if self.level is not None:
            return written in self._levels.readings(self.level)
        jumps = self.conflicts.possible_jumps()
        return any(written in self._levels.readings(jump.level) for jump in jumps)

    def check_literal(self, step: Step) -> None:
        """Check the first literal after a conflict."""
        if self._trace.repeats_trail:
            self._repeat_and_jump()
        elif step.lit not in self._student.true:
            self._jump(step, step.lit)
        elif self._names_decision_to_flip(step):
            self._jump(step, -step.lit)
        else:
            self._require_kept(step)

    def _names_decision_to_flip(self, step: Step) -> bool:
        """In "flip q" and "backtrack on q", q is the decision, and not what it becomes."""
        before = self._cursor.steps[self._cursor.at - 1]
        follows_word = step.reason == "BK" or (before.kind is Kind.BACK and before.row == step.row)
        following = self._cursor.next_action()
        goes_on = following and following.kind is Kind.LITERAL and following.lit == -step.lit
        is_decision = any(e.lit == step.lit and e.kind == "decision" for e in self._student.trail)
        is_named = follows_word and is_decision and not step.has_value and not step.clause
        return is_named and not goes_on and self._may_flip(step.lit)

    def _require_kept(self, step: Step) -> None:
        """Check a literal that is true already. A trace may write again what stays on the trail."""
        following = self._cursor.next_action()
        if following and following.kind is Kind.LITERAL and following.lit == -step.lit:
            return  # As in "flip q to ¬q", this is the old value.
        if following and following.kind is Kind.CONFLICT and following.row == step.row:
            return  # As in "so q does not work", this only says what led to the conflict.
        level = self._student.level_of(step.lit)
        if level > (self._highest_level() if self.level is None else self.level):
            raise self.conflicts.wrong_literal(step.lit)

    def _level_that_keeps(self, length: int) -> int:
        trail = self._student.trail
        if length >= len(trail):
            return self._student.level
        if trail[length].kind != "decision":
            entry = trail[length]
            why = (
                f"Going back undoes whole levels, and {self._phrases.lit(entry.lit)} belongs to "
                f"level {entry.level}, which stays."
            )
            raise Mistake("wrong level", why)
        return trail[length].level - 1

    def _level_called(self, written: int) -> int:
        """Return the level that the student means.

        Without learning, many write the level of the decision that is flipped.
        """
        if self._checker.options.learns or not self._trace.is_in_words:
            return written
        following = self._cursor.next_action()
        for jump in self.conflicts.possible_jumps():
            names = self._levels.readings(jump.level)
            flips_it = following is not None and abs(following.lit) == abs(jump.lit)
            if written in names or (flips_it and written - 1 in names):
                return jump.level
        return written

    def _require_way_back(self) -> None:
        self.conflicts.possible_jumps()

    def _require_level(self, level: int) -> None:
        self.conflicts.jump_to(level)

    def _highest_level(self) -> int:
        return max(jump.level for jump in self.conflicts.possible_jumps())

    def _may_flip(self, decision: int) -> bool:
        return not self._checker.options.learns

    def _require_undone(self, lit: int) -> None:
        lowest = min(jump.level for jump in self.conflicts.possible_jumps())
        if self._student.level_of(lit) <= lowest:
            raise self.conflicts.wrong_level(self._student.level_of(lit) - 1)

    def _jump(self, step: Step, lit: int) -> None:
        jumps = self.conflicts.possible_jumps()
        if self.level is not None:
            jumps = [self.conflicts.jump_to(self.level)]
        fitting = [jump for jump in jumps if jump.lit == lit]
        if not fitting:
            raise self.conflicts.wrong_literal(lit)
        self._go_back(step, fitting[0])

    def _repeat_and_jump(self) -> None:
        """Check the line after a conflict: it repeats a part of the trail, and adds a literal."""
        trail, cursor = self._student.trail, self._cursor
        repeated = self._repeated.length()
        jumps = self.conflicts.possible_jumps()
        jump = next((j for j in jumps if length_up_to(trail, j.level) == repeated), jumps[0])
        kept = length_up_to(trail, jump.level)
        self._repeated.move_past(trail[: min(repeated, kept)])
        if cursor.is_at_end:  # The trace stops in the middle of the line.
            cursor.at -= 1
            return
        step = cursor.step
        if repeated > kept:
            raise self.conflicts.wrong_level(trail[repeated - 1].level)
        if repeated < kept:
            missing = trail[repeated]
            if missing.kind == "decision" and step.lit in (jump.lit, -missing.lit):
                raise self.conflicts.wrong_level(missing.level - 1)
            raise self._repeated.miscopied(missing)
        if step.kind is not Kind.LITERAL:
            raise Mistake("out of turn", _NEEDS_LITERAL)
        if step.lit != jump.lit:
            raise self.conflicts.wrong_literal(step.lit)
        self._go_back(step, jump)

    def _go_back(self, step: Step, jump: Jump) -> None:
        lit = self._phrases.lit(jump.lit)
        if self._checker.options.learns:
            is_right = step.reason in (None, ANY_REASON, "UP")
            if not is_right or not self._may_mean(step, jump.clause):
                why = f"After the jump it is the learned clause that forces {lit}."
                raise Mistake("wrong reason", why, self._phrases.because(jump.lit, jump.clause))
        else:
            # In words, a flip is often written as one more decision.
            marks = (None, "BK") if step.is_in_trail_notation else (None, "BK", "D", ANY_REASON)
            if step.reason not in marks:
                why = f"{lit} is a flipped decision: no clause forces it, and it opens no level."
                raise Mistake("wrong reason", why, self._phrases.because(jump.lit, "BK"))
        self.conflicts.go_back(jump)
        self.level = None

    def _may_mean(self, step: Step, clause: int) -> bool:
        if step.clause is None:
            return True
        if step.clause.lits is None:
            return self._clauses.named(step.clause) == clause
        return clause in self._clauses.matching(step.clause)


class AbstractGoingBack(GoingBack):
    """Goes back by the abstract rules, which allow any level at which the literal follows."""

    conflicts: AbstractConflictChecker

    def __init__(
        self, trace: Trace, cursor: Cursor, checker: StepChecker, levels: LevelChecker
    ) -> None:
        super().__init__(trace, cursor, checker, levels)
        self.conflicts = AbstractConflictChecker(checker)

    def may_go_to(self, written: int) -> bool:
        steps = self._cursor.steps
        later = (steps[at] for at in range(self._cursor.at, len(steps)))
        literal = next((step for step in later if step.kind is Kind.LITERAL), None)
        if self.level is not None or literal is None:
            return written < self._student.level and self.level in (None, written)
        if literal.level is not None:
            return written == literal.level
        return written == self.conflicts.likely_level(literal.lit)

    def _level_called(self, written: int) -> int:
        following = self._cursor.next_action()
        latest_decision = self._student.trail[
            length_up_to(self._student.trail, self._highest_level())
        ]
        flips_it = following is not None and following.lit == -latest_decision.lit
        return written - 1 if flips_it and written == self._student.level else written

    def _require_way_back(self) -> None:
        self.conflicts.require_level(None)

    def _require_level(self, level: int) -> None:
        self.conflicts.require_level(level)

    def _highest_level(self) -> int:
        return self._student.level - 1

    def _may_flip(self, decision: int) -> bool:
        return True

    def _require_undone(self, lit: int) -> None:
        if self._student.level_of(lit) == 0:
            raise Mistake("wrong level", f"{self._phrases.lit(lit)} is of level 0, so it stays.")

    def _jump(self, step: Step, lit: int) -> None:
        level = self.level
        if level is None and step.level is not None and step.level < self._student.level:
            level = step.level
        if level is None:
            level = self.conflicts.likely_level(lit)
        self.conflicts.jump(level, lit, self._clauses.find(step.clause))
        self.level = None

    def _repeat_and_jump(self) -> None:
        cursor = self._cursor
        self._require_way_back()
        repeated = self._repeated.length()
        self._repeated.move_past(self._student.trail[:repeated])
        if cursor.is_at_end:
            cursor.at -= 1
            return
        if cursor.step.kind is not Kind.LITERAL:
            raise Mistake("out of turn", _NEEDS_LITERAL)
        self.level = self._level_that_keeps(repeated)
        self._jump(cursor.step, cursor.step.lit)
