"""A run as it stands on a student's paper: the clauses so far, the trail, and what they allow.

The board follows events and judges none. It relies on the judge's rule that nothing is decided
while a clause is unit or false: only the current level can have made one so.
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
    Decide,
    Event,
    Forget,
    Learn,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.solver.options import Options
from sattui.theories.equality import chain, is_consistent


class StudentState:
    def __init__(self, formula: Formula, options: Options) -> None:
        self.formula, self.options = formula, options
        self.events: list[Event] = []
        self.trail: list[Assignment] = []
        self.true: set[int] = set()
        self.false: set[int] = set()
        self.decided = False
        self.models = 0
        self.clauses = list(formula.clauses)
        self.learned: set[int] = set()
        self.idle: set[int] = set()  # forgotten, or there only to explain one conflict
        # By the index of a Propagate or a Conflict: the clauses that the student may have meant.
        self.meant: dict[int, list[int]] = {}
        self._kept_with: dict[int, tuple[int, ...]] = {}  # by flipped variable: the other culprits
        self._short = [number for number, lits in enumerate(self.clauses) if len(lits) < 2]
        self._holding: defaultdict[int, list[int]] = defaultdict(list)
        for number, lits in enumerate(self.clauses):
            for lit in lits:
                self._holding[lit].append(number)

    @property
    def level(self) -> int:
        return self.trail[-1].level if self.trail else 0

    @property
    def latest(self) -> Event | None:
        return self.events[-1] if self.events else None

    def is_free(self, lit: int) -> bool:
        return lit not in self.true and lit not in self.false

    def free_variables(self) -> list[int]:
        return list(filter(self.is_free, self.formula.variables))

    def level_of(self, lit: int) -> int:
        return next(entry.level for entry in self.trail if abs(entry.lit) == abs(lit))

    def not_false(self, number: int) -> list[int]:
        return [lit for lit in self.clauses[number] if lit not in self.false]

    def reasons(self, lit: int) -> list[int]:
        """The clauses that force `lit`."""
        return [n for n in self._holding[lit] if self.not_false(n) == [lit] and n not in self.idle]

    def urgent(self) -> tuple[list[int], dict[int, int]]:
        """The false clauses, and the unit ones, each with the literal that it forces."""
        level, false, units = self.level, [], {}
        newest = self.trail[length_up_to(self.trail, level - 1) :]
        suspects = {number for entry in newest for number in self._holding[-entry.lit]}
        for number in sorted(suspects.union(() if level else self._short) - self.idle):
            if self.true.isdisjoint(self.clauses[number]):
                if not (left := self.not_false(number)):
                    false.append(number)
                elif len(left) == 1 and self.options.propagates:
                    units[number] = left[0]
        return false, units

    def wanting(self, lit: int) -> list[int]:
        """The formula's own clauses that hold `lit` and are still to be satisfied."""
        own = len(self.formula.clauses)
        return [n for n in self._holding[lit] if n < own and self.true.isdisjoint(self.clauses[n])]

    @property
    def allows_pure(self) -> bool:
        return self.options.pure and not (self.options.learns and self.decided)

    def is_pure(self, lit: int) -> bool:
        return self.is_free(lit) and bool(self.wanting(lit)) and not self.wanting(-lit)

    def theory_clause(self) -> tuple[int, ...]:
        """The clause that explains a theory conflict. Without a conflict it is empty."""
        atoms = self.formula.equalities
        if not atoms or is_consistent(self.formula, tuple(self.true)):
            return ()
        links = [(entry.lit, *atoms[entry.lit]) for entry in self.trail if entry.lit in atoms]
        equal = [link[0] for link in links]
        unequal = (entry.lit for entry in self.trail if -entry.lit in atoms)
        lit = next(lit for lit in unequal if not is_consistent(self.formula, (lit, *equal)))
        return -lit, *(-link for link in chain(*atoms[-lit], links))

    def blamed(self, conflict: int) -> list[Assignment]:
        """The decisions that a false clause is put down to, oldest first. The last is undone."""
        decisions = {abs(entry.lit): entry for entry in self.trail if entry.kind == "decision"}
        if self.options.algorithm != "backjumping":
            return list(decisions.values())

        def causes(variable: int) -> Iterable[int] | None:
            if variable in decisions:
                return None
            sharing = self._holding[variable] + self._holding[-variable]
            neighbours = [abs(lit) for number in sharing for lit in self.clauses[number]]
            return [*neighbours, *self._kept_with.get(variable, ())]

        assigned = [abs(entry.lit) for entry in self.trail]
        return [decisions[v] for v in culprits(assigned, map(abs, self.clauses[conflict]), causes)]

    def apply(self, event: Event) -> None:
        follow(self.trail, event, len(self.events), self.decided)
        self.events.append(event)
        match event:
            case Propagate() | Decide() | Pure():
                self.true.add(event.lit)
                self.false.add(-event.lit)
                self.decided = self.decided or isinstance(event, Decide)
            case Backtrack() | Backjump() | Restart():
                self._go_back(event)
            case Learn() | Theory() | Block():
                self._add(event)
            case Forget():
                self.idle.update(event.clauses)

    def _go_back(self, event: Backtrack | Backjump | Restart) -> None:
        self.true = {entry.lit for entry in self.trail}
        self.false = {-lit for lit in self.true}
        if isinstance(event, Backtrack):
            self._kept_with = {
                v: kept for v, kept in self._kept_with.items() if not self.is_free(v)
            }
            self._kept_with[abs(event.lit)] = tuple(map(abs, event.culprits[:-1]))

    def _add(self, event: Learn | Theory | Block) -> None:
        self.clauses.append(event.lits)
        self.models += isinstance(event, Block)
        if isinstance(event, Learn):
            self.learned.add(event.clause)
        if isinstance(event, Theory) or not self.options.learns:
            self.idle.add(event.clause)
        else:
            for lit in event.lits:
                self._holding[lit].append(event.clause)
