"""The steps of preprocessing. Literals are the file's own numbers.

A clause keeps its number when it loses a literal. A resolvent gets the next free number.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

Rule = Literal["tautology", "unit", "pure", "subsumption", "strengthening", "elimination"]


class Numbered(NamedTuple):
    """A clause, as it was just before a step."""

    number: int
    lits: tuple[int, ...]


class Resolvent(NamedTuple):
    """A clause that variable elimination adds, with the numbers of its two parents."""

    number: int
    lits: tuple[int, ...]
    positive_parent: int
    negative_parent: int


class Step(NamedTuple):
    """One use of a rule.

    rule            lit                               because
    tautology       it occurs with both signs
    unit            it is made true                   the unit clause
    pure            it is made true
    subsumption                                       the clause that subsumes
    strengthening   `because` has it                  the clause that strengthens
    elimination     the variable that is eliminated
    """

    rule: Rule
    lit: int = 0
    because: Numbered | None = None
    removed: Sequence[Numbered] = ()
    shortened: Sequence[Numbered] = ()  # Each of these clauses loses the negation of `lit`.
    added: Sequence[Resolvent] = ()

    def apply_to(self, clauses: dict[int, tuple[int, ...]]) -> None:
        """Change `clauses`, which are kept by their numbers, as this step does."""
        for clause in self.removed:
            del clauses[clause.number]
        for clause in self.shortened:
            clauses[clause.number] = without(clause.lits, -self.lit)
        for resolvent in self.added:
            clauses[resolvent.number] = resolvent.lits


def without(lits: tuple[int, ...], lit: int) -> tuple[int, ...]:
    place = lits.index(lit)
    return lits[:place] + lits[place + 1 :]
