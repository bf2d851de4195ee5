"""The state of a run on a student's paper: the clauses so far, the trail, and what they allow.

This module applies events and does not check them. It relies on one rule of StepChecker: nothing
is decided while a clause is unit or false. So only the current level can have made a clause unit
or false.
"""

from collections import defaultdict
from collections.abc import Iterable

from sattui.formula.cnf import Formula
from sattui.solver.assignment import Assignment, follow, length_up_to
from sattui.solver.conflicts.graph_backjumping import culprits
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
from sattui.support.exhaustive import assert_never


class StudentState:
    """A run after the student's steps so far. A clause is named by its index in `clauses`."""

    def __init__(self, formula: Formula, options: Options) -> None:
        self.formula = formula
        self.options = options
        self.events: list[Event] = []
        self.trail: list[Assignment] = []
        self.true: set[int] = set()
        self.false: set[int] = set()
        self.decided = False
        self.models = 0
        self.clauses = list(formula.clauses)
        self.learned: set[int] = set()
        # These clauses were forgotten, or were added only to explain one conflict.
        self.unusable: set[int] = set()
        # A student may leave out a clause's number. This maps the index of a Propagate or a
        # Conflict event to all the clauses that the student may have meant.
        self.possible_clauses: dict[int, list[int]] = {}
        # This maps a flipped variable to the other decisions that were blamed for its conflict.
        self._other_culprits: dict[int, tuple[int, ...]] = {}
        # Clauses with fewer than two literals are unit or false before anything is assigned.
        self._short = [number for number, lits in enumerate(self.clauses) if len(lits) < 2]
        self._clauses_with: defaultdict[int, list[int]] = defaultdict(list)
        for number, lits in enumerate(self.clauses):
            for lit in lits:
                self._clauses_with[lit].append(number)

    @property
    def level(self) -> int:
        return self.trail[-1].level if self.trail else 0

    @property
    def latest(self) -> Event | None:
        return self.events[-1] if self.events else None

    def is_free(self, lit: int) -> bool:
        """Return whether the variable of `lit` is unassigned."""
        return lit not in self.true and lit not in self.false

    def free_variables(self) -> list[int]:
        return list(filter(self.is_free, self.formula.variables))

    def level_of(self, lit: int) -> int:
        return next(entry.level for entry in self.trail if abs(entry.lit) == abs(lit))

    def not_false(self, number: int) -> list[int]:
        """Return the literals of a clause that are true or unassigned."""
        return [lit for lit in self.clauses[number] if lit not in self.false]

    def reasons(self, lit: int) -> list[int]:
        """Return the clauses that force `lit`."""
        return [
            number
            for number in self._clauses_with[lit]
            if self.not_false(number) == [lit] and number not in self.unusable
        ]

    def false_and_unit_clauses(self) -> tuple[list[int], dict[int, int]]:
        """Return the false clauses, and a map from each unit clause to the literal it forces."""
        candidates: set[int] = set()
        for entry in self.trail[length_up_to(self.trail, self.level - 1) :]:
            candidates.update(self._clauses_with[-entry.lit])
        if self.level == 0:
            candidates.update(self._short)

        false: list[int] = []
        units: dict[int, int] = {}
        for number in sorted(candidates - self.unusable):
            if self._is_satisfied(number):
                continue
            unassigned = self.not_false(number)
            if not unassigned:
                false.append(number)
            elif len(unassigned) == 1 and self.options.propagates:
                units[number] = unassigned[0]
        return false, units

    def false_clauses(self) -> list[int]:
        false, _ = self.false_and_unit_clauses()
        return false

    def unit_clauses(self) -> dict[int, int]:
        """Return a map from each unit clause to the literal that it forces."""
        _, units = self.false_and_unit_clauses()
        return units

    def _is_satisfied(self, number: int) -> bool:
        return not self.true.isdisjoint(self.clauses[number])

    def unsatisfied_with(self, lit: int) -> list[int]:
        """Return the formula's own clauses that contain `lit` and are not satisfied yet."""
        return [
            number
            for number in self._clauses_with[lit]
            if number < len(self.formula.clauses) and not self._is_satisfied(number)
        ]

    @property
    def allows_pure(self) -> bool:
        """Pure literals need --pure, and CDCL assigns them only before its first decision."""
        return self.options.pure and not (self.options.learns and self.decided)

    def is_pure(self, lit: int) -> bool:
        """Return whether `lit` is in an unsatisfied clause, and its negation is in none."""
        if not self.is_free(lit):
            return False
        return bool(self.unsatisfied_with(lit)) and not self.unsatisfied_with(-lit)

    def first_pure_literal(self) -> int | None:
        for variable in self.free_variables():
            for lit in (variable, -variable):
                if self.is_pure(lit):
                    return lit
        return None

    def backjump_level(self, learn: Learn) -> int:
        """Return the second-highest level in a learned clause, or 0 if it has one literal."""
        return self.level_of(learn.lits[1]) if len(learn.lits) > 1 else 0

    def theory_clause(self) -> tuple[int, ...]:
        """Return the clause that explains a theory conflict. It is empty if there is none."""
        theory = self.formula.theory
        if theory is None:
            return ()
        clause = theory.conflict_in(entry.lit for entry in self.trail)
        return tuple(clause) if clause else ()

    def blamed(self, conflict: int) -> list[Assignment]:
        """Return the decisions that are blamed for a false clause, oldest first.

        Going back undoes the last of them.
        """
        decisions = {abs(entry.lit): entry for entry in self.trail if entry.kind == "decision"}
        if self.options.algorithm != "backjumping":
            return list(decisions.values())

        def causes(variable: int) -> Iterable[int] | None:
            if variable in decisions:
                return None
            sharing = self._clauses_with[variable] + self._clauses_with[-variable]
            neighbours = [abs(lit) for number in sharing for lit in self.clauses[number]]
            return [*neighbours, *self._other_culprits.get(variable, ())]

        assigned = [abs(entry.lit) for entry in self.trail]
        in_conflict = map(abs, self.clauses[conflict])
        return [decisions[variable] for variable in culprits(assigned, in_conflict, causes)]

    def apply(self, event: Event) -> None:
        """Add `event` to the run, and update the trail and the clauses."""
        follow(self.trail, event, len(self.events), self.decided)
        self.events.append(event)
        match event:
            case Decide():
                self._assign(event.lit)
                self.decided = True
            case Propagate() | Pure():
                self._assign(event.lit)
            case Backjump() | Restart():
                self._read_values_from_trail()
            case Backtrack():
                self._read_values_from_trail()
                self._remember_culprits(event)
            case Learn():
                self._add_clause(event.lits, keep=self.options.learns)
                self.learned.add(event.clause)
            case Theory():
                self._add_clause(event.lits, keep=False)
            case Block():
                self._add_clause(event.lits, keep=self.options.learns)
                self.models += 1
            case Forget():
                self.unusable.update(event.clauses)
            case Conflict() | Model() | End():
                pass
            case _:
                assert_never(event)

    def _assign(self, lit: int) -> None:
        self.true.add(lit)
        self.false.add(-lit)

    def _read_values_from_trail(self) -> None:
        self.true = {entry.lit for entry in self.trail}
        self.false = {-lit for lit in self.true}

    def _remember_culprits(self, event: Backtrack) -> None:
        """Record why a decision was flipped, and drop the records of flips that are undone."""
        self._other_culprits = {
            variable: others
            for variable, others in self._other_culprits.items()
            if not self.is_free(variable)
        }
        self._other_culprits[abs(event.lit)] = tuple(map(abs, event.culprits[:-1]))

    def _add_clause(self, lits: tuple[int, ...], keep: bool) -> None:
        """Give a new clause the next number. Only a clause that is kept can be used later."""
        number = len(self.clauses)
        self.clauses.append(lits)
        if keep:
            for lit in lits:
                self._clauses_with[lit].append(number)
        else:
            self.unusable.add(number)
