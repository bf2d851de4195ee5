"""A formula in conjunctive normal form, with what its file said about it.

A literal is a variable's number in the file, negative when negated. No clause holds 0 or
repeats a literal, and clauses keep their order and the order of their literals.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from sattui.formula.errors import UsageError

MOST_UNUSED_LISTED = 10_000


@dataclass(frozen=True)
class Helper:
    """A variable that Tseitin's transformation made to stand for a subformula."""

    operator: str  # "and", "or", "xor", "implies", "iff" or "true"
    operands: tuple[int, ...]  # literals, of the user's variables or of other helpers
    clauses: range  # the numbers of the clauses that define it


@dataclass(frozen=True)
class Formula:
    clauses: Sequence[tuple[int, ...]]
    declared: int = 0  # how many variables the header announced
    source: str = "formula"  # what to call it in messages: usually the path
    names: Mapping[int, str] = field(default_factory=dict)  # distinct, and without spaces
    helpers: Mapping[int, Helper] = field(default_factory=dict)
    equalities: Mapping[int, tuple[str, str]] = field(default_factory=dict)  # true when a = b
    comment: str = ""  # what the file says of itself before the first clause
    warnings: tuple[str, ...] = ()  # each names the file and the line

    @cached_property
    def variables(self) -> list[int]:
        """The variables that occur in a clause, in rising order."""
        return sorted(set(map(abs, set(chain.from_iterable(self.clauses)))))

    def complete(self, model: Sequence[int]) -> list[int]:
        """`model` with the declared variables that occur in no clause added as false."""
        occurring = set(self.variables)
        if self.declared - sum(v <= self.declared for v in occurring) > MOST_UNUSED_LISTED:
            return list(model)
        unused = [-v for v in range(1, self.declared + 1) if v not in occurring]
        return sorted([*model, *unused], key=abs)

    def literal(self, text: str) -> int:
        """The literal that a user means by `text`: a name or a number, perhaps negated."""
        word = text.strip()
        if word in self._named:
            return self._named[word]
        if len(word) > 1 and word[0] in "-~!¬−–" and word[1] not in "-~!¬−–":
            return -self.literal(word[1:])
        if word.isascii() and word.isdigit() and len(word) < 20 and int(word) in self._occurring:
            return int(word)
        raise UsageError(f"no clause has a variable '{word}'")

    @cached_property
    def _named(self) -> dict[str, int]:
        return {name: v for v, name in self.names.items() if v in self._occurring}

    @cached_property
    def _occurring(self) -> frozenset[int]:
        return frozenset(self.variables)
