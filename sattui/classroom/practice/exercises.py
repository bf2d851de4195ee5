"""Finds small formulas whose run has the required features.

A local search changes one clause at a time. It keeps a change unless the run gets further from the
requirements. Effort is counted in steps and not in seconds, so that a seed gives the same
exercises on every machine.
"""

from collections.abc import Iterator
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

# Each event that is run and each clause that is loaded costs one unit of effort.
EFFORT = 600_000  # The search for one exercise may use this much.
QUICK_EFFORT = 60_000  # The first search for a practice round may use this much.
EFFORT_TO_START_SOLVER = 10
EFFORT_TO_WRITE_ANSWER = 100

PATIENCE = 400  # After this many changes without progress, the search takes a new formula.
FAR = 1000  # A formula that leaves a variable out is at least this far from the requirements.

# A random number from 0 to 1 chooses the kind of change.
ONLY_REMOVE_BELOW = 0.15
REMOVE_BELOW = 0.6
SWAP_ABOVE = 0.85

LENGTHS_FOR_WATCHES = (3, 3, 4)  # In a clause of two literals, a watch can never move.

Clauses = list[tuple[int, ...]]


def exercises(requirements: ExerciseRequirements, options: Options, seed: int) -> Iterator[Formula]:
    """Yield exercises without end. No two have the same clauses or the same answer."""
    refuse_impossible(requirements, options)
    finder = _Finder(requirements, options, seed)
    while True:
        yield finder.find(EFFORT)


def fresh_exercise(seed: int, options: Options, for_watches: bool = False) -> Formula:
    """Return an exercise for a practice round.

    If one is found quickly, its run shows what is special about the algorithm.
    """
    options = options.replace(all_models=False)
    variables = max([6, *map(abs, options.decide)])
    basic = ExerciseRequirements(
        variables,
        fewest_conflicts=2,
        most_conflicts=3 if options.propagates else 5,
        most_clauses=2 * variables,
    )
    refuse_impossible(basic, options)
    jump = 1 if options.algorithm == "backjumping" else 0
    special = replace(basic, jump=jump, inner_uip=options.learns)
    if for_watches:
        special = replace(basic, lengths=LENGTHS_FOR_WATCHES)
    try:
        return _Finder(special, options, seed).find(QUICK_EFFORT)
    except UsageError:
        return _Finder(basic, options, seed).find(EFFORT)


def answer_key(formula: Formula, options: Options, style: str = "dimacs") -> list[str]:
    """Return the lines of the solver's own trace."""
    trails = TrailLines(Notation(formula, options.first_clause_number, style=style))
    return [plain(line) for event in api.events(formula, options) for line in trails.observe(event)]


