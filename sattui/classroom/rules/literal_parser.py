"""Reads literals and their reasons as people type them: `-5^3`, `¬x₅`, `rainᴰ`, `b^{12}`.

A name may contain almost any character, so only the formula's own names can show where a literal
ends.
"""

import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from sattui.formula.cnf import NEGATIONS, Formula
from sattui.support.errors import UsageError

_SIGN = re.compile(rf"(?:([{NEGATIONS}])\s*)?")
_WORD = re.compile(r"\S*")
# This matches an optional reason, typed (^3) or raised (³). A separator must follow it.
_REASON = re.compile(
    r"""(?ix)
    (?: \s* \^ \s* [{(]? (?: c_? (?=[0-9]) )? (?P<typed> [0-9]{1,18} | d | bk | up | p ) [})]?
      | (?P<raised> [⁰¹²³⁴-⁹]{1,18} | [ᴰᵈ] | [ᴮᵇ][ᴷᵏ] | [ᵁᵘ][ᴾᵖ] | [ᴾᵖ] )
    )?
    (?= $ | [\s,;:=@^*|│&/\\()\[\]{}⟩\#%∨∧·•†→⇒⟹⟶↦←‖∥] | -+> | <- | _[cdω] | \.(?:\s|$) )"""
)
_NUMBERED = re.compile(r"(?i)x_?([0-9]+)")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")

# A typed literal may be this much longer than the longest name: it may be a number, for example.
_EXTRA_LENGTH = 24

# A reason is "D", "BK", "UP", "P", or a clause's number as it was typed. None means no reason.
Reason = str | int | None


class ParsedLiteral(NamedTuple):
    """A literal, its reason, and the index in the line just after them."""

    lit: int
    reason: Reason
    end: int


class LiteralParser:
    """Reads the literals of one formula. `numbered` gives bare numbers another meaning."""

    def __init__(self, formula: Formula, numbered: Mapping[int, int] | None = None) -> None:
        self._formula = formula
        self._numbered = {str(number): variable for number, variable in (numbered or {}).items()}
        self._names = set(formula.names.values())
        self._longest = max(map(len, formula.names.values()), default=0) + _EXTRA_LENGTH
        folded: dict[str, list[str]] = {}
        for name in formula.names.values():
            folded.setdefault(name.casefold(), []).append(name)
        # A name may be typed in any case, unless another name differs from it only in case.
        self._in_any_case = {key: names[0] for key, names in folded.items() if len(names) == 1}
        self.named = lru_cache(maxsize=100_000)(self._named)

    def read(self, line: str, start: int, with_reason: bool = True) -> ParsedLiteral | None:
        """Return the literal that begins at `start`, or None if none begins there.

        The longest name wins, except that x^2 is x with a reason even if something is named x^2.
        """
        sign = _SIGN.match(line, start)
        assert sign  # The pattern also matches the empty text.
        start = sign.end()
        longest = None
        for end in range(self._furthest_end(line, start), start, -1):
            after = _REASON.match(line, end)
            if not after:
                continue
            lit = self.named(line[start:end])
            reason = _reason(after)
            if not lit or (reason is not None and not with_reason):
                continue
            parsed = ParsedLiteral(-lit if sign[1] else lit, reason, after.end())
            if after["typed"]:
                return parsed
            if longest is None:
                longest = parsed
        return longest

    def is_name(self, word: str) -> bool:
        """Tell whether `word` is a variable's name, spelled exactly as the formula spells it."""
        return word in self._names

    def _furthest_end(self, line: str, start: int) -> int:
        """Return how far a name that begins at `start` can reach. An atom may contain spaces."""
        word = _WORD.match(line, start, start + self._longest)
        assert word  # The pattern also matches the empty text.
        theory = self._formula.theory
        if theory and (atom := theory.atom_pattern.match(line, start)):
            return max(word.end(), atom.end())
        return word.end()

    def _named(self, word: str) -> int:
        """Return the literal that a word without a sign stands for, or 0 if there is none."""
        if word[0] in NEGATIONS:
            return 0
        if word in self._numbered:
            return self._numbered[word]
        # A name may be typed with or without the braces of x_{1}. Those of {x1} are not its own.
        has_other_braces = word[0] == "{" or word.count("{") != word.count("}")
        if has_other_braces and not self.is_name(word):
            return 0
        plain = word.translate(_LOWERED)
        numbered = _NUMBERED.fullmatch(plain)
        if numbered and not self._formula.names:
            guess = numbered[1]
        else:
            guess = self._in_any_case.get(plain.casefold(), plain)
        for spelling in (word, guess):
            with suppress(UsageError):
                return self._formula.literal(spelling)
        return 0


def _reason(found: re.Match[str]) -> Reason:
    """Return the reason in a match of _REASON. NFKC turns raised characters into plain ones."""
    if not found.lastgroup:
        return None
    text = unicodedata.normalize("NFKC", found[found.lastgroup]).upper()
    return int(text) if text.isdigit() else text
