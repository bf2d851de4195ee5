"""A picture's legend explains the signs that are in view, as many as it has room for."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sattui.explain.markup import faint, plain, width

GAP = "  "
FOUND = "\x00"  # In a wording, this stands for the text that the pattern's first group has found.


class Sign(NamedTuple):
    """Something in a picture that needs a word of explanation."""

    pattern: str  # This regular expression finds the sign in the picture's rows.
    wordings: Sequence[str]  # The fullest comes first.


def sign(glyph: str, *meanings: str, pattern: str = "") -> Sign:
    """Explain a styled `glyph`. Without a `pattern`, the picture is searched for the glyph."""
    wordings = [f"{glyph} {faint(meaning)}" for meaning in meanings]
    return Sign(pattern or re.escape(plain(glyph)), wordings)


def explained(signs: Iterable[Sign], rows: Iterable[str], cells: int) -> str:
    """Write the legend of `rows`. The first signs get the room first."""
    text = plain("\n".join(rows))
    entries = []
    for pattern, wordings in signs:
        if not (found := re.search(pattern, text)):
            continue
        for wording in wordings:
            entry = wording.replace(FOUND, found[1]) if found.lastindex else wording
            if width(entry) <= cells:
                entries.append(entry)
                cells -= width(entry) + len(GAP)
                break
    return GAP.join(entries)
