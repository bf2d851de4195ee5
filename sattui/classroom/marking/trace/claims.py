"""Checks what a line claims besides its step: an assignment, the remaining clauses, and more."""

from collections.abc import Iterable

from sattui.classroom.marking.steps import ClauseName, Kind, Step
from sattui.classroom.marking.trace.clause_finder import ClauseFinder
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.formula.cnf import is_tautology
from sattui.solver.assignment import Assignment

Clause = frozenset[int]
_WRONG_CLAIM = "wrong claim"


class ClaimChecker:
    """Each method raises Mistake if its claim is false. None of them changes the run."""

    def __init__(self, checker: StepChecker) -> None:
        self._checker = checker
        self._student = checker.student
        self._phrases = checker.phrases
        self._clauses = ClauseFinder(checker)

    def check(self, step: Step) -> None:
        match step.kind:
            case Kind.TRUE_LITERALS:
                self._require_true(step.lits)
            case Kind.MODEL:
                lits = [entry.lit for entry in step.entries if not entry.is_open]
                self._require_true(lit for lit in lits if not self._student.is_free(lit))
                self._require_not_needed({abs(e.lit) for e in step.entries if e.is_open}, lits)
            case Kind.REMAINING:
                self._remaining(step.clauses)
            case Kind.CLAUSE:
                self._clauses.find(step.clause)
            case Kind.UNIT | Kind.SATISFIED:
                for name in step.clauses:
                    self._clause_state(name, step.kind)
            case Kind.MISNAMED_RULE:
                why = "This rule does not lead from the one state to the next."
                raise Mistake("wrong rule", why, "the name of the rule that was used")
            case _:
                if fault := self._why_false(step.kind):
                    raise Mistake(_WRONG_CLAIM, f"This is not so: {fault}.")

    def _why_false(self, kind: Kind) -> str | None:
        """Check a claim such as "no clause is unit"."""
        student, phrases = self._student, self._phrases
        if kind is Kind.NO_UNIT and (units := student.unit_clauses()):
            return f"{phrases.clause(next(iter(units)))} is unit"
        if kind is Kind.NO_CONFLICT and (false := student.false_clauses()):
            return f"{phrases.clause(false[0])} is false"
        if kind is Kind.NO_PURE and (pure := student.first_pure_literal()):
            return f"{phrases.lit(pure)} is pure"
        if kind is Kind.NO_DECISION and student.level and student.false_clauses():
            blamed = min(map(student.blamed, student.false_clauses()), key=len)
            return f"the decision {phrases.lit(blamed[-1].lit)} can be undone" if blamed else None
        if kind is Kind.ALL_ASSIGNED and (free := student.free_variables()):
            return phrases.are(free, "unassigned")
        if kind is Kind.ALL_SATISFIED and (left := next(student.unsatisfied(), None)) is not None:
            return f"{phrases.clause(left)} has no true literal"
        return None

    def _require_true(self, lits: Iterable[int]) -> None:
        for lit in lits:
            if lit not in self._student.true:
                value = "has no value" if self._student.is_free(lit) else "is false"
                why = f"This says that {self._phrases.lit(lit)} is true, but it {value} here."
                raise Mistake("wrong assignment", why, self._assignment(self._student.trail))

    def _require_not_needed(self, variables: set[int], model: list[int]) -> None:
        """Check that the clauses are true whatever values `variables` have."""
        student, phrases = self._student, self._phrases
        for clause, lits in enumerate(student.formula.clauses if variables else ()):
            true = [lit for lit in lits if lit in student.true or lit in model]
            if true and variables.issuperset(map(abs, true)) and not is_tautology(lits):
                subject = phrases.clause(clause, starts_sentence=True)
                why = f"{subject} needs {phrases.lit(true[0])}, so not every value will do."
                raise Mistake("wrong assignment", why, self._assignment(student.trail))

    def trail(self, step: Step, trail: list[Assignment]) -> None:
        """Check that a state or an assignment column has the literals of `trail`, in any order."""
        phrases = self._phrases
        kind_of = {entry.lit: entry.kind for entry in trail}
        written = {entry.lit for entry in step.entries}
        why = ""
        for entry in step.entries:
            name = phrases.lit(entry.lit)
            if entry.lit not in kind_of:
                value = "is false" if -entry.lit in kind_of else "has no value"
                why = f"The assignment has {name}, but {name} {value} here."
            elif entry.reason == "D" and kind_of[entry.lit] not in ("decision", "flip"):
                why = f"The assignment marks {name} as a decision, but it is none."
        if not why and (missing := [lit for lit in kind_of if lit not in written]):
            why = f"The assignment leaves out {phrases.listed(missing)}."
        if why:
            raise Mistake("wrong assignment", why, self._assignment(trail))

    def _assignment(self, trail: list[Assignment]) -> str:
        lits = self._phrases.lits(entry.lit for entry in trail)
        return f"the assignment {lits}" if lits else "the empty assignment"

    def _clause_state(self, name: ClauseName, kind: Kind) -> None:
        student, phrases = self._student, self._phrases
        clauses = self._clauses.matching(name)
        for clause in clauses:
            # The step that the clause forces may come before the claim, so a true literal counts.
            is_unit = len(student.not_false(clause)) == 1
            if is_unit if kind is Kind.UNIT else student.is_satisfied(clause):
                return
        subject = phrases.clause(clauses[0], starts_sentence=True) if clauses else "This clause"
        state = "unit" if kind is Kind.UNIT else "satisfied"
        raise Mistake(_WRONG_CLAIM, f"{subject} is not {state}.")

    def _remaining(self, names: tuple[ClauseName, ...]) -> None:
        """The learned clauses and the tautologies may be listed or left out."""
        student, phrases = self._student, self._phrases
        actual: dict[Clause, int] = {}
        for clause in reversed(range(len(student.clauses))):
            if not student.is_satisfied(clause):
                actual[frozenset(student.not_false(clause))] = clause
        own = len(student.formula.clauses)
        needed = [
            lits for lits, clause in actual.items() if clause < own and not is_tautology(lits)
        ]
        written = [self._literals(name) for name in names]
        empty: Clause = frozenset()
        # Some write {} or ∅ for the empty clause, and some for the empty set of clauses.
        if written in ([], [empty]) and (empty in actual or not needed):
            return
        if extra := [lits for lits in written if lits not in actual]:
            clause_text = phrases.bracketed(sorted(extra[0], key=abs))
            why = f"No clause is left as {clause_text} here."
        elif empty not in written and (missing := set(needed).difference(written)):
            clause = min(actual[lits] for lits in missing)
            left = phrases.bracketed(student.not_false(clause))
            why = f"The set leaves out {left}, which is left of {phrases.clause(clause)}."
        else:
            return
        clauses = sorted(actual[lits] for lits in needed)
        right = ", ".join(phrases.bracketed(student.not_false(clause)) for clause in clauses[:20])
        more = ", and more" if len(clauses) > 20 else ""
        raise Mistake(
            "wrong clause set", why, right + more or "the empty set, as no clause is left"
        )

    def _literals(self, name: ClauseName) -> Clause:
        if not name.has_name:
            return frozenset(name.lits or ())
        (clause,) = self._clauses.matching(name)
        return frozenset(self._student.not_false(clause))
