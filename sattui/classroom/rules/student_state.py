"""The state of a run on a student's paper: the clauses so far, the trail, and what they allow.

This module applies events and does not check them.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import filterfalse

from sattui.classroom.rules.unit_finder import UnitFinder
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
        self.has_flipped = False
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
        self._clauses_with: defaultdict[int, set[int]] = defaultdict(set)
        for number, lits in enumerate(self.clauses):
            for lit in lits:
                self._clauses_with[lit].add(number)
        self._level_of_true: dict[int, int] = {}
        self._unit_finder = UnitFinder(self.clauses, self._level_of_true)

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
        """Return the level at which the variable of `lit` was assigned."""
        return self._level_of_true[lit if lit in self.true else -lit]

    def not_false(self, number: int) -> list[int]:
        """Return the literals of a clause that are true or unassigned."""
        return [lit for lit in self.clauses[number] if lit not in self.false]

    def usable_with(self, lit: int) -> list[int]:
        """Return the clauses that hold `lit`, without those that are forgotten."""
        return sorted(self._clauses_with[lit] - self.unusable)

    def forces(self, clause: int, lit: int) -> bool:
        """Return whether `clause` can be used, and `lit` is its only literal that is not false."""
        is_usable = 0 <= clause < len(self.clauses) and clause not in self.unusable
        return is_usable and self.not_false(clause) == [lit]

    def reasons(self, lit: int) -> list[int]:
        """Return the clauses that force the unassigned literal `lit`."""
        candidates = self._clauses_with[lit] & self._unit_finder.candidates()
        return [number for number in sorted(candidates) if self.forces(number, lit)]

    def false_and_unit_clauses(self) -> tuple[list[int], dict[int, int]]:
        """Return the false clauses, and a map from each unit clause to the literal it forces."""
        false: list[int] = []
        units: dict[int, int] = {}
        for number in self._unit_finder.unit_or_false():
            if number in self.unusable:
                continue
            unassigned = self.not_false(number)
            if not unassigned:
                false.append(number)
            elif self.options.propagates or self.formula.is_assumption(number):
                units[number] = unassigned[0]
        return false, units

    def false_clauses(self) -> list[int]:
        false, _ = self.false_and_unit_clauses()
        return false

    def unit_clauses(self) -> dict[int, int]:
        """Return a map from each unit clause to the literal that it forces."""
        _, units = self.false_and_unit_clauses()
        return units

    def is_satisfied(self, number: int) -> bool:
        return not self.true.isdisjoint(self.clauses[number])

    def unsatisfied(self) -> Iterator[int]:
        """Yield the formula's own clauses that are not satisfied yet."""
        return filterfalse(self.is_satisfied, range(len(self.formula.clauses)))

    def unsatisfied_with(self, lit: int) -> list[int]:
        """Return the formula's own clauses that contain `lit` and are not satisfied yet."""
        own = len(self.formula.clauses)
        return sorted(
            number
            for number in self._clauses_with[lit]
            if number < own and not self.is_satisfied(number)
        )

    @property
    def may_say_sat(self) -> bool:
        """The trail is long enough to be a model. It may still have a conflict."""
        if len(self.trail) == len(self.formula.variables):
            return True
        return self.options.stops_when_satisfied and next(self.unsatisfied(), None) is None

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
            sharing = self._clauses_with[variable] | self._clauses_with[-variable]
            neighbours = [abs(lit) for number in sharing for lit in self.clauses[number]]
            return [*neighbours, *self._other_culprits.get(variable, ())]

        assigned = [abs(entry.lit) for entry in self.trail]
        in_conflict = map(abs, self.clauses[conflict])
        return [decisions[variable] for variable in culprits(assigned, in_conflict, causes)]

    def apply(self, event: Event) -> None:
        """Add `event` to the run, and update the trail and the clauses."""
        if isinstance(event, Decide):
            self._unit_finder.candidates()  # It must catch up before a new level opens.
        elif isinstance(event, Backjump | Backtrack):
            self._unassign_above(event.level)
        elif isinstance(event, Restart):
            self._unassign_above(0)
        follow(self.trail, event, len(self.events), self.decided)
        self.events.append(event)
        match event:
            case Decide():
                self._assign(event.lit)
                self.decided = True
            case Propagate() | Pure():
                self._assign(event.lit)
            case Backtrack():
                self._assign(event.lit)
                self._remember_culprits(event)
                self.has_flipped = True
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
            case Backjump() | Restart() | Conflict() | Model() | End():
                pass
            case _:
                assert_never(event)

    def _assign(self, lit: int) -> None:
        self.true.add(lit)
        self.false.add(-lit)
        self._level_of_true[lit] = self.level
        self._unit_finder.note_true(lit)

    def _unassign_above(self, level: int) -> None:
        for entry in self.trail[length_up_to(self.trail, level) :]:
            self.true.remove(entry.lit)
            self.false.remove(-entry.lit)
            del self._level_of_true[entry.lit]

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
                self._clauses_with[lit].add(number)
            self._unit_finder.add(number)
        else:
            self.unusable.add(number)
