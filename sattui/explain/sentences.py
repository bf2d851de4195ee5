"""These are the parts from which the explanation line builds its sentences."""

from collections.abc import Sequence

from sattui.explain.markup import mark, width
from sattui.explain.notation import Notation

MOST_LISTED = 5
# The explanation has this room in a window that is 80 columns wide.
ROWS = 2
CELLS = 78


def now(text: str) -> str:
    """Highlight the literal or the clause of this step, as the panes do."""
    return mark("now", text)


def now_clause(notation: Notation, clause: int, starts_sentence: bool = False) -> str:
    """Name the clause of this step. Only its name is highlighted, and not the word before it."""
    name = notation.clause(clause)
    return notation.clause_phrase(clause, starts_sentence).removesuffix(name) + now(name)


def bracketed(notation: Notation, lits: Sequence[int]) -> str:
    """Write a clause's first few literals in brackets."""
    words = [notation.lit(lit) for lit in lits[: MOST_LISTED + 1]]
    if len(lits) > len(words):
        words[-1] = f"{len(lits) - MOST_LISTED:,} more"
    return f"({notation.joined_by_or(words)})"


def first_that_fits(*wordings: str) -> str:
    """Return the first wording that fits the explanation's rows, or else the last one."""
    return next((text for text in wordings[:-1] if rows_needed(text) <= ROWS), wordings[-1])


def rows_needed(text: str) -> int:
    """Count the rows that `text` takes when it wraps between words."""
    rows = 1
    used = 0
    for word in text.split(" "):
        if used + width(word) > CELLS:
            rows += 1
            used = 0
        used += width(word) + 1
    return rows
