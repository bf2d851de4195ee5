"""The clauses that are left, with a list of where each literal occurs."""

from collections import defaultdict
from collections.abc import Iterable

from sattui.solver.preprocessing.steps import Numbered, Step, without

SIGNATURE_BITS = 60


def signature(lits: Iterable[int]) -> int:
    """Return one bit for each variable, although several variables share a bit.

    If a clause has a bit that another lacks, it has a variable that the other lacks. That test is
    much quicker than comparing their literals.
    """
    bits = 0
    for lit in lits:
        bits |= 1 << (abs(lit) % SIGNATURE_BITS)
    return bits


class ClauseSet:
    """The clauses change only through `apply`, so the steps tell all that has happened."""

    def __init__(self) -> None:
        self.lits: dict[int, tuple[int, ...]] = {}
        self.signatures: dict[int, int] = {}
        self.occurrences: defaultdict[int, set[int]] = defaultdict(set)
        self.next_number = 0

    def add(self, lits: tuple[int, ...]) -> None:
        """Add a clause, with the next number."""
        number = self.next_number
        self.next_number += 1
        self.lits[number] = lits
        self.signatures[number] = signature(lits)
        for lit in lits:
            self.occurrences[lit].add(number)

    def apply(self, step: Step) -> None:
        for clause in step.removed:
            del self.lits[clause.number], self.signatures[clause.number]
            for lit in clause.lits:
                self.occurrences[lit].remove(clause.number)
        for clause in step.shortened:
            lits = self.lits[clause.number] = without(clause.lits, -step.lit)
            self.signatures[clause.number] = signature(lits)
            self.occurrences[-step.lit].remove(clause.number)
        for resolvent in step.added:
            self.add(resolvent.lits)

    def clause(self, number: int) -> Numbered:
        return Numbered(number, self.lits[number])

    def having(self, lit: int) -> list[Numbered]:
        """Return the clauses that have `lit`, the lowest number first."""
        return [self.clause(number) for number in sorted(self.occurrences[lit])]

    def count(self, lit: int) -> int:
        """Count the clauses that have the variable of `lit`, with either sign."""
        return len(self.occurrences[lit]) + len(self.occurrences[-lit])