class _Finder:
    """The local search. It remembers its exercises, so that it never returns one twice."""

    def __init__(self, requirements: ExerciseRequirements, options: Options, seed: int) -> None:
        self._requirements = requirements
        self._options = options
        # Only random() is sure to give the same numbers in every version of Python.
        self._random = Random(f"exercise/{seed}").random
        self._formulas: set[frozenset[frozenset[int]]] = set()
        self._answers: set[tuple[str, ...]] = set()
        self._effort_left = 0
        # This is the chance that a new clause takes its variables from an old one.
        self._overlap_chance = 0.0
        # These are the shortfalls of the best formula so far. The error message names them.
        self._nearest: dict[str, int] = {}
        self._lengths = requirements.lengths
        if requirements.verdict == "UNSAT" and requirements.most_conflicts == 1:
            # The only conflict must be at level 0, and that needs a clause with one literal.
            self._lengths = (1, 2, 2, 2, 3, 3)

    def find(self, effort: int) -> Formula:
        """Return a new exercise. Raise UsageError if the effort is used up first."""
        self._effort_left = effort
        self._nearest = {}
        while self._effort_left > 0:
            formula = self._improve_random_formula()
            if formula and self._remember_if_new(formula):
                return formula
        raise UsageError(self._error_message())

    def _improve_random_formula(self) -> Formula | None:
        """Change a random formula until it meets the requirements. Return None if stuck."""
        self._overlap_chance = self._random() * 0.8
        clauses = self._first_clauses()
        distance = self._distance(clauses)
        without_progress = 0
        while distance > 0 and without_progress < PATIENCE and self._effort_left > 0:
            changed = self._changed(clauses)
            new_distance = self._distance(changed)
            without_progress = 0 if new_distance < distance else without_progress + 1
            if new_distance <= distance:
                clauses = changed
                distance = new_distance
        if distance > 0:
            return None
        return Formula(clauses, self._requirements.variables, source="exercise")

    def _distance(self, clauses: Clauses) -> int:
        """Return how far the clauses are from the requirements. At 0 they meet all of them."""
        self._effort_left -= len(clauses) + EFFORT_TO_START_SOLVER
        formula = Formula(CleanClauses(clauses))
        if unused := self._requirements.variables - len(formula.variables):
            return FAR + unused
        found = features_of(formula, self._options, self._requirements)
        self._effort_left -= found.events
        missed = shortfalls(self._requirements, found)
        distance = sum(missed.values())
        best_distance = sum(self._nearest.values()) if self._nearest else FAR
        if 0 < distance < best_distance:
            self._nearest = missed
        return distance

    def _first_clauses(self) -> Clauses:
        """Return random clauses: two, three or four quarters of the number that is allowed."""
        quarters = 2 + self._below(3)
        clauses: Clauses = []
        for _ in range(self._requirements.most_clauses * quarters // 4):
            clauses = self._inserted(clauses, self._random_clause(clauses))
        return clauses

    def _changed(self, clauses: Clauses) -> Clauses:
        """Return a copy with a clause added, removed or replaced, or two variables swapped."""
        chance = self._random()
        if chance > SWAP_ABOVE:
            return self._with_variables_swapped(clauses)
        changed = list(clauses)
        is_full = len(changed) >= self._requirements.most_clauses
        if changed and (chance < REMOVE_BELOW or is_full):
            del changed[self._below(len(changed))]
        if chance < ONLY_REMOVE_BELOW:
            return changed
        return self._inserted(changed, self._random_clause(clauses))

    def _with_variables_swapped(self, clauses: Clauses) -> Clauses:
        a = 1 + self._below(self._requirements.variables)
        b = 1 + self._below(self._requirements.variables)
        swap = {a: b, b: a, -a: -b, -b: -a}
        return [tuple(sorted((swap.get(lit, lit) for lit in old), key=abs)) for old in clauses]

    def _inserted(self, clauses: Clauses, new: tuple[int, ...]) -> Clauses:
        """Return the clauses with `new` in a random place.

        A clause that contains another would look like a typing error, so in that case `new` is
        left out.
        """
        lits = set(new)
        if any(lits.issuperset(old) or lits.issubset(old) for old in clauses):
            return clauses
        place = self._below(len(clauses) + 1)
        return [*clauses[:place], new, *clauses[place:]]

    def _random_clause(self, others: Clauses) -> tuple[int, ...]:
        """Return a random clause, which often takes its variables from one of `others`.

        Conflicts need clauses that share variables. Jumps need variables that those clauses lack.
        """
        pool = list(range(1, self._requirements.variables + 1))
        if others and self._random() < self._overlap_chance:
            shared = {abs(lit) for lit in others[self._below(len(others))]}
            if len(shared) <= 2:
                shared.add(pool[self._below(len(pool))])
            pool = sorted(shared)
        length = min(len(pool), self._lengths[self._below(len(self._lengths))])
        chosen = sorted(pool.pop(self._below(len(pool))) for _ in range(length))
        return tuple(variable if self._random() < 0.5 else -variable for variable in chosen)

    def _below(self, limit: int) -> int:
        """Return a random whole number from 0 to `limit` - 1."""
        return int(self._random() * limit)

    def _remember_if_new(self, formula: Formula) -> bool:
        """Remember the formula and return True, unless its clauses or answer came before."""
        clauses = frozenset(map(frozenset, formula.clauses))
        answer = tuple(answer_key(formula, self._options))
        self._effort_left -= EFFORT_TO_WRITE_ANSWER
        if clauses in self._formulas or answer in self._answers:
            return False
        self._formulas.add(clauses)
        self._answers.add(answer)
        return True

    def _error_message(self) -> str:
        """Say that the search failed, and which requirements to loosen."""
        found = "no formula with all these features"
        remedies = [*self._nearest, "change --variables or --clauses"]
        if self._formulas:
            found = f"only {plural(len(self._formulas), 'such exercise')}"
            remedies.insert(0, "lower --count")
        return f"found {found}: {', or '.join(remedies)}"
