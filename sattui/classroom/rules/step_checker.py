"""The rules of a run, with one method for each kind of step.

A legal step is applied to the student's state. Any other step raises Mistake and changes nothing.
The rules ask what the algorithm allows, not what our solver would do: any order of propagation,
any free decision and any false clause is right.
"""

from collections.abc import Iterable, Sequence

from sattui.classroom.rules.mistake import Mistake, Phrases, sentence
from sattui.classroom.rules.student_state import StudentState
from sattui.explain.notation import Notation
from sattui.solver.early_stop import whole_model
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Event,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.solver.options import Options
from sattui.solver.state import first_learned_limit
from sattui.support.exhaustive import assert_never

NO_FALSE_CLAUSE = "There is no conflict: no clause has only false literals."
_ADDED_CLAUSE_IS_FALSE = "The clause that was just added is false, so a conflict comes next."


def _why_search_is_paused(latest: Event | None) -> str | None:
    """Say why no ordinary step may follow the latest event. Return None if one may."""
    match latest:
        case End():
            return "The run has ended: nothing follows its verdict."
        case Conflict():
            return "A conflict has been declared, and the run must answer it first."
        case Learn():
            return "A clause has been learned, and the backjump comes next."
        case Theory() | Block():
            return _ADDED_CLAUSE_IS_FALSE
        case Model():
            return "With --all, a model is followed by the clause that blocks it."
        case None | Decide() | Propagate() | Pure():
            return None
        case Backjump() | Backtrack() | Restart() | Forget():
            return None
        case _:
            assert_never(latest)


