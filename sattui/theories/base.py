"""Everything that the rest of sattui asks of a theory.

An atom is a variable with a meaning in the theory. The search treats it as a plain variable, and
asks the theory whether the literals on the trail can all hold together. If they cannot, the theory
gives a clause that says so. All literals here are the file's own numbers.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, Literal, NamedTuple, Protocol


class Fact(NamedTuple):
    """One line of the theory's pane. The text is plain, and may hold the user's own names."""

    text: str
    emphasis: Literal["normal", "faint", "conflict"] = "normal"


class Section(NamedTuple):
    """A group of facts under a heading."""

    title: str
    facts: list[Fact]


class TheorySolver(Protocol):
    """The part of a theory that follows one search. Checkpoints copy it with `pickle`."""

    @property
    def trail_length(self) -> int:
        """Return how many literals of the trail this solver has been given."""

    def assign(self, lit: int) -> None:
        """Take the next literal of the trail. It need not be an atom of the theory."""

    def undo_to(self, trail_length: int) -> None:
        """Forget every literal after the first `trail_length`."""

    def explain_conflict(self) -> list[int] | None:
        """Return a clause that the theory implies and the trail makes false, if there is one."""


class TheoryDefinition(Protocol):
    """The atoms of one formula, and what they mean. A definition never changes."""

    # The sentences on the screen are built from these four pieces of text.
    name: ClassVar[str]  # It completes "the theory of ...".
    atoms_name: ClassVar[str]  # It completes "this formula has no ...".
    sample_atom: ClassVar[str]  # It completes "atoms such as ...".
    clause_shape: ClassVar[str]  # It completes "a clause of this theory needs ...".

    # This pattern finds where an atom ends in a line of a trace, since atoms may hold spaces.
    atom_pattern: ClassVar[re.Pattern[str]]
    # A saved run keeps the result of `save` under this key.
    saved_as: ClassVar[str]

    def solver(self) -> TheorySolver:
        """Return a new solver that has been given no literal yet."""

    def conflict_in(self, lits: Iterable[int]) -> list[int] | None:
        """Return a clause that the theory implies and `lits` make false, if there is one."""

    def negated_name(self, variable: int) -> str | None:
        """Return how the negation of an atom is written, or None if `variable` is no atom."""

    def read_literal(self, text: str) -> int:
        """Return the literal that a user means by `text`, or 0 if it is no atom of the formula."""

    def without_inner_spaces(self, text: str) -> str:
        """Remove the spaces inside each atom of a typed list, so that an atom is one word."""

    def conflict_in_words(self, clause: Sequence[int], most: int | None = None) -> str:
        """Say what is contradictory when `clause` is false, naming at most `most` terms."""

    def describe_trail(self, lits: Sequence[int]) -> list[Section]:
        """Return what the theory's pane shows while `lits` are true."""

    def describe_model(self, model: Sequence[int]) -> str:
        """Return the comment that `solve` prints after a model."""

    def save(self) -> list[Any]:
        """Return the atoms as rows that JSON can hold."""

    @classmethod
    def load(cls, rows: list[Any]) -> "TheoryDefinition":
        """Rebuild a definition from the rows of `save`. Wrong rows raise ValueError."""
