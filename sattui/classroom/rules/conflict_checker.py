"""The rules for the answer to a conflict: learn, go back, or end in UNSAT."""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.classroom.rules.learned_clause_checker import check_learned_clause
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.explain.notation import ALGORITHM_NAMES
from sattui.solver.events import Backjump, Backtrack, Conflict, End, Learn, Propagate


class Jump(NamedTuple):
    """One way to go back from a conflict: a backtrack or a backjump."""

    level: int  # This is the highest level that stays on the trail.
    lit: int  # This literal is assigned after the jump.
    clause: int  # This is the learned clause, or the false clause if nothing is learned.


class ConflictChecker:
    """Checks the steps after a conflict. It shares the student's state with a StepChecker."""

    def __init__(self, checker: StepChecker) -> None:
        self._checker = checker
        self._student = checker.student
        self._phrases = checker.phrases
        self._options = checker.options

    def learn(self, lits: Sequence[int]) -> None:
        """Check a learned clause, and add it to the run."""
        student = self._student
        if not self._options.learns:
            name = ALGORITHM_NAMES[self._options.algorithm]
            raise Mistake("out of turn", f"{name} learns no clauses: it flips a decision.")
        self.require_conflict()
        self.require_decision()
        learned = check_learned_clause(student, self._phrases, lits)
        student.apply(Learn(len(student.clauses), learned))

    def possible_jumps(self) -> list[Jump]:
        """Return the legal ways to go back.

        There is only one, unless several clauses are false and the student did not name one.
        """
        latest = self._student.latest
        if isinstance(latest, Learn):
            return [Jump(self._student.backjump_level(latest), latest.lits[0], latest.clause)]
        self.require_conflict()
        self.require_decision()
        if self._options.learns:
            why = "CDCL learns a clause from a conflict before it goes back."
            raise Mistake("out of turn", why)
        jumps = []
        for clause in self._false_clauses():
            if blamed := self._student.blamed(clause):
                decision = blamed[-1]
                jumps.append(Jump(decision.level - 1, -decision.lit, clause))
        return jumps

    def jump_to(self, level: int) -> Jump:
        """Return the legal jump to `level`. Raise Mistake if there is none."""
        for jump in self.possible_jumps():
            if jump.level == level:
                return jump
        raise self.wrong_level(level)

    def wrong_level(self, level: int) -> Mistake:
        """Return the mistake of going back to `level`."""
        right_level = self.possible_jumps()[0].level
        conflict_level = self._student.level
        if level >= conflict_level:
            fault = f"The conflict is at level {conflict_level}, and the solver must go below it."
        elif level < right_level:
            fault = f"Level {level} is too far back."
        else:
            fault = f"Level {level} is not far enough back."
        return Mistake("wrong level", f"{fault} {self.rule}")

    def wrong_literal(self, lit: int) -> Mistake:
        """Return the mistake of assigning `lit` after the jump."""
        name = self._phrases.lit(lit)
        if self._options.learns:
            why = f"After the jump the learned clause is unit, and it does not force {name}."
            return Mistake("not forced", why)
        return Mistake("wrong flip", f"{name} is not the flipped literal. {self.rule}")

    @property
    def rule(self) -> str:
        """This sentence says how far back the algorithm goes."""
        if self._options.learns:
            return (
                "CDCL jumps to the second-highest level in the learned clause."
                " If the clause has only one literal, it jumps to level 0."
            )
        if self._options.algorithm == "backjumping":
            return "Backjumping flips the latest decision to blame, which joins the level below."
        return "A backtrack flips the latest decision, which joins the level below."

    def go_back(self, jump: Jump) -> None:
        """Apply a legal jump, and assign its literal."""
        student = self._student
        skipped = student.level - jump.level - 1
        latest = student.latest
        if isinstance(latest, Conflict):
            latest.clause = jump.clause  # The jump shows which false clause the student meant.
            culprits: tuple[int, ...] = ()
            if self._options.algorithm == "backjumping":
                culprits = tuple(entry.lit for entry in student.blamed(jump.clause))
            student.apply(Backtrack(jump.level, jump.lit, skipped, culprits))
        else:
            student.apply(Backjump(jump.level, skipped))
            student.possible_clauses[len(student.events)] = [jump.clause]
            student.apply(Propagate(jump.lit, jump.level, jump.clause))

    def give_verdict(self, no_more_models: bool) -> None:
        """Check the verdict UNSAT, or the verdict NO MORE MODELS after a model."""
        student = self._student
        if not isinstance(student.latest, Conflict | End) and not student.false_clauses():
            why = "The search ends only at a conflict that leaves no decision to undo."
            raise Mistake("early verdict", why)
        if isinstance(student.latest, Learn):
            raise Mistake(
                "early verdict", f"The conflict is at level {student.level}, not at level 0."
            )
        conflict = self.require_conflict()
        final = [clause for clause in self._false_clauses() if not student.blamed(clause)]
        if not final:
            decision = self._phrases.lit(student.blamed(conflict.clause)[-1].lit)
            why = f"The search is not over: the decision {decision} can still be undone."
            raise Mistake("early verdict", why)
        if no_more_models != bool(student.models):
            found = "A model was found" if student.models else "No model was found"
            raise Mistake("wrong verdict", f"{found} earlier in this run.")
        conflict.clause = final[0]
        result = "SAT" if student.models else "UNSAT"
        end = End(result, None, decisions=0, propagations=0, conflicts=0, models=student.models)
        student.apply(end)

    def require_conflict(self) -> Conflict:
        """Return the current conflict. A trace may leave out FAIL, so add it if necessary."""
        if not isinstance(self._student.latest, Conflict):
            self._checker.fail()
        assert isinstance(self._student.latest, Conflict)
        return self._student.latest

    def _false_clauses(self) -> list[int]:
        """Return the clauses that the student may have meant in the current conflict."""
        return self._student.possible_clauses[len(self._student.events) - 1]

    def require_decision(self) -> None:
        """Raise Mistake if the current conflict leaves no decision to undo."""
        if any(self._student.blamed(clause) for clause in self._false_clauses()):
            return
        cause = "no decision is to blame" if self._student.level else "level 0 has no decision"
        raise Mistake("missed verdict", f"There is nothing to undo: {cause}.")