class StepChecker:
    """Checks the steps up to a conflict or a model. ConflictChecker checks the rest."""

    def __init__(self, notation: Notation, options: Options, sees_forgetting: bool = False) -> None:
        self.student = StudentState(notation.formula, options)
        self.phrases = Phrases(self.student, notation)
        self.options = options
        # A trace does not show forgetting, so the checker tracks which clauses may be gone.
        self._may_have_forgotten = options.forget and not sees_forgetting
        self._forgettable_below = 0
        self._learned_limit = first_learned_limit(notation.formula, options)

    def may_be_forgotten(self, clause: int) -> bool:
        """Return whether the student's solver may have forgotten `clause`.

        A solver forgets before a decision, when it has too many learned clauses. It keeps the
        clauses that have one or two literals.
        """
        if clause not in self.student.learned:
            return False
        return clause < self._forgettable_below and len(self.student.clauses[clause]) > 2

    def decide(self, lit: int) -> None:
        """Check a decision, which opens a new level."""
        self.require_free(lit)
        self.require_no_pending_step("early decision", "No decision is made")
        if self._may_have_forgotten and len(self.student.learned) > self._learned_limit:
            self._forgettable_below = len(self.student.clauses)
        self.student.apply(Decide(lit, self.student.level + 1))

    def force(self, lit: int, clause: int | None = None) -> None:
        """Check a unit propagation. `clause` is its reason, if the student gave one."""
        self.require_searching()
        if not self.options.propagates and lit not in self.student.formula.assumptions:
            why = "Plain backtracking does not propagate: each literal is a decision or a flip."
            raise Mistake("not forced", why)
        self.require_free(lit)
        if clause is None and not self.options.propagates:
            formula = self.student.formula
            clause = formula.own_clause_count + formula.assumptions.index(lit)
        if clause is not None and self.student.forces(clause, lit):
            reasons = [clause]
        else:
            reasons = self.student.reasons(lit)
            if clause is not None or not reasons:
                raise self._wrongly_forced(lit, clause, reasons)
        self.student.possible_clauses[len(self.student.events)] = reasons
        self.student.apply(Propagate(lit, self.student.level, reasons[0]))

    def _wrongly_forced(self, lit: int, clause: int | None, reasons: list[int]) -> Mistake:
        """Return the mistake of forcing `lit` by `clause`. `reasons` are those that force it."""
        name = self.phrases.lit(lit)
        if clause is None:
            fault = "no clause has it as its only literal that is not false"
        else:
            fault = self._why_not_a_reason(lit, clause)
        if not reasons:
            return Mistake("not forced", f"{name} is not forced: {fault}.")
        why = f"{name} is forced, but not for this reason: {fault}."
        return Mistake("wrong reason", why, self.phrases.because(lit, reasons[0]))

    def _why_not_a_reason(self, lit: int, clause: int) -> str:
        """Say why `clause` does not force `lit`."""
        if fault := self._why_unusable(clause):
            return fault
        lits, phrases = self.student.clauses[clause], self.phrases
        if lit not in lits:
            return f"{phrases.clause(clause)} does not contain {phrases.lit(lit)}"
        others = phrases.not_false(other for other in lits if other != lit)
        return f"{phrases.clause(clause)} is not unit, as {others}"

    def pure(self, lit: int) -> None:
        """Check the assignment of a pure literal."""
        student, phrases = self.student, self.phrases
        self.require_free(lit)
        if not self.options.pure:
            raise Mistake("not pure", "Pure literals are assigned only with --pure.")
        if not student.allows_pure:
            why = "Pure literals are assigned under CDCL only before the first decision."
            raise Mistake("not pure", why)
        self.require_pure(lit)
        if false := student.false_clauses():
            why = f"{phrases.clause(false[0], starts_sentence=True)} is false already."
            raise Mistake("missed conflict", why)
        student.apply(Pure(lit, student.level))

    def require_pure(self, lit: int) -> None:
        phrases = self.phrases
        if with_negation := self.student.unsatisfied_with(-lit):
            clause = phrases.clause(with_negation[0])
            fault = f"{clause} holds {phrases.lit(-lit)} and is not satisfied"
            raise Mistake("not pure", f"{phrases.lit(lit)} is not pure: {fault}.")

    def forget(self, clause: int) -> None:
        """Check that a clause may be forgotten: it is learned, or satisfied at level 0."""
        student = self.student
        self.require_searching()
        if not self.options.forget:
            raise Mistake("wrong forgetting", "Clauses are forgotten only with --forget.")
        self.require_usable(clause, "wrong forgetting")
        lits = student.clauses[clause]
        is_satisfied = any(lit in student.true and student.level_of(lit) == 0 for lit in lits)
        if clause not in student.learned and not is_satisfied:
            name = self.phrases.clause(clause, starts_sentence=True)
            why = f"{name} is not learned, and is not satisfied at level 0."
            raise Mistake("wrong forgetting", why)
        # The solver's replay forgets by itself, so this makes no event.
        student.unusable.add(clause)

    def restart(self) -> None:
        """Check a restart. It may come wherever a decision may come."""
        self.require_searching()
        if self.options.restarts == "none":
            raise Mistake("wrong restart", "This run has no restarts: they need --restarts.")
        self.require_no_pending_step("wrong restart", "There is no restart")
        self.student.apply(Restart(0))

    def fail(self, clause: int | None = None) -> None:
        """Check a conflict. `clause` is the false clause, if the student named one."""
        student = self.student
        latest = student.latest
        if isinstance(latest, Theory | Block):
            if clause not in (None, latest.clause):
                raise Mistake("not false", _ADDED_CLAUSE_IS_FALSE)
            false = [latest.clause]
        elif clause is not None:
            self.require_searching()
            self.require_false(clause)
            false = [clause]
        else:
            self.require_searching()
            false = student.false_clauses()
            if not false:
                raise Mistake("not false", NO_FALSE_CLAUSE)
        student.possible_clauses[len(student.events)] = false
        student.apply(Conflict(false[0], student.level))

    def require_false(self, clause: int) -> None:
        self.require_usable(clause, "not false")
        if not_false := self.student.not_false(clause):
            name = self.phrases.clause(clause, starts_sentence=True)
            raise Mistake("not false", f"{name} is not false: {self.phrases.not_false(not_false)}.")

    def theory(self, lits: Sequence[int]) -> None:
        """Check a theory clause. It must be false, and the theory must imply it."""
        student = self.student
        self.require_searching()
        theory = student.formula.theory
        if theory is None:
            why = "This formula has only plain variables, so there is no theory to give a clause."
            raise Mistake("wrong theory clause", f"{why} A clause from a conflict is LEARNED.")
        if not student.false.issuperset(lits):
            why = f"A theory clause is false under the trail, but {self.phrases.not_false(lits)}."
            raise Mistake("wrong theory clause", why)
        if not theory.conflict_in(-lit for lit in lits):
            name = sentence(theory.name)
            why = f"{name} does not imply this clause: it needs {theory.clause_shape}."
            raise Mistake("wrong theory clause", why)
        student.apply(Theory(len(student.clauses), tuple(dict.fromkeys(lits))))

    def sat(self) -> None:
        """Check the claim that the trail is a model."""
        student = self.student
        if isinstance(student.latest, Conflict | Learn):
            raise Mistake("wrong verdict", "A trail that makes a clause false is no model.")
        self.require_searching()
        if not student.may_say_sat and not student.false_clauses():
            raise Mistake("early verdict", self._why_too_early())
        self.require_no_conflict("wrong verdict", "The trail is no model")
        model = whole_model(student.formula, [entry.lit for entry in student.trail])
        if self.options.all_models:
            student.apply(Model(model))
        else:
            student.apply(End("SAT", model, decisions=0, propagations=0, conflicts=0, models=1))

    def _why_too_early(self) -> str:
        student = self.student
        if self.options.stops_when_satisfied:
            clause = self.phrases.clause(next(student.unsatisfied()))
            return f"SAT needs a true literal in every clause, and {clause} has none."
        unassigned = self.phrases.are(student.free_variables(), "unassigned")
        return f"SAT needs a value for every variable, and {unassigned}."

    def block(self, lits: Sequence[int]) -> None:
        """Check the clause that rules out the latest model."""
        student = self.student
        if not isinstance(student.latest, Model):
            raise Mistake(
                "out of turn", "A blocking clause comes after a model, and only with --all."
            )
        if set(lits) != student.false:
            why = "A blocking clause negates every literal of the trail, and holds no other."
            raise Mistake("wrong blocking clause", why)
        newest_first = tuple(-entry.lit for entry in reversed(student.trail))
        student.apply(Block(len(student.clauses), newest_first))

    def require_searching(self) -> None:
        """Raise Mistake if the run has ended, or must first deal with a conflict or a model."""
        if why := _why_search_is_paused(self.student.latest):
            raise Mistake("out of turn", why)

    def require_no_pending_step(self, kind: str, refusal: str) -> None:
        """Raise Mistake if a clause is false or unit, or if the theory has a conflict.

        The explanation of the mistake starts with the words in `refusal`.
        """
        false, units = self.student.false_and_unit_clauses()
        self._refuse_clauses(kind, refusal, false, "false")
        self._refuse_clauses(kind, refusal, units, "unit")
        self._refuse_theory_conflict(kind, refusal)
        # The student passed over these clauses, so they count as forgotten from now on.
        self.student.unusable.update(false, units)

    def require_no_conflict(self, kind: str, refusal: str) -> None:
        """Raise Mistake if a clause is false, or if the theory has a conflict."""
        self._refuse_clauses(kind, refusal, self.student.false_clauses(), "false")
        self._refuse_theory_conflict(kind, refusal)

    def _refuse_clauses(self, kind: str, refusal: str, clauses: Iterable[int], state: str) -> None:
        for number in clauses:
            if not self.may_be_forgotten(number):
                why = f"{refusal} while a clause is {state}, and {self.phrases.clause(number)} is."
                raise Mistake(kind, why)

    def _refuse_theory_conflict(self, kind: str, refusal: str) -> None:
        theory = self.student.formula.theory
        if theory and (lits := self.student.theory_clause()):
            clash = self.phrases.listed(-lit for lit in lits)
            raise Mistake(kind, f"{refusal} in a theory conflict: {theory.name} rules out {clash}.")

    def require_free(self, lit: int) -> None:
        self.require_searching()
        if not self.student.is_free(lit):
            value = "true" if lit in self.student.true else "false"
            level = self.student.level_of(lit)
            why = f"{self.phrases.lit(lit)} is {value} already, since level {level}."
            raise Mistake("already assigned", why)

    def require_usable(self, clause: int, kind: str) -> None:
        if fault := self._why_unusable(clause):
            raise Mistake(kind, f"{sentence(fault)}.")

    def _why_unusable(self, clause: int) -> str | None:
        """Say why a step cannot name `clause`. Return None if it can."""
        student = self.student
        number = self.phrases.number
        count = len(student.clauses)
        if not 0 <= clause < count:
            known = f"{number(0)} to {number(count - 1)}" if count else "none"
            return f"there is no clause {number(clause)} (the clauses so far are {known})"
        if clause not in student.unusable:
            return None
        if clause >= len(student.formula.clauses) and clause not in student.learned:
            return f"{self.phrases.clause_name(clause)} explained one conflict and was not kept"
        why = f"{self.phrases.clause_name(clause)} has been forgotten"
        if self._may_have_forgotten:
            why += ", since the run passed over it when it was unit"
        return why
