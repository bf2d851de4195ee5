"""A formula in conjunctive normal form, with what its file said about it.

A literal is a variable's number in the file, negative when negated. No clause holds 0 or
repeats a literal, and clauses keep their order and the order of their literals.
"""

import operator
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from sattui.support.errors import UsageError

MOST_UNUSED_LISTED = 10_000
LARGEST_VARIABLE = 2**63 - 1
NEGATIONS = "-~!¬−–∼"


class CleanClauses(list[tuple[int, ...]]):
    """Clauses that a reader has checked already, which Formula takes as they are."""


def is_name(word: str) -> bool:
    """Whether `word` can be shown and typed without being taken for anything else."""
    return (
        word.isprintable()
        and " " not in word
        and not re.fullmatch(r"[\d.,+-]*", word)
        and word[0] not in NEGATIONS + ","
        and word[-1] != ","
    )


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
    notes: tuple[str, ...] = ()  # what is unusual in a sound file, such as an empty clause

    def __post_init__(self) -> None:
        if isinstance(self.clauses, CleanClauses):
            return
        object.__setattr__(self, "clauses", CleanClauses(map(_clean, self.clauses)))
        for name in self.names.values():
            if not is_name(name):
                raise UsageError(f"{name!r} cannot be the name of a variable")
        if len(set(self.names.values())) < len(self.names):
            raise UsageError("two variables have the same name")

    @cached_property
    def variables(self) -> list[int]:
        """The variables that occur in a clause, in rising order."""
        return sorted(set(map(abs, set(chain.from_iterable(self.clauses)))))

    @cached_property
    def unused_count(self) -> int:
        """How many of the declared variables occur in no clause."""
        return self.declared - sum(v <= self.declared for v in self.variables)

    def complete(self, model: Sequence[int]) -> list[int]:
        """`model` with the declared variables that occur in no clause added as false."""
        if self.unused_count > MOST_UNUSED_LISTED:
            return list(model)
        occurring = set(self.variables)
        unused = [-v for v in range(1, self.declared + 1) if v not in occurring]
        return sorted([*model, *unused], key=abs)

    def literal(self, text: str) -> int:
        """The literal that a user means by `text`: a name, a number or `a = b`, perhaps negated."""
        word = text.strip()
        if word and word[0] in NEGATIONS:
            word = word[1:].lstrip()
            lit = -self._unnegated(word)
        else:
            lit = self._unnegated(word)
        if not lit:
            raise UsageError(f"no clause has a variable '{word}'")
        return lit

    def literals(self, text: str) -> list[int]:
        """The literals of a typed list, parted by commas or spaces. Names may hold commas."""
        text = re.sub(rf"(?<!\S)([{NEGATIONS}])\s+", r"\1", text)
        if self.equalities:
            text = re.sub(r" ?(!=|≠|==?) ?", r"\1", " ".join(text.split()))
        found = []
        for group in re.sub(r",\s+", ",", text).split():
            parts = [part for part in group.split(",") if part]
            while parts:
                count = self._parts_in_first_name(parts)
                found.append(self.literal(",".join(parts[:count])))
                del parts[:count]
        return found

    def _parts_in_first_name(self, parts: list[str]) -> int:
        for count in range(min(len(parts), self._most_commas + 1), 1, -1):
            if self._unnegated(",".join(parts[:count]).lstrip(NEGATIONS)):
                return count
        return 1

    def _unnegated(self, word: str) -> int:
        """The literal for a word with no sign before it, or 0."""
        if word in self._named:
            return self._named[word]
        if re.fullmatch(r"\+?[0-9]{1,19}", word):
            return int(word) if int(word) in self._occurring else 0
        if atom := re.fullmatch(r"\(?\s*([^\s!=≠]+)\s*(!=|≠|==?)\s*([^\s)]+)\s*\)?", word):
            variable = self._atoms.get(frozenset((atom[1], atom[3])), 0)
            return variable if atom[2].startswith("=") else -variable
        return 0

    @cached_property
    def _atoms(self) -> dict[frozenset[str], int]:
        return {frozenset(pair): v for v, pair in self.equalities.items() if v in self._occurring}

    @cached_property
    def _most_commas(self) -> int:
        return max((name.count(",") for name in self._named), default=0)

    @cached_property
    def _named(self) -> dict[str, int]:
        return {name: v for v, name in self.names.items() if v in self._occurring}

    @cached_property
    def _occurring(self) -> frozenset[int]:
        return frozenset(self.variables)


def _clean(clause: Iterable[int]) -> tuple[int, ...]:
    try:
        lits = tuple(dict.fromkeys(map(operator.index, clause)))
    except TypeError:
        raise UsageError(f"a clause is a list of whole numbers, not {clause!r}") from None
    if 0 in lits:
        raise UsageError("0 is not a literal: a clause given as a list needs no 0 at its end")
    if max(map(abs, lits), default=0) > LARGEST_VARIABLE:
        raise UsageError(f"a variable's number is at most {LARGEST_VARIABLE}")
    return lits
