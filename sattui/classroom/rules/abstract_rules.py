"""The abstract DPLL system of Nieuwenhuis, Oliveras and Tinelli (JACM 53(6), 2006).

Its rules say which steps are sound, and leave their order free. So a decision may come while a
clause is unit, any clause that follows may be learned, and a jump may end at any level where its
literal follows. The algorithm and the other solver options play no part.
"""

from collections.abc import Sequence

from sattui.classroom.rules.conflict_checker import ConflictChecker
from sattui.classroom.rules.entailment import counterexample
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.explain.notation import Notation
from sattui.solver.assignment import length_up_to
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Conflict,
    Forget,
    Learn,
    Propagate,
    Pure,
    Restart,
)
from sattui.solver.options import Options


class AbstractStepChecker(StepChecker):
    """Checks the rules Decide, UnitPropagate, PureLiteral, Restart and Forget."""

    def __init__(self, notation: Notation, options: Options) -> None:
        # CDCL is the algorithm that keeps every clause and propagates, as these rules do.
        free = Options(
            pure=options.pure,
            stop="satisfied",
            all_models=options.all_models,
            first_clause_number=options.first_clause_number,
        )
        super().__init__(notation, free)

    def require_searching(self) -> None:
        if not isinstance(self.student.latest, Conflict | Learn):
            super().require_searching()

    def require_no_pending_step(self, kind: str, refusal: str) -> None:
        """No step has to wait for another."""

    def pure(self, lit: int) -> None:
        self.require_free(lit)
        if self.student.formula.theory or self.options.all_models:
            why = "A pure literal cannot be assigned with a theory, nor with --all."
            raise Mistake("not pure", why)
        self.require_pure(lit)
        self.student.apply(Pure(lit, self.student.level))

    def restart(self) -> None:
        self.require_searching()
        self.student.apply(Restart(0))

    def forget(self, clause: int) -> None:
        self.require_searching()
        self.require_usable(clause, "wrong forgetting")
        student = self.student
        is_own = clause < len(student.formula.clauses)
        if is_own and counterexample(student, student.clauses[clause], without=clause):
            name = self.phrases.clause(clause, starts_sentence=True)
            raise Mistake("wrong forgetting", f"{name} does not follow from the other clauses.")
        self.student.apply(Forget((clause,), satisfied=False))


class AbstractConflictChecker(ConflictChecker):
    """Checks the rules Learn, Backtrack, Backjump and Fail."""

    def learn(self, lits: Sequence[int]) -> None:
        self._checker.require_searching()
        model = counterexample(self._student, lits)
        if model is not None:
            own = [lit for lit in model if abs(lit) not in self._student.formula.helpers]
            why = (
                "This clause does not follow from the others: it is false in their model "
                f"{self._phrases.listed(own)}."
            )
            raise Mistake("clause does not follow", why)
        self._student.apply(Learn(len(self._student.clauses), tuple(dict.fromkeys(lits))))

    def require_level(self, level: int | None) -> None:
        """Raise Mistake unless there is a conflict, from which the run can go back to `level`."""
        self.require_conflict()
        self.require_decision()
        if level is not None and level >= self._student.level:
            conflict_level = self._student.level
            why = f"The conflict is at level {conflict_level}, and the run must go below it."
            raise Mistake("wrong level", why)

    def likely_level(self, lit: int) -> int:
        """Return the level that a student means, who goes back to assign `lit` and names none."""
        student = self._student
        newest = len(student.clauses) - 1
        others = [other for other in student.clauses[newest] if other != lit]
        is_asserted = newest in student.learned and lit in student.clauses[newest]
        if is_asserted and student.false.issuperset(others):
            return min(max(map(student.level_of, others), default=0), student.level - 1)
        level = student.level if student.is_free(lit) else student.level_of(lit)
        return max(level - 1, 0)

    def jump(self, level: int, lit: int, clause: int | None) -> None:
        """Go back to `level` and assign `lit`. `clause` is its reason, if the student gave one."""
        self.require_level(level)
        student, phrases = self._student, self._phrases
        kept = length_up_to(student.trail, level)
        made_false = {-entry.lit for entry in student.trail[:kept]}
        if lit in made_false or -lit in made_false:
            why = f"{phrases.lit(lit)} still has its value at level {level}."
            raise Mistake("wrong level", why)
        skipped = student.level - level - 1
        reasons = [
            number
            for number in student.usable_with(lit)
            if made_false.issuperset(other for other in student.clauses[number] if other != lit)
        ]
        if clause is not None and clause not in reasons:
            self._checker.require_usable(clause, "wrong reason")
            why = f"At level {level}, {phrases.clause(clause)} does not force {phrases.lit(lit)}."
            raise Mistake("wrong reason", why)
        if reasons:
            student.apply(Backjump(level, skipped))
            student.possible_clauses[len(student.events)] = reasons
            student.apply(Propagate(lit, level, reasons[0] if clause is None else clause))
            return
        flips_latest = skipped == 0 and student.trail[kept].lit == -lit
        if not flips_latest and counterexample(student, [lit, *made_false]):
            why = (
                f"{phrases.lit(lit)} does not follow at level {level}: the clauses have a model "
                f"with {phrases.listed([*(entry.lit for entry in student.trail[:kept]), -lit])}."
            )
            raise Mistake("literal does not follow", why)
        student.apply(Backtrack(level, lit, skipped))

    def give_verdict(self, no_more_models: bool) -> None:
        if self._student.false_clauses():
            self.require_conflict()
        super().give_verdict(no_more_models)
