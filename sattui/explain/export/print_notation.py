"""This module adapts the notation for printed documents."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from sattui.explain.export.blocks import abridged
from sattui.explain.markup import faint, mark
from sattui.explain.notation import Notation
from sattui.support.strings import printable
from sattui.timeline.moment import Moment

MOST_LEVELLED = 100
# A symbol is one letter, perhaps with an index: p, x3, x_3, x_{1,2} or ω1.
_SYMBOL = re.compile(r"[A-Za-zα-ξπ-ω](?:_?[0-9]{1,9}|_\{[0-9,]{1,9}\})?")


@dataclass
class PrintNotation(Notation):
    """This notation gives users' text the role `name`, so that a format can escape it.

    In the textbook style, symbols such as x9 and C12 have the role `maths`.
    """

    # The format cannot print these names, so their variables are shown by number.
    by_number: dict[int, str] = field(default_factory=dict)
    # These variables have been written so far.
    shown: set[int] = field(default_factory=set)

    @classmethod
    def like(cls, notation: Notation, can_set: Callable[[str], bool] | None) -> "PrintNotation":
        """Adapt the screen's `notation`. `can_set` says whether the format can print a name."""
        formula = notation.formula
        by_number = {}
        if can_set and notation.names:
            by_number = {v: name for v, name in formula.names.items() if not can_set(name)}
            kept = {v: name for v, name in formula.names.items() if v not in by_number}
            formula = replace(formula, names=kept)
        return cls(
            formula,
            notation.first_clause_number,
            notation.names,
            style=notation.style,
            by_number=by_number,
        )

    def text(self, user_text: str) -> str:
        return mark("name", printable(user_text))

    def _name(self, name: str) -> str:
        return mark("maths", self.text(name)) if self._names_are_symbols else self.text(name)

    def _label(self, label: str) -> str:
        return mark("maths", self.text(label)) if _SYMBOL.fullmatch(label) else self.text(label)

    def _symbol(self, word: str) -> str:
        return mark("maths", word)

    @cached_property
    def _names_are_symbols(self) -> bool:
        """Names are set as maths only if all of them can be, and x1 and x_1 do not both occur."""
        names = self.formula.names.values()
        if not self.textbook or not all(map(_SYMBOL.fullmatch, names)):
            return False
        printed = [re.sub("[_{}]", "", name) for name in names]
        unnamed = [v for v in self.formula.variables if v not in self.formula.names]
        printed += [f"{self.formula.number_prefix}{variable}" for variable in unnamed]
        return len(set(printed)) == len(printed)

    def lit(self, lit: int) -> str:
        self.shown.add(abs(lit))
        return mark("lit", super().lit(lit))

    def raised(self, reason: str) -> str:
        return mark("raised", reason)

    def levelled(self, moment: Moment, lits: Sequence[int], pivot: int = 0) -> str:
        """Write a clause with the level of each literal, as in -5@2, and highlight the pivot."""
        words = self.with_levels(moment, lits, pivot)
        return self.joined_by_or(words) or "the empty clause"

    def with_levels(self, moment: Moment, lits: Sequence[int], pivot: int = 0) -> list[str]:
        """Write each literal with its level. The middle of a long list is left out."""

        def word(lit: int) -> str:
            name = mark("pivot", self.lit(lit)) if abs(lit) == abs(pivot) else self.lit(lit)
            return name + faint(f"@{moment.assigned[abs(lit)].level}")

        head, gap, tail = abridged(lits, MOST_LEVELLED)
        words = [word(lit) for lit in head]
        if gap:
            words += [gap, *map(word, tail)]
        return words
