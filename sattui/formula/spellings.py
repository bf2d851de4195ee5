"""This module finds a variable or a clause under any spelling of its name.

Formula asks here only when a typed word is not exactly one of its names.
"""

import re
from collections.abc import Callable, Mapping

from sattui.formula.text.normalize import normalize_word, spelling_key

_SIGNED = re.compile(r"(?s)(?P<sign>[-~!¬∼]?)\s*(?P<word>.*)")


class Spellings:
    """Spellings knows the names of one formula's variables and the labels of its clauses."""

    def __init__(self, names: Mapping[int, str], labels: Mapping[int, str]) -> None:
        self._variables = _by_key(names, spelling_key)
        self._clauses = _by_key(labels, _label_key)
        self._labelled = {label: clause for clause, label in labels.items()}
        self._has_primes = any("'" in key for key in self._variables)

    def plain(self, typed: str) -> str:
        """Return a typed list of literals without its LaTeX and its typography."""
        return normalize_word(typed)

    def literal(self, typed: str, read_exactly: Callable[[str], int]) -> int:
        """Return the literal that `typed` spells, or 0. `read_exactly` reads a plain word."""
        signed = _SIGNED.fullmatch(normalize_word(typed))
        assert signed  # The pattern matches every text.
        sign = -1 if signed["sign"] else 1
        key = spelling_key(signed["word"])
        if key.endswith("'") and not self._has_primes:  # In Boolean algebra, B' is ¬B.
            sign = -sign
            key = key[:-1]
        elif lit := read_exactly(signed["word"]):
            return sign * lit
        found = self._variables.get(key)
        if found is None:
            return sign * read_exactly(key)
        # If x_2 and x2 are two variables, then a third spelling could mean either.
        return sign * found[0] if len(found) == 1 else 0

    def clause(self, typed: str) -> int | None:
        """Return the one clause whose label `typed` spells, or None."""
        found = self._clauses.get(_label_key(typed), [])
        return found[0] if len(found) == 1 else self._labelled.get(typed)

    def clause_in_series(self, typed: str, stem: str, first: int) -> int | None:
        """Do the same for labels that count up from `first`. Learned clauses go on counting."""
        plain_stem = _label_key(f"{stem}0")[:-1]
        found = re.fullmatch(rf"{re.escape(plain_stem)}([0-9]{{1,19}})", _label_key(typed))
        return int(found[1]) - first if found and int(found[1]) >= first else None


def _label_key(label: str) -> str:
    """Return what all spellings of a label have in common. A keyboard has w for ω."""
    return re.sub(r"^(?:w|omega)(?=\d|$)", "ω", spelling_key(label).lower())


def _by_key(names: Mapping[int, str], key: Callable[[str], str]) -> dict[str, list[int]]:
    numbers: dict[str, list[int]] = {}
    for number, name in names.items():
        numbers.setdefault(key(name), []).append(number)
    return numbers
