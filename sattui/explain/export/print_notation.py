"""This module adapts the notation for printed documents."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from sattui.explain.export.blocks import abridged
from sattui.explain.markup import faint, mark
from sattui.explain.notation import Notation
from sattui.support.strings import printable
from sattui.timeline.moment import Moment

MOST_LEVELLED = 100


@dataclass
class PrintNotation(Notation):
    """This notation gives users' text the role `name`, so that a format can escape it."""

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
        return cls(formula, notation.first_clause_number, notation.names, by_number=by_number)

    def text(self, user_text: str) -> str:
        return mark("name", printable(user_text))

    def lit(self, lit: int) -> str:
        self.shown.add(abs(lit))
        return mark("lit", super().lit(lit))

    def raised(self, reason: str) -> str:
        return mark("raised", reason)

    def levelled(self, moment: Moment, lits: Sequence[int], pivot: int = 0) -> str:
        """Write each literal with its level, as in -5@2, and highlight the pivot."""

        def word(lit: int) -> str:
            name = mark("pivot", self.lit(lit)) if abs(lit) == abs(pivot) else self.lit(lit)
            return name + faint(f"@{moment.assigned[abs(lit)].level}")

        head, gap, tail = abridged(lits, MOST_LEVELLED)
        words = [word(lit) for lit in head]
        if gap:
            words += [gap, *map(word, tail)]
        return " ".join(words) or "the empty clause"
