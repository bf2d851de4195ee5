"""The notation for print. Users' text has the role `name`, so that each format can escape it."""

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
    by_number: dict[int, str] = field(default_factory=dict)  # names that the format cannot set
    shown: set[int] = field(default_factory=set)  # the variables that have been written so far

    @classmethod
    def like(cls, notation: Notation, can_set: Callable[[str], bool] | None) -> "PrintNotation":
        formula, by_number = notation.formula, {}
        if can_set and notation.names:
            by_number = {v: name for v, name in formula.names.items() if not can_set(name)}
            kept = {v: name for v, name in formula.names.items() if v not in by_number}
            formula = replace(formula, names=kept)
        first, names = notation.first_clause_number, notation.names
        return cls(formula, first, names, by_number=by_number)

    def text(self, users: str) -> str:
        return mark("name", printable(users))

    def lit(self, lit: int) -> str:
        self.shown.add(abs(lit))
        return mark("lit", super().lit(lit))

    def raised(self, reason: str) -> str:
        return mark("raised", reason)

    def levelled(self, moment: Moment, lits: Sequence[int], pivot: int = 0) -> str:
        """Each literal with its level, as in -5@2."""

        def word(lit: int) -> str:
            name = mark("pivot", self.lit(lit)) if abs(lit) == abs(pivot) else self.lit(lit)
            return name + faint(f"@{moment.assigned[abs(lit)].level}")

        head, gap, tail = abridged(lits, MOST_LEVELLED)
        words = filter(None, [*map(word, head), gap, *map(word, tail)])
        return " ".join(words) or "the empty clause"
