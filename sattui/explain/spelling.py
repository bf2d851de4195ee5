"""A file's names and labels are shown only where they cannot be taken for something else.

In ASCII, é is written `\\xe9`, which could be the name of another variable. A clause may have
the label of another clause, or the name of a variable. Such a variable or clause is shown by
its number.
"""

import re
from functools import cached_property

from sattui.formula.cnf import Formula
from sattui.support.lazy_pattern import lazy_pattern
from sattui.support.strings import printable

_ENDS_IN_A_LEVEL = lazy_pattern(r".+@[0-9]+[\])]?")


def in_ascii(text: str) -> str:
    """Write each character that ASCII lacks as an escape, such as `\\xe9`."""
    return text.encode("ascii", "backslashreplace").decode()


class Spelling:
    """The names and labels of one formula that can be shown and read back."""

    def __init__(self, formula: Formula, ascii: bool) -> None:
        self._formula = formula
        self._ascii = ascii

    def name(self, variable: int) -> str | None:
        """Return the name of a variable, or None if it has none that can be shown."""
        name = self._formula.names.get(variable)
        if name is None or name.isascii() or not self._ascii:
            return name
        return name if self._escaped_literals.get(in_ascii(name)) == variable else None

    def label(self, clause: int) -> str | None:
        """Return the label of a clause, or None if it has none that can be shown."""
        label = self._formula.clause_label(clause)
        if not label:
            return None
        shown = self._shown(label)
        if shown in self._shown_names or self._looks_like_a_literal.fullmatch(shown):
            return None
        return label if self._clause_shown_as.get(shown, clause) == clause else None

    def escaped_literal(self, word: str) -> int | None:
        """Return the literal whose name in ASCII is `word`, if that name has escapes."""
        return self._escaped_literals.get(word) if "\\" in word else None

    def labelled_clause(self, text: str) -> int | None:
        """Return the clause that has this label, which may be written with escapes."""
        if text in self._clause_shown_as:
            return self._clause_shown_as[text]
        # The labels of learned clauses go on from the file's own, so they start as the first does.
        stem = self._formula.labels.get(0, "").rstrip("0123456789")
        shown_stem = self._shown(stem)
        if text.startswith(shown_stem):
            text = stem + text.removeprefix(shown_stem)
        return self._formula.labelled_clause(text)

    @cached_property
    def level_sign(self) -> str:
        """The sign before a level. It has a space before it if a name such as a@1 exists."""
        names = self._formula.names.values()
        return " @" if any(map(_ENDS_IN_A_LEVEL.fullmatch, names)) else "@"

    def _shown(self, text: str) -> str:
        return in_ascii(printable(text)) if self._ascii else printable(text)

    @cached_property
    def _shown_names(self) -> set[str]:
        return set(map(self._shown, self._formula.names.values()))

    @cached_property
    def _looks_like_a_literal(self) -> re.Pattern[str]:
        return re.compile(
            rf"{self._formula.number_prefix}[0-9]+|[-~¬].*|{_ENDS_IN_A_LEVEL.pattern}"
        )

    @cached_property
    def _clause_shown_as(self) -> dict[str, int]:
        """If several clauses have one label, the first of them keeps it."""
        clauses: dict[str, int] = {}
        for clause, label in sorted(self._formula.labels.items()):
            clauses.setdefault(self._shown(label), clause)
        return clauses

    @cached_property
    def _escaped_literals(self) -> dict[str, int]:
        theory = self._formula.theory
        taken = set(self._formula.names.values())
        literals: dict[str, int] = {}
        for variable, name in self._formula.names.items():
            if in_ascii(name) in taken:
                continue
            literals.setdefault(in_ascii(name), variable)
            if theory and (negated_atom := theory.negated_name(variable)):
                literals.setdefault(in_ascii(negated_atom), -variable)
        return literals
