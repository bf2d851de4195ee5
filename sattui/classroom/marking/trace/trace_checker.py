"""Passes each step of a trace to the rule that checks it.

A trace says less than the rules need, so a missing reason is guessed. A trace in words may also
say one thing twice, as in "C4 is false. Conflict!". Then the second time changes nothing.
"""

from sattui.classroom.marking.steps import ANY_REASON, CLAIMS, ClauseName, Kind, Step, Trace
from sattui.classroom.marking.trace.analysis_claims import AnalysisChecker
from sattui.classroom.marking.trace.claims import ClaimChecker
from sattui.classroom.marking.trace.clause_finder import ClauseFinder
from sattui.classroom.marking.trace.cursor import Cursor
from sattui.classroom.marking.trace.going_back import AbstractGoingBack, GoingBack
from sattui.classroom.marking.trace.levels import LevelChecker
from sattui.classroom.marking.trace.repeated_trail import RepeatedTrail
from sattui.classroom.rules.abstract_rules import AbstractStepChecker
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.solver.assignment import length_up_to
from sattui.solver.events import Conflict, End, Learn, Model, Restart

_ANSWERS_CONFLICT = (Kind.CONFLICT, Kind.LEARN, Kind.BACK, Kind.UNSAT)


class TraceChecker:
    """Checks the steps of one trace in order, and raises Mistake at the first wrong one."""

    def __init__(self, trace: Trace, checker: StepChecker) -> None:
        self._trace = trace
        self._checker = checker
        self._student = checker.student
        self._options = checker.options
        self._is_abstract = isinstance(checker, AbstractStepChecker)
        self.cursor = Cursor(trace.steps)
        self._levels = LevelChecker(checker)
        going_back = AbstractGoingBack if self._is_abstract else GoingBack
        self._going_back = going_back(trace, self.cursor, checker, self._levels)
        self._conflicts = self._going_back.conflicts
        self._clauses = ClauseFinder(checker)
        self._claims = ClaimChecker(checker)
        self._analysis = AnalysisChecker(checker)
        self._repeated_trail = RepeatedTrail(self.cursor, checker)
        self._jump_rows = {step.row for step in trace.steps if step.kind in (Kind.LEARN, Kind.BACK)}
        # The run had this many events when a line last repeated the trail.
        self._repeated_at = 0
        # These claims stand before the steps of their row, and were not true before those.
        self._early_claims: list[int] = []
        # For each event of the run, this has the index of the step that made it.
        self.made_by: list[int] = []

    def check_all(self) -> None:
        cursor = self.cursor
        while not cursor.is_at_end:
            try:
                self._check(cursor.step)
            finally:
                # Even a wrong step can add an event, such as a conflict that the trace left out.
                self.made_by += [cursor.at] * (len(self._student.events) - len(self.made_by))
            cursor.at += 1
            if self._early_claims:
                self._check_early_claims()

    def _check(self, step: Step) -> None:
        if step.kind is Kind.LITERAL:
            # The row of a jump may have the level that the jump starts from.
            names_start = step.has_rows_level and self._is_current_level(step.level)
            self._check_literal(step)
            step = self.cursor.step  # A line that repeats the trail has moved the cursor on.
            if step.level is not None and step.lit in self._student.true and not names_start:
                self._levels.require(step.level, step.lit)
        elif step.kind not in CLAIMS:
            self._check_keyword(step)
        else:
            try:
                self._check_claim(step)
            except Mistake:
                if not self._is_early(step):
                    raise
                self._early_claims.append(self.cursor.at)

    def _is_current_level(self, written: int | None) -> bool:
        return written in self._levels.readings(self._student.level)

    def _is_level_of_jump(self, claim: Step) -> bool:
        """A row that learns or goes back may have the level that the jump goes to."""
        assert claim.level is not None
        if not self._is_in_conflict() or self._is_current_level(claim.level):
            return False
        return claim.row in self._jump_rows and self._going_back.may_go_to(claim.level)

    def _is_early(self, claim: Step) -> bool:
        """A column may stand before the step of its row, and still show the state after it."""
        following = self.cursor.next_action()
        is_column = claim.kind in (Kind.TRAIL, Kind.REMAINING, Kind.LEVEL)
        before = self.cursor.steps[self.cursor.at - 1]
        follows_step = self.cursor.at > 0 and before.row == claim.row and before.kind not in CLAIMS
        return is_column and not follows_step and bool(following and following.row == claim.row)

    def _check_early_claims(self) -> None:
        cursor = self.cursor
        if not cursor.is_at_end and cursor.step.row == cursor.steps[self._early_claims[0]].row:
            return
        reached = cursor.at
        for cursor.at in self._early_claims:
            self._check_claim(cursor.step)
        cursor.at = reached
        self._early_claims.clear()

    def _check_claim(self, step: Step) -> None:
        student, named_level = self._student, self._going_back.level
        if step.kind is Kind.LEVEL:
            assert step.level is not None
            if step.level != named_level and not self._is_level_of_jump(step):
                self._levels.require(step.level)
        elif step.kind is Kind.TRAIL:
            # After "backjump to level 1", the column may already show the trail that is left.
            is_cut = len(step.entries) < len(student.trail) and named_level is not None
            length = length_up_to(student.trail, named_level or 0) if is_cut else None
            self._claims.trail(step, student.trail[:length])
        elif step.kind in (Kind.RESOLVENT, Kind.UIP, Kind.FIRST_UIP):
            if not self._is_in_conflict():
                self._checker.fail()
            self._analysis.check(step)
        else:
            self._claims.check(step)

    def _is_in_conflict(self) -> bool:
        """Tell whether a conflict waits for its answer. Abstract rules may learn at any time."""
        student = self._student
        if self._is_abstract and isinstance(student.latest, Learn):
            earlier = (event for event in reversed(student.events) if not isinstance(event, Learn))
            return isinstance(next(earlier, None), Conflict)
        return isinstance(student.latest, Conflict | Learn)

    def _check_keyword(self, step: Step) -> None:
        checker, latest = self._checker, self._student.latest
        in_words = self._trace.is_in_words
        match step.kind:
            case Kind.CONFLICT:
                self._conflict(step)
            case Kind.LEARN if in_words and self._learns_empty_clause(step):
                self._conflicts.require_conflict()
            case Kind.LEARN:
                self._conflicts.learn(self._new_clause(step))
            case Kind.THEORY:
                checker.theory(self._new_clause(step))
            case Kind.BLOCK:
                checker.block(self._new_clause(step))
            case Kind.BACK if in_words and self._next_is(Kind.UNSAT):
                pass  # The student tried to go back, and found nothing to undo.
            case Kind.BACK:
                self._going_back.announce(step)
            case Kind.RESTART:
                checker.restart()
            case Kind.FORGET:
                for name in step.clauses:
                    checker.forget(self._clauses.matching(name)[0])
            case Kind.SAT:
                has_model = isinstance(latest, Model) or (isinstance(latest, End) and latest.model)
                if not (in_words and has_model):
                    checker.sat()
            case Kind.UNSAT if in_words and isinstance(latest, End) and latest.result == "UNSAT":
                pass
            case _:
                self._conflicts.give_verdict(no_more_models=step.kind is Kind.NO_MORE_MODELS)

    def _next_is(self, kind: Kind) -> bool:
        following = self.cursor.next_action()
        return following is not None and following.kind is kind

    def _learns_empty_clause(self, step: Step) -> bool:
        return self._student.level == 0 and step.clause is not None and step.clause.lits == ()

    def _new_clause(self, step: Step) -> tuple[int, ...]:
        """Return the literals of an added clause. Raise Mistake if it has the wrong number."""
        name = step.clause or ClauseName()
        following = len(self._student.clauses)
        if self._clauses.named(name) not in (None, following):
            number = self._checker.phrases.number(following)
            why = f"A new clause takes the next free number, which is {number}."
            raise Mistake("wrong number", why, f"the number {number}")
        return name.lits or ()

    def _conflict(self, step: Step) -> None:
        student = self._student
        before = self.cursor.steps[self.cursor.at - 1]
        if not (self._trace.is_in_words and isinstance(student.latest, Conflict)):
            self._checker.fail(self._false_clause(step.clause))
        elif before.kind is not Kind.LITERAL:
            clause = self._false_clause(step.clause)
            if clause is not None and clause != student.latest.clause:
                self._checker.require_false(clause)
        if step.level is not None:
            self._levels.require(step.level)

    def _false_clause(self, name: ClauseName | None) -> int | None:
        student = self._student
        if name and name.lits and not name.has_name and set(name.lits) == set(student.clauses[-1]):
            return len(student.clauses) - 1  # A theory's clause is not kept among the others.
        return self._clauses.find(name)

    def _check_literal(self, step: Step) -> None:
        student = self._student
        latest = student.latest
        if self._is_in_conflict():
            self._going_back.check_literal(step)
        elif self._starts_again(step):
            self._repeated_at = len(student.events)
            self._repeated_trail.move_past(student.trail)
            self.cursor.at -= 1  # check_all moves on by one step, and must not skip the next one.
        elif isinstance(latest, End) and latest.model is not None:
            raise Mistake("out of turn", "The run ends at its first model, unless --all is given.")
        elif not self._trace.is_in_words or student.is_free(step.lit):
            self._assign(step)
        elif step.lit in student.true:
            self._said_again(step)
        else:
            self._contradicts_trail(step)

    def _starts_again(self, step: Step) -> bool:
        """Return whether `step` starts a copy of the trail. Other lines continue the trail."""
        student, cursor = self._student, self.cursor
        just_repeated = self._repeated_at == len(student.events)
        if not student.trail or just_repeated or isinstance(student.latest, End):
            return False
        if not self._trace.repeats_trail:
            return False
        if isinstance(student.latest, Restart | Model):
            return True
        return step.row > cursor.steps[cursor.at - 1].row and step.lit == student.trail[0].lit

    def _said_again(self, step: Step) -> None:
        """Check a literal that is true already, as the second p in "decide p, propagate p"."""
        student = self._student
        if step.clause:
            clauses = self._clauses.matching(step.clause)
            is_right = any(student.forces(clause, step.lit) for clause in clauses)
        else:
            decisions = (e.lit for e in student.trail if e.kind in ("decision", "flip"))
            is_right = step.reason not in ("D", "BK") or step.lit in decisions
        if not is_right:
            self._checker.require_free(step.lit)

    def _contradicts_trail(self, step: Step) -> None:
        """Check a literal that is false. It shows a conflict, or it is the way back from one."""
        student = self._student
        following = self.cursor.next_action()
        is_clash = step.clause or (following and following.kind in _ANSWERS_CONFLICT)
        if is_clash and step.reason not in ("D", "BK"):
            named = self._clauses.matching(step.clause) if step.clause else None
            for clause in student.false_clauses():
                if step.lit in student.clauses[clause] and (named is None or clause in named):
                    self._checker.fail(clause)
                    return
        elif student.false_clauses():
            self._checker.fail()
            self._going_back.check_literal(step)
            return
        self._assign(step)

    def _assign(self, step: Step) -> None:
        checker, lit = self._checker, step.lit
        match self._guess_reason(step) if step.reason in (None, ANY_REASON) else step.reason:
            # The word "assume" marks a decision, unless --assume has given that literal.
            case "D" if lit not in self._student.formula.assumptions:
                checker.decide(lit)
            case "P":
                checker.pure(lit)
            case "BK":
                checker.require_searching()
                raise Mistake("wrong flip", "A decision is flipped only in answer to a conflict.")
            case _:
                checker.force(lit, self._clauses.find(step.clause))

    def _guess_reason(self, step: Step) -> str:
        """Return the most likely reason for a literal that was written without one."""
        student, propagates = self._student, self._options.propagates
        if step.level is not None and step.level > max(self._levels.readings(student.level)):
            return "D"
        if propagates and student.reasons(step.lit):
            return "UP"
        if student.allows_pure and student.is_pure(step.lit):
            return "P"
        # This student marks decisions, so a literal without a mark is not meant as a decision.
        if propagates and self._trace.marks_decisions and step.reason is None:
            return "UP"
        may_decide = all(map(self._checker.may_be_forgotten, student.unit_clauses()))
        return "D" if may_decide or self._is_abstract else "UP"
