"""Passes each step of a trace to the rule that checks it.

A trace says less than the rules need. A literal may have no reason. The level of a jump is not
written either: it shows in how much of the trail the next line repeats.
"""

from sattui.classroom.marking.trace_parser import Step
from sattui.classroom.rules.conflict_checker import ConflictChecker, Jump
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.explain.notation import REASON_MARKS
from sattui.solver.assignment import Assignment, length_up_to
from sattui.solver.events import Conflict, End, Learn, Model, Restart


class TraceChecker:
    """Checks the steps of one trace in order, and raises Mistake at the first wrong one."""

    def __init__(self, steps: list[Step], checker: StepChecker) -> None:
        self._steps = steps
        self._checker = checker
        self._conflict_checker = ConflictChecker(checker)
        self._student = checker.student
        self._phrases = checker.phrases
        self._options = checker.options
        self._marks_decisions = any(step.reason == "D" for step in steps)
        self._at = 0  # This is the index of the step that is being checked.
        # The run had this many events when a line last repeated the trail.
        self._repeated = 0
        # For each event of the run, this has the step that made it.
        self.places: list[Step] = []

    @property
    def step(self) -> Step:
        """This is the step that is being checked."""
        return self._steps[self._at]

    def check_all(self) -> None:
        while self._at < len(self._steps):
            try:
                if self.step.kind == "literal":
                    self._check_literal(self.step)
                else:
                    self._check_keyword(self.step)
            finally:
                # Even a wrong step can add an event, such as a conflict that the trace left out.
                while len(self.places) < len(self._student.events):
                    self.places.append(self.step)
            self._at += 1

    def _check_keyword(self, step: Step) -> None:
        match step.kind:
            case "fail":
                self._checker.fail(None if step.number is None else self._clause(step.number))
            case "learned":
                self._require_next_number(step)
                self._conflict_checker.learn(step.lits)
            case "theory":
                self._require_next_number(step)
                self._checker.theory(step.lits)
            case "blocking":
                self._require_next_number(step)
                self._checker.block(step.lits)
            # The next two calls only check that a jump is legal. The next line makes the jump.
            case "back" if step.number is not None:
                self._conflict_checker.jump_to(step.number)
            case "back":
                self._conflict_checker.possible_jumps()
            case "restart":
                self._checker.restart()
            case "sat":
                self._checker.sat()
            case _:
                self._conflict_checker.give_verdict(no_more_models=step.kind == "exhausted")

    def _check_literal(self, step: Step) -> None:
        student = self._student
        latest = student.latest
        if isinstance(latest, Conflict | Learn):
            self._go_back()
        elif self._starts_again(step):
            self._repeated = len(student.events)
            self._repeat(student.trail)
            self._at -= 1  # check_all moves on by one step, and must not skip the next one.
        elif isinstance(latest, End) and latest.model is not None:
            raise Mistake("out of turn", "The run ends at its first model, unless --all is given.")
        else:
            self._assign(step)

    def _starts_again(self, step: Step) -> bool:
        """Return whether `step` starts a copy of the trail. Other lines continue the trail."""
        student = self._student
        just_repeated = self._repeated == len(student.events)
        if not student.trail or just_repeated or isinstance(student.latest, End):
            return False
        if isinstance(student.latest, Restart | Model):
            return True
        starts_line = step.line > self._steps[self._at - 1].line
        return starts_line and step.lit == student.trail[0].lit

    def _assign(self, step: Step) -> None:
        checker, lit = self._checker, step.lit
        reason = self._guess_reason(lit) if step.reason is None else step.reason
        match reason:
            case "D":
                checker.decide(lit)
            case "P":
                checker.pure(lit)
            case "BK":
                checker.require_searching()
                raise Mistake("wrong flip", "A decision is flipped only in answer to a conflict.")
            case int(number):
                checker.force(lit, self._clause(number))
            case _:
                checker.force(lit)

    def _guess_reason(self, lit: int) -> str:
        """Return the most likely reason for a literal that was written without one."""
        student = self._student
        is_assumed = lit in student.formula.assumptions
        if is_assumed or (self._options.propagates and student.reasons(lit)):
            return "UP"
        if student.allows_pure and student.is_pure(lit):
            return "P"
        # This student marks decisions, so a literal without a mark is not meant as a decision.
        if self._options.propagates and self._marks_decisions:
            return "UP"
        may_decide = all(map(self._checker.may_be_forgotten, student.unit_clauses()))
        return "D" if may_decide else "UP"

    def _go_back(self) -> None:
        """Check the line after a conflict: it repeats a part of the trail, and adds a literal."""
        trail = self._student.trail
        repeated = self._count_repeated()
        jump = self._jump_that_keeps(repeated)
        kept = length_up_to(trail, jump.level)
        self._repeat(trail[: min(repeated, kept)])
        if self._at == len(self._steps):  # The trace stops in the middle of the line.
            self._at -= 1
            return
        step = self.step
        if repeated > kept:
            raise self._conflict_checker.wrong_level(trail[repeated - 1].level)
        if repeated < kept:
            missing = trail[repeated]
            if missing.kind == "decision" and step.lit in (jump.lit, -missing.lit):
                raise self._conflict_checker.wrong_level(missing.level - 1)
            raise self._miscopied(missing)
        if step.kind != "literal":
            raise Mistake("out of turn", "Going back always ends by assigning one more literal.")
        if step.lit != jump.lit:
            raise self._conflict_checker.wrong_literal(step.lit)
        self._require_jump_reason(step, jump)
        self._conflict_checker.go_back(jump)

    def _count_repeated(self) -> int:
        """Count the steps, from the current one on, that repeat the start of the trail."""
        trail = self._student.trail
        steps = self._steps[self._at : self._at + len(trail)]
        for index, step in enumerate(steps):
            if step.lit != trail[index].lit:
                return index
        return len(steps)

    def _jump_that_keeps(self, length: int) -> Jump:
        """Return the legal jump that keeps `length` literals, or else the first legal jump."""
        jumps = self._conflict_checker.possible_jumps()
        for jump in jumps:
            if length_up_to(self._student.trail, jump.level) == length:
                return jump
        return jumps[0]

    def _require_jump_reason(self, step: Step, jump: Jump) -> None:
        """Raise Mistake if the literal after a jump is written with the wrong reason."""
        lit = self._phrases.lit(jump.lit)
        if not self._options.learns and step.reason not in (None, "BK"):
            why = f"{lit} is a flipped decision: no clause forces it, and it opens no level."
            raise Mistake("wrong reason", why, self._phrases.because(jump.lit, "BK"))
        number = jump.clause + self._options.first_clause_number
        if self._options.learns and step.reason not in (None, "UP", number):
            why = f"After the jump it is the learned clause that forces {lit}."
            raise Mistake("wrong reason", why, self._phrases.because(jump.lit, jump.clause))

    def _repeat(self, entries: list[Assignment]) -> None:
        """Move past the steps that repeat `entries`. Raise Mistake if one differs."""
        for entry in entries:
            if self._at == len(self._steps):
                return
            step = self.step
            if step.lit != entry.lit or not self._is_same_reason(step, entry):
                raise self._miscopied(entry)
            self._at += 1

    def _is_same_reason(self, step: Step, entry: Assignment) -> bool:
        if isinstance(step.reason, int):
            return self._clause(step.reason) in self._student.possible_clauses.get(entry.at, ())
        return step.reason in (None, REASON_MARKS.get(entry.kind, "UP"))

    def _miscopied(self, entry: Assignment) -> Mistake:
        """Return the mistake of leaving `entry` out of a new line, or of changing it."""
        reason = REASON_MARKS[entry.kind] if entry.clause is None else entry.clause
        stays = self._phrases.because(entry.lit, reason)
        why = f"A new line repeats the whole trail, and {stays} of level {entry.level} stays."
        return Mistake("trail not repeated", why, stays)

    def _require_next_number(self, step: Step) -> None:
        """Raise Mistake if the student gave a new clause the wrong number."""
        following = self._phrases.number(len(self._student.clauses))
        if step.number not in (None, int(following)):
            why = f"A new clause takes the next free number, which is {following}."
            raise Mistake("wrong number", why, f"the number {following}")

    def _clause(self, typed: int) -> int:
        """Turn a clause's number as the student typed it into the clause's index."""
        return typed - self._options.first_clause_number
