"""The simplifier applies the first of its rules that has work to do, until none has.

The order is unit propagation, pure literals, subsumption with strengthening, and elimination.
The result has a model exactly if the formula has one. extension.py turns one into the other.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from heapq import heappop, heappush

from sattui.formula.cnf import CleanClauses, Formula, Original
from sattui.solver.preprocessing.clause_set import ClauseSet
from sattui.solver.preprocessing.elimination import cost, eliminate
from sattui.solver.preprocessing.steps import Step
from sattui.solver.preprocessing.subsumption import compare, longer_candidates, shorter_candidates


class Simplifier:
    """A simplifier works on one formula. The variables in `kept` are never given a value."""

    def __init__(self, formula: Formula, kept: Iterable[int] = ()) -> None:
        self.formula = formula
        self.kept = frozenset(kept)
        if theory := formula.theory:
            # The theory constrains its atoms in ways that the clauses do not show.
            self.kept |= {v for v in formula.variables if theory.negated_name(v) is not None}
        self.clauses = ClauseSet()
        self.steps: list[Step] = []
        self.has_empty_clause = False

        # Each rule has a queue of the places where it may have work.
        self._unit_clauses: deque[int] = deque()
        self._maybe_pure: list[int] = []  # This is a heap of variables.
        self._to_compare: deque[int] = deque()  # These clauses are new, or have become shorter.
        self._to_eliminate: list[tuple[int, int]] = []  # This is a heap of costs and variables.
        self._changed_variables: set[int] = set()  # Their costs must be worked out again.

    def run(self) -> Iterator[None]:
        """Simplify the formula. This yields very often, so that a caller can show its progress."""
        yield from self._load()
        while not self.has_empty_clause:
            if self._unit_clauses:
                self._propagate(self._unit_clauses.popleft())
            elif self._maybe_pure:
                self._assign_if_pure(heappop(self._maybe_pure))
            elif self._to_compare:
                self._compare_with_others(self._to_compare.popleft())
            elif self._changed_variables:
                variable = self._changed_variables.pop()
                heappush(self._to_eliminate, (cost(self.clauses, variable), variable))
            elif self._to_eliminate:
                self._try_to_eliminate(*heappop(self._to_eliminate))
            else:
                return
            yield

    def _load(self) -> Iterator[None]:
        for number, lits in enumerate(self.formula.clauses):
            self.clauses.add(lits)
            both_signs = set(lits).intersection([-lit for lit in lits])
            if both_signs:
                clause = self.clauses.clause(number)
                self._take(Step("tautology", max(both_signs), removed=[clause]))
            else:
                self._look_again_at(number)
            yield
        self._maybe_pure = [v for v in self.formula.variables if v not in self.kept]
        self._changed_variables = set(self._maybe_pure)

    # The rules

    def _propagate(self, number: int) -> None:
        clauses = self.clauses
        if number not in clauses.lits:
            return
        unit = clauses.clause(number)
        (lit,) = unit.lits
        satisfied, shortened = clauses.having(lit), clauses.having(-lit)
        if abs(lit) in self.kept:
            satisfied.remove(unit)  # The search must still make this literal true.
        if satisfied or shortened:
            self._take(Step("unit", lit, unit, satisfied, shortened))

    def _assign_if_pure(self, variable: int) -> None:
        occurrences = self.clauses.occurrences
        if bool(occurrences[variable]) != bool(occurrences[-variable]):
            lit = variable if occurrences[variable] else -variable
            self._take(Step("pure", lit, removed=self.clauses.having(lit)))

    def _compare_with_others(self, number: int) -> None:
        clauses = self.clauses
        if number not in clauses.lits:
            return
        clause = clauses.clause(number)
        # The older clauses have had their turn already, so a resolvent must look for them itself.
        if number >= len(self.formula.clauses):
            for other in shorter_candidates(clauses, number):
                if step := compare(clauses.clause(other), clause):
                    self._take(step)
                    return
        for other in longer_candidates(clauses, number):
            if step := compare(clause, clauses.clause(other)):
                self._take(step)

    def _try_to_eliminate(self, queued_cost: int, variable: int) -> None:
        is_outdated = queued_cost != cost(self.clauses, variable)
        was_queued_twice = self._to_eliminate[:1] == [(queued_cost, variable)]
        if is_outdated or was_queued_twice or queued_cost == 0:
            return
        if step := eliminate(self.clauses, variable):
            self._take(step)

    # Keeping the queues up to date

    def _take(self, step: Step) -> None:
        self.steps.append(step)
        self.clauses.apply(step)
        for clause in step.shortened:
            self._look_again_at(clause.number)
        for resolvent in step.added:
            self._look_again_at(resolvent.number)
        for lit in {lit for clause in (*step.removed, *step.shortened) for lit in clause.lits}:
            if abs(lit) not in self.kept:
                self._changed_variables.add(abs(lit))
                if not self.clauses.occurrences[lit]:
                    heappush(self._maybe_pure, abs(lit))

    def _look_again_at(self, number: int) -> None:
        length = len(self.clauses.lits[number])
        if length == 0:
            self.has_empty_clause = True
        elif length == 1:
            self._unit_clauses.append(number)
        else:
            self._to_compare.append(number)

    def result(self) -> Formula:
        """Return the simplified formula. Its variables keep their numbers and their names."""
        clauses = [()] if self.has_empty_clause else self.clauses.lits.values()
        simplified = Formula(CleanClauses(clauses), source=self.formula.source)
        named = self.kept.union(simplified.variables).intersection(self.formula.names)
        return replace(
            simplified,
            names={variable: self.formula.names[variable] for variable in sorted(named)},
            given_theory=self.formula.theory,
            original=Original(self.formula, self.kept),
        )
