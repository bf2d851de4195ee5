"""A formula in conjunctive normal form (CNF), together with what its file said about it.

A literal is a variable's number in the file, and is negative when the variable is negated.
No clause holds 0 or repeats a literal. Clauses keep their order, and so do their literals.
"""

import operator
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from sattui.formula.text.tokens import LARGEST_VARIABLE
from sattui.support.errors import UsageError
from sattui.support.lazy_dataclass import dataclass, field
from sattui.support.lazy_pattern import lazy_pattern
from sattui.theories.base import TheoryDefinition

if TYPE_CHECKING:
    from sattui.formula.spellings import Spellings
    from sattui.theories.equality import Equality

MOST_UNUSED_LISTED = 10_000
NEGATIONS = "-~!¬−–∼"
_NUMBERED_LABEL = lazy_pattern(r"(?P<stem>[^0-9]+)(?P<number>[0-9]{1,19})")
_INDEX = r"_?\{?([0-9]+)\}?"  # This is the end of x2, x_2 and x_{2}.


class CleanClauses(list[tuple[int, ...]]):
    """Clauses that a reader has already checked. Formula does not check them again."""


def is_tautology(clause: Iterable[int]) -> bool:
    """Tell whether `clause` has a literal and its negation, so that it is always true."""
    lits = set(clause)
    return any(-lit in lits for lit in lits)


def is_name(word: str) -> bool:
    """Tell whether `word` can be shown and typed without being taken for something else."""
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

    operator: str  # The operator is "and", "or", "xor", "implies", "iff" or "true".
    operands: tuple[int, ...]  # An operand is a literal of the user's, or of another helper.
    clauses: range  # These clauses define the helper.


@dataclass(frozen=True)
class Parsed:
    """A logic formula as it was written. Its nodes are those of logic/circuit.py."""

    gates: Mapping[int, tuple[str, tuple[int, ...]]]  # A gate has an operator and its operands.
    parts: Sequence[int]  # The outermost 'and' joins these nodes. Each became one clause.
    variables: Mapping[int, int]  # Each atom has a variable, and so has each gate with a helper.


