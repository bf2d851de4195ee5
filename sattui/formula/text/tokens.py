"""This module defines the names, numbers and comments that the readers share."""

from bisect import bisect_right
from collections.abc import Container, Mapping, Sequence

from sattui.formula.text.diagnostics import shortened
from sattui.support.lazy_pattern import lazy_pattern

# A name is a letter followed by letters, digits, primes and indices.
# These are all names: rain, x1, p', q_{1,2}, on[a][b], door.open, B1,2
NAME = r"[^\W\d](?:[\w'′’]|\.(?=\w)|(?<=[0-9]),(?=[0-9])|\{[\w,.+-]+\}|\[[\w,.+-]+\])*"
NOT = "-~!¬∼"
KEYWORDS = {"not", "and", "or", "xor", "implies", "iff", "true", "false"}
LARGEST_VARIABLE = 2**63 - 1
MAX_NESTING = 1000
TOO_DEEP = f"the formula is nested more than {MAX_NESTING:,} deep, which is the limit"

# Several modules use these sentences in their messages.
NO_SUCH_NUMBER = f"a variable's number is between 1 and {LARGEST_VARIABLE}"
MIXED_NAMES_AND_NUMBERS = "variables are either all named or all numbered"
TURNSTILE_ADVICE = (
    "to ask whether B follows from A, write (A) & ~(B): it follows if the result is UNSAT"
)

_TOO_MANY_DIGITS = 100  # The length is checked first, because int() refuses a very long number.
_RULER_SIGNS = "-=*#~_+/%─═"
_LETTER = lazy_pattern(r"[^\W\d_]")
_MAX_HEADING_LENGTH = 200


def find_headings(
    comments: Mapping[int, str], clause_lines: Sequence[int], opening: Container[int]
) -> dict[int, str]:
    """Return the heading of each clause that has comments before it.

    `comments` maps line numbers to texts, and `clause_lines` gives each clause's first line. The
    comments on the lines in `opening` describe the whole file.
    """
    parts: dict[int, list[str]] = {}
    for line, comment in comments.items():
        clause = bisect_right(clause_lines, line)
        if clause < len(clause_lines) and line not in opening and _LETTER.search(comment):
            parts.setdefault(clause, []).append(comment)
    if parts and 0 not in parts:
        # The later groups have headings. So a single line just above the first group is one too.
        last, before_last = (comments.get(clause_lines[0] - up, "") for up in (1, 2))
        if _LETTER.search(last) and not _LETTER.search(before_last):
            parts = {0: [last], **parts}
    return {clause: _heading(lines) for clause, lines in parts.items()}


def _heading(lines: list[str]) -> str:
    """Join the lines of a comment, without the rulers around them."""
    words = " ".join(_without_rulers(line[: 2 * _MAX_HEADING_LENGTH]) for line in lines).split()
    return shortened(" ".join(words), _MAX_HEADING_LENGTH)


def _without_rulers(line: str) -> str:
    """A ruler is two or more of the signs at either end of the line."""
    for rest_of in (str.lstrip, str.rstrip):
        rest = rest_of(line, _RULER_SIGNS)
        if len(line) - len(rest) >= 2:
            line = rest
    return line


def variable_number(digits: str) -> int | None:
    """Return the variable that `digits` stands for, or None if the number is out of range."""
    if len(digits) < _TOO_MANY_DIGITS and 0 < int(digits) <= LARGEST_VARIABLE:
        return int(digits)
    return None
