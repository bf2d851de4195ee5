"""Finding small formulas whose run has the features that are wished for.

A local search changes one clause at a time, and keeps a change unless the run gets further from
the wishes. Effort is counted in steps, not seconds, so a seed gives the same on every machine.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from random import Random

from sattui.classroom.practice.exercise_requirements import (
    ExerciseRequirements,
    features_of,
    refuse_impossible,
    shortfalls,
)
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.trails import TrailLines
from sattui.formula.cnf import CleanClauses, Formula
from sattui.solver import api
from sattui.solver.options import Options
from sattui.support.errors import UsageError
from sattui.support.strings import plural

EFFORT = 600_000  # events run and clauses loaded, for one exercise
QUICK_EFFORT = 60_000  # while a student waits
PATIENCE = 400  # changes without progress, before starting from a new formula

Clauses = list[tuple[int, ...]]


def exercises(wishes: ExerciseRequirements, options: Options, seed: int) -> Iterator[Formula]:
    """Exercises without end, no two with the same clauses or the same answer."""
    refuse_impossible(wishes, options)
    finder = _Finder(wishes, options, seed)
    while True:
        yield finder.find(EFFORT)


def fresh_exercise(seed: int, options: Options) -> Formula:
    """One for a practice round. It shows off the algorithm, if such a one is found quickly."""
    options = options.replace(all_models=False)
    variables = max([6, *map(abs, options.decide)])
    modest = ExerciseRequirements(variables, 2, 3 if options.propagates else 5, 2 * variables)
    refuse_impossible(modest, options)
    jump = int(options.algorithm == "backjumping")
    with suppress(UsageError):
        telling = replace(modest, jump=jump, inner_uip=options.learns)
        return _Finder(telling, options, seed).find(QUICK_EFFORT)
    return _Finder(modest, options, seed).find(EFFORT)


def answer_key(formula: Formula, options: Options) -> list[str]:
    """The solver's own trace."""
    trails = TrailLines(Notation(formula, options.first_clause_number))
    return [plain(line) for event in api.events(formula, options) for line in trails.hear(event)]


class _Finder:
    def __init__(self, wishes: ExerciseRequirements, options: Options, seed: int) -> None:
        self._wishes, self._options = wishes, options
        self._random = Random(f"exercise/{seed}").random  # the one method that never changes
        self._formulas: set[frozenset[frozenset[int]]] = set()
        self._answers: set[tuple[str, ...]] = set()
        self._effort = 0  # what is left of it
        self._closeness = 0.0  # the share of new clauses that stay near an old one
        self._nearest: dict[str, int] = {}
        # Without a one-literal clause nothing happens at level 0 before the first conflict.
        at_once = wishes.verdict == "UNSAT" and wishes.most_conflicts == 1
        self._lengths = (1, 2, 2, 2, 3, 3) if at_once else (2, 3, 3)

    def find(self, effort: int) -> Formula:
        self._effort, self._nearest = effort, {}
        while self._effort > 0:
            if (formula := self._climb()) and self._is_new(formula):
                return formula
        raise UsageError(self._complaint())

    def _climb(self) -> Formula | None:
        self._closeness = self._random() * 0.8
        clauses = self._first_clauses()
        distance, stale = self._distance(clauses), 0
        while distance and stale < PATIENCE and self._effort > 0:
            changed = self._changed(clauses)
            new = self._distance(changed)
            stale = 0 if new < distance else stale + 1
            if new <= distance:
                clauses, distance = changed, new
        return None if distance else Formula(clauses, self._wishes.variables, source="exercise")

    def _distance(self, clauses: Clauses) -> int:
        self._effort -= len(clauses) + 10
        formula = Formula(CleanClauses(clauses))
        if unused := self._wishes.variables - len(formula.variables):
            return 1000 + unused
        found = features_of(formula, self._options, self._wishes)
        self._effort -= found.events
        missed = shortfalls(self._wishes, found)
        if missed and sum(missed.values()) < sum(self._nearest.values() or [1000]):
            self._nearest = missed
        return sum(missed.values())

    def _first_clauses(self) -> Clauses:
        clauses: Clauses = []
        for _ in range(self._wishes.most_clauses * (2 + self._below(3)) // 4):
            clauses = self._with(clauses, self._clause(clauses))
        return clauses

    def _changed(self, clauses: Clauses) -> Clauses:
        """With a clause more, a clause fewer, another clause, or two variables exchanged."""
        throw, changed = self._random(), list(clauses)
        if throw > 0.85:
            a, b = (1 + self._below(self._wishes.variables) for _ in range(2))
            swap = {a: b, b: a, -a: -b, -b: -a}
            return [tuple(sorted((swap.get(x, x) for x in old), key=abs)) for old in clauses]
        if changed and (throw < 0.6 or len(changed) >= self._wishes.most_clauses):
            del changed[self._below(len(changed))]
        return changed if throw < 0.15 else self._with(changed, self._clause(clauses))

    def _with(self, clauses: Clauses, new: tuple[int, ...]) -> Clauses:
        """A clause that holds another would look like a slip of the pen, so is not added."""
        lits = set(new)
        if any(lits.issuperset(old) or lits.issubset(old) for old in clauses):
            return clauses
        place = self._below(len(clauses) + 1)
        return [*clauses[:place], new, *clauses[place:]]

    def _clause(self, others: Clauses) -> tuple[int, ...]:
        """Often over the variables of another: conflicts need clauses that overlap, and jumps
        need variables that have nothing to do with them."""
        pool = list(range(1, self._wishes.variables + 1))
        if others and self._random() < self._closeness:
            near = {abs(lit) for lit in others[self._below(len(others))]}
            pool = sorted(near if len(near) > 2 else {*near, pool[self._below(len(pool))]})
        length = min(len(pool), self._lengths[self._below(len(self._lengths))])
        chosen = sorted(pool.pop(self._below(len(pool))) for _ in range(length))
        return tuple(variable if self._random() < 0.5 else -variable for variable in chosen)

    def _below(self, limit: int) -> int:
        return int(self._random() * limit)

    def _is_new(self, formula: Formula) -> bool:
        clauses = frozenset(map(frozenset, formula.clauses))
        answer = tuple(answer_key(formula, self._options))
        self._effort -= 100
        if clauses in self._formulas or answer in self._answers:
            return False
        self._formulas.add(clauses)
        self._answers.add(answer)
        return True

    def _complaint(self) -> str:
        found, remedies = "no formula with all these features", list(self._nearest)
        if self._formulas:
            found = f"only {plural(len(self._formulas), 'such exercise')}"
            remedies.insert(0, "lower --count")
        return f"found {found}: {', or '.join([*remedies, 'change --variables or --clauses'])}"
