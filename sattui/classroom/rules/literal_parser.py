"""Literals and their reasons as people type them: `-5^3`, `¬x₅`, `rainᴰ`, `a != b^{12}`.

A name may hold almost any sign, so the formula's own names say where a literal ends.
"""

import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from sattui.formula.cnf import NEGATIONS, Formula
from sattui.support.errors import UsageError

_SIGN = re.compile(rf"(?:([{NEGATIONS}])\s*)?")
_ATOM = re.compile(r"\(\s*[\w.']+\s*(?:!=|≠|==?)\s*[\w.']+\s*\)|[\w.']+\s*(?:!=|≠|==?)\s*[\w.']+")
_WORD = re.compile(r"\S*")
_REASON = re.compile(
    r"""(?ix)
    (?: \s* \^ \s* [{(]? (?: c_? (?=[0-9]) )? (?P<typed> [0-9]{1,18} | d | bk | up | p ) [})]?
      | (?P<raised> [⁰¹²³⁴-⁹]{1,18} | [ᴰᵈ] | [ᴮᵇ][ᴷᵏ] | [ᵁᵘ][ᴾᵖ] | [ᴾᵖ] )
    )?
    (?= $ | [\s,;|∨)\]}\#%] | // | \\/ | \.(?:\s|$) )"""
)
_NUMBERED = re.compile(r"(?i)x_?([0-9]+)")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")

Reason = str | int | None  # D, BK, UP or P, a clause's number as it was typed, or left out


class Spelled(NamedTuple):
    lit: int
    reason: Reason
    end: int


class LiteralParser:
    def __init__(self, formula: Formula) -> None:
        self._formula = formula
        self._longest = max(map(len, formula.names.values()), default=0) + 24
        folded: dict[str, list[str]] = {}
        for name in formula.names.values():
            folded.setdefault(name.casefold(), []).append(name)
        self._in_any_case = {key: names[0] for key, names in folded.items() if len(names) == 1}
        self.named = lru_cache(maxsize=100_000)(self._named)

    def read(self, line: str, start: int, with_reason: bool = True) -> Spelled | None:
        """The literal that begins at `start`, if one does."""
        sign = _SIGN.match(line, start)
        assert sign
        start, found = sign.end(), None
        word = _WORD.match(line, start, start + self._longest)
        assert word
        atom = _ATOM.match(line, start) if self._formula.equalities else None
        for end in range(max(word.end(), atom.end() if atom else 0), start, -1):
            if (after := _REASON.match(line, end)) and (lit := self.named(line[start:end])):
                if after.lastgroup and not with_reason:
                    continue
                spelled = Spelled(-lit if sign[1] else lit, _reason(after), after.end())
                if after["typed"]:  # x^2 is x with a reason, even if something is named x^2
                    return spelled
                found = found or spelled
        return found

    def _named(self, word: str) -> int:
        """The literal that an unsigned word stands for, or 0."""
        plain = word.translate(_LOWERED)
        numbered = None if self._formula.names else _NUMBERED.fullmatch(plain)
        guess = numbered[1] if numbered else self._in_any_case.get(plain.casefold(), plain)
        if word[0] not in NEGATIONS:
            for spelling in (word, guess):
                with suppress(UsageError):
                    return self._formula.literal(spelling)
        return 0


def _reason(found: re.Match[str]) -> Reason:
    if not found.lastgroup:
        return None
    text = unicodedata.normalize("NFKC", found[found.lastgroup]).upper()
    return int(text) if text.isdigit() else text
