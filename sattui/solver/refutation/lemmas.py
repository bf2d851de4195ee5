"""A lemma is a clause that a refutation derives on its way to the empty clause.

A lemma comes from a chain of parents. The first parent is resolved with the second, the result is
resolved with the third, and so on. The clauses in between are not stored, since there are very
many of them and they are easy to work out again.
"""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

_NONE = -1  # An array holds only numbers, so this stands for None.
_HEADER_LENGTH = 3


class Lemma(NamedTuple):
    """A derived clause. One without parents is an axiom of the formula's theory."""

    lits: Sequence[int]
    parents: Sequence[int]
    conflict: int | None = None  # It came from the conflict with this number, counting from 1.
    clause: int | None = None  # The search kept it as the clause with this number.


class LemmaStore:
    """The lemmas of a search. Each has an id, and the ids go on from the formula's clause numbers.

    A long search makes millions of lemmas. So they are packed one after another into one array,
    which takes a fraction of the memory of as many Python objects.
    """

    def __init__(self, first_id: int) -> None:
        self.first_id = first_id
        self._packed = array("i")
        self._starts = array("q", [0])

    @property
    def next_id(self) -> int:
        return self.first_id + len(self._starts) - 1

    def add(self, lemma: Lemma) -> int:
        """Store `lemma`, and return its id."""
        lemma_id = self.next_id
        conflict = _NONE if lemma.conflict is None else lemma.conflict
        clause = _NONE if lemma.clause is None else lemma.clause
        self._packed.extend([conflict, clause, len(lemma.lits), *lemma.lits, *lemma.parents])
        self._starts.append(len(self._packed))
        return lemma_id

    def __getitem__(self, lemma_id: int) -> Lemma:
        index = lemma_id - self.first_id
        numbers = self._packed[self._starts[index] : self._starts[index + 1]]
        conflict, clause, length = numbers[:_HEADER_LENGTH]
        return Lemma(
            lits=numbers[_HEADER_LENGTH : _HEADER_LENGTH + length],
            parents=numbers[_HEADER_LENGTH + length :],
            conflict=None if conflict == _NONE else conflict,
            clause=None if clause == _NONE else clause,
        )