@dataclass(frozen=True)
class Formula:
    """The clauses of a formula, with the names, comments and warnings that came with them."""

    clauses: Sequence[tuple[int, ...]]
    declared: int = 0  # The header announced this many variables.
    source: str = "formula"  # Messages call the formula this. It is usually the path.
    names: Mapping[int, str] = field(default_factory=dict)  # Names differ, and have no spaces.
    helpers: Mapping[int, Helper] = field(default_factory=dict)
    # Each of these variables is an atom of the theory of equality: it says `a = b`.
    equalities: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    comment: str = ""  # The file says this about itself before its first clause.
    warnings: tuple[str, ...] = ()  # Each warning names the file and the line.
    notes: tuple[str, ...] = ()  # A note tells of something unusual, such as an empty clause.
    # A reader gives any theory here. All other code reads the `theory` property.
    given_theory: TheoryDefinition | None = field(default=None, compare=False, repr=False)
    # The keys of the next two mappings are indexes into `clauses`.
    labels: Mapping[int, str] = field(default_factory=dict)  # The file calls a clause this, as ω1.
    headings: Mapping[int, str] = field(default_factory=dict)  # This comment stands before it.
    name: str = ""  # The file calls the whole formula this, as in `F = ...`.
    # These warnings matter only to someone who counts the models.
    counting_warnings: tuple[str, ...] = ()
    # Each of these literals is one of the last clauses. See assumptions.py.
    assumptions: tuple[int, ...] = ()
    # Only a formula that was read as logic has this.
    parsed: Parsed | None = field(default=None, compare=False, repr=False)
    original: "Original | None" = field(default=None, repr=False)  # A simplified formula has one.

    def __post_init__(self) -> None:
        # The class is frozen, so its fields can be completed only through `object`.
        if self.given_theory and isinstance(self.given_theory, _equality_class()):
            # Equality's atoms are kept in one place only, the public field `equalities`.
            object.__setattr__(self, "equalities", self.given_theory.atoms)
            object.__setattr__(self, "given_theory", None)
        if isinstance(self.clauses, CleanClauses):
            return
        object.__setattr__(self, "clauses", CleanClauses(map(_checked_clause, self.clauses)))
        for name in self.names.values():
            if not is_name(name):
                raise UsageError(f"{name!r} cannot be the name of a variable")
        if len(set(self.names.values())) < len(self.names):
            raise UsageError("two variables have the same name")

    @cached_property
    def theory(self) -> TheoryDefinition | None:
        """Return the theory that says what the variables mean. A plain formula has none."""
        return _equality_class()(self.equalities) if self.equalities else self.given_theory

    @cached_property
    def variables(self) -> list[int]:
        """List the variables that occur in a clause, lowest first."""
        literals = set(chain.from_iterable(self.clauses))
        return sorted(set(map(abs, literals)))

    @property
    def own_clause_count(self) -> int:
        """Count the clauses that are not assumptions."""
        return len(self.clauses) - len(self.assumptions)

    def is_assumption(self, clause: int | None) -> bool:
        """Tell whether the clause with this index stands for an assumption."""
        return clause is not None and self.own_clause_count <= clause < len(self.clauses)

    @cached_property
    def unused_count(self) -> int:
        """Count the declared variables that occur in no clause."""
        used = [variable for variable in self.variables if variable <= self.declared]
        return self.declared - len(used)

    @cached_property
    def number_prefix(self) -> str:
        """Return the letter that goes before a variable's number, as in x9.

        It is another letter if a name such as x9 belongs to some other variable than 9.
        """
        for prefix in _prefixes("x", "v"):
            numbered = re.compile(prefix + _INDEX)
            matches = ((v, numbered.fullmatch(name)) for v, name in self.names.items())
            if all(found[1] == str(variable) for variable, found in matches if found):
                break
        return prefix

    @cached_property
    def clause_prefix(self) -> str:
        """Return the letter that goes before a clause's number, as in C9.

        It is another letter if C9 could also be a variable, or the label of another clause.
        """
        taken = [*self.names.values(), *map(str.upper, self.labels.values())]
        for prefix in _prefixes("C", "K"):
            numbered = re.compile(prefix + _INDEX)
            if not any(map(numbered.fullmatch, taken)):
                break
        return prefix

    def clause_label(self, clause: int) -> str | None:
        """Return a clause's label. After ω1 to ω6, the first learned clause is ω7."""
        if self._label_series:
            stem, first = self._label_series
            return f"{stem}{first + clause}"
        return self.labels.get(clause)

    def labelled_clause(self, text: str) -> int | None:
        """Return the index of the clause that has this label, in any spelling, or None."""
        if not self.labels:
            return None
        if self._label_series:
            return self._spellings.clause_in_series(text, *self._label_series)
        return self._spellings.clause(text)

    @cached_property
    def _label_series(self) -> tuple[str, int] | None:
        """Return ("ω", 1) if the labels are ω1, ω2 and so on, and every clause has one."""
        start = _NUMBERED_LABEL.fullmatch(self.labels.get(0, ""))
        if not start:
            return None
        stem, first = start["stem"], int(start["number"])
        series = {clause: f"{stem}{first + clause}" for clause in range(self.own_clause_count)}
        return (stem, first) if series == self.labels else None

    def complete(self, model: Sequence[int]) -> list[int]:
        """Return `model` with each declared variable that occurs in no clause added as false."""
        if self.unused_count > MOST_UNUSED_LISTED:
            return list(model)
        declared = range(1, self.declared + 1)
        unused = [-variable for variable in declared if variable not in self._occurring]
        return sorted([*model, *unused], key=abs)

    def literal(self, text: str) -> int:
        """Return the literal that a user means by a name, a number or an atom, perhaps negated."""
        word = text.strip()
        if word and word[0] in NEGATIONS:
            word = word[1:].lstrip()
            lit = -self._read_unsigned(word)
        else:
            lit = self._read_unsigned(word)
        lit = lit or self._spellings.literal(text, self._read_unsigned)
        if not lit:
            raise UsageError(f"no clause has a variable '{word}'")
        return lit

    def literals(self, text: str) -> list[int]:
        """Read a typed list of literals. Commas or spaces part them, but names may hold commas."""
        try:
            return self._plain_literals(text)
        except UsageError:
            return self._plain_literals(self._spellings.plain(text))

    def _plain_literals(self, text: str) -> list[int]:
        text = re.sub(rf"(?<!\S)([{NEGATIONS}])\s+", r"\1", text)
        if self.theory:
            text = self.theory.without_inner_spaces(text)
        found = []
        for group in re.sub(r",\s+", ",", text).split():
            parts = [part for part in group.split(",") if part]
            while parts:
                count = self._parts_in_first_name(parts)
                found.append(self.literal(",".join(parts[:count])))
                del parts[:count]
        return found

    def _parts_in_first_name(self, parts: list[str]) -> int:
        """Count how many of `parts`, joined by commas again, make the longest known name."""
        for count in range(min(len(parts), self._most_commas + 1), 1, -1):
            with suppress(UsageError):
                self.literal(",".join(parts[:count]))
                return count
        return 1

    def _read_unsigned(self, word: str) -> int:
        """Return the literal for a word that has no sign before it, or 0 if there is none."""
        if word in self._variable_named:
            return self._variable_named[word]
        lit = 0
        if number := re.fullmatch(rf"(?:\+|{self.number_prefix})?([0-9]{{1,19}})", word):
            lit = int(number[1])
        elif self.theory:
            lit = self.theory.read_literal(word)
        return lit if abs(lit) in self._occurring else 0

    @cached_property
    def _spellings(self) -> "Spellings":
        # This import is late because a run in which nothing is typed never needs it.
        from sattui.formula.spellings import Spellings

        names = {variable: name for name, variable in self._variable_named.items()}
        return Spellings(names, self.labels)

    @cached_property
    def _most_commas(self) -> int:
        """Return the most commas in any spelling of a name. One spelling of q1_2 is q_{1,2}."""
        return max((name.count(",") + name.count("_") for name in self._variable_named), default=0)

    @cached_property
    def _variable_named(self) -> dict[str, int]:
        names = self.names.items()
        return {name: variable for variable, name in names if variable in self._occurring}

    @cached_property
    def _occurring(self) -> frozenset[int]:
        return frozenset(self.variables)


@dataclass(frozen=True)
class Original:
    """The formula that preprocessing started from, and the variables that it had to keep."""

    formula: Formula
    kept: frozenset[int]


def _equality_class() -> "type[Equality]":
    # This import is late so that a formula without a theory is read sooner.
    from sattui.theories.equality import Equality

    return Equality


def _prefixes(usual: str, spare: str) -> Iterator[str]:
    """Yield prefixes without end, the plainest first: x, v, vv, vvv and so on."""
    yield usual
    while True:
        yield spare
        spare += spare[0]


def _checked_clause(clause: Iterable[int]) -> tuple[int, ...]:
    """Return the literals of `clause` without repeats, or raise UsageError if one is wrong."""
    try:
        lits = tuple(dict.fromkeys(map(operator.index, clause)))
    except TypeError:
        raise UsageError(f"a clause is a list of whole numbers, not {clause!r}") from None
    if 0 in lits:
        raise UsageError("0 is not a literal: a clause given as a list needs no 0 at its end")
    if max(map(abs, lits), default=0) > LARGEST_VARIABLE:
        raise UsageError(f"a variable's number is at most {LARGEST_VARIABLE}")
    return lits
