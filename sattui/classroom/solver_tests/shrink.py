"""This module makes a failing formula small, by delta debugging.

It tries one small change after another, and keeps each change after which the solver still fails.
It stops when no change helps. Then every clause and every literal is needed to show the bug.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, combinations

from sattui.classroom.external.case import UNUSED_VARIABLE, Case, Clause
from sattui.formula.cnf import is_tautology

FEW_PARTS = 16
MOST_VARIABLES_TO_MERGE = 8  # The number of pairs grows fast, and each costs two runs.

Clauses = list[Clause]


class Shrinker:
    """A shrinker holds the smallest failing case so far."""

    def __init__(
        self, case: Case, still_fails: Callable[[Case], bool], must_stop: Callable[[], bool]
    ) -> None:
        self.smallest = case
        self._still_fails = still_fails
        self._must_stop = must_stop
        self._allowed_oddities = set(case.oddities())
        self._tried: set[Case] = set()

    def shrink(self) -> Case:
        """Use the changes that take away most first, and go back to them after any success."""
        self._try(list(self.smallest.clauses))
        while not self._must_stop() and self._one_round():
            pass
        return self.smallest

    def _one_round(self) -> bool:
        """Tell whether the case has become smaller."""
        before = self.smallest
        # These two take away many clauses for each run of the solver.
        self._drop_clauses(most_parts=FEW_PARTS)
        self._try_each(_with_a_variable_set)
        return (
            self.smallest != before
            or self._drop_clauses(most_parts=len(before.clauses))
            or self._try_each(_with_a_literal_dropped)
            or self._try_each(_with_a_variable_resolved)
            or self._try_each(_with_two_variables_merged)
            or self._try_each(_with_clauses_joined)
        )

    def _drop_clauses(self, most_parts: int) -> bool:
        """Try to drop each half of the clauses, then each quarter, and so on. Tell if it helped."""
        before = self.smallest
        length = len(before.clauses)
        while length > 1 and length * most_parts > len(self.smallest.clauses):
            length = (min(length, len(self.smallest.clauses)) + 1) // 2
            start = 0
            while start < len(self.smallest.clauses) and not self._must_stop():
                clauses = self.smallest.clauses
                if not self._try([*clauses[:start], *clauses[start + length :]]):
                    start += length
        return self.smallest != before

    def _try_each(self, changes: Callable[[Case], Iterator[Clauses]]) -> bool:
        """Go once through the changes of one kind, and tell whether any of them helped."""
        before = self.smallest
        place = 0
        while not self._must_stop():
            # After a success the changes are made anew, and those that have failed are skipped.
            for number, clauses in enumerate(changes(self.smallest)):
                if self._must_stop():
                    break
                if number >= place and self._try(clauses):
                    place = number
                    break
            else:
                break
        return self.smallest != before

    def _try(self, clauses: Clauses) -> bool:
        """Keep these clauses if they are a smaller case, on which the solver still fails."""
        for case in self._numberings(clauses):
            is_new = case.size < self.smallest.size and case not in self._tried
            if is_new and case.variables and self._allowed_oddities.issuperset(case.oddities()):
                self._tried.add(case)
                if self._still_fails(case):
                    self.smallest = case
                    return True
        return False

    def _numberings(self, clauses: Clauses) -> Iterator[Case]:
        case = Case.renumbered(clauses)
        if not clauses:
            return
        yield case
        if UNUSED_VARIABLE in self._allowed_oddities:
            yield case._replace(variables=case.variables + 1)
            yield Case(tuple(clauses), self.smallest.variables)


def _literals(case: Case) -> Iterator[int]:
    for variable in range(1, case.variables + 1):
        yield from (variable, -variable)


def _with_a_variable_set(case: Case) -> Iterator[Clauses]:
    """Make one literal true: its clauses go, and its negation leaves the other clauses."""
    for lit in _literals(case):
        yield [_without(-lit, clause) for clause in case.clauses if lit not in clause]


def _with_a_literal_dropped(case: Case) -> Iterator[Clauses]:
    for number, clause in enumerate(case.clauses):
        for place in range(len(clause)):
            shorter = clause[:place] + clause[place + 1 :]
            yield [*case.clauses[:number], shorter, *case.clauses[number + 1 :]]


def _with_a_variable_resolved(case: Case) -> Iterator[Clauses]:
    """Replace the clauses of one variable by their resolvents. The verdict stays the same."""
    for variable in range(1, case.variables + 1):
        negative = [_without(-variable, c) for c in case.clauses if -variable in c]
        clauses: Clauses = []
        for clause in case.clauses:
            if variable in clause:
                clauses += (_without(variable, clause) + other for other in negative)
            elif -variable not in clause:
                clauses.append(clause)
        yield _tidied(clauses)


def _with_two_variables_merged(case: Case) -> Iterator[Clauses]:
    """Replace one variable by another, or by the negation of another."""
    if case.variables > MOST_VARIABLES_TO_MERGE:
        return
    for kept, gone in combinations(range(1, case.variables + 1), 2):
        for lit in (kept, -kept):
            new = {gone: lit, -gone: -lit}
            yield _tidied([tuple(new.get(old, old) for old in clause) for clause in case.clauses])


def _with_clauses_joined(case: Case) -> Iterator[Clauses]:
    """Make one clause of neighbouring ones. This helps if a bug needs many variables."""
    clauses = case.clauses
    for start in range(len(clauses) - 1):
        for stop in (len(clauses), start + 2):
            # Each variable keeps its first literal, so that the new clause is no tautology.
            first_literals: dict[int, int] = {}
            for lit in chain.from_iterable(clauses[start:stop]):
                first_literals.setdefault(abs(lit), lit)
            yield [*clauses[:start], tuple(first_literals.values()), *clauses[stop:]]


def _without(lit: int, clause: Clause) -> Clause:
    return tuple(other for other in clause if other != lit)


def _tidied(clauses: Sequence[Clause]) -> Clauses:
    """Take out the tautologies and the repeated literals that a change has made."""
    return [tuple(dict.fromkeys(clause)) for clause in clauses if not is_tautology(clause)]
