"""This module defines the names, numbers and comments of named clauses and logic formulas."""

import re
from itertools import takewhile

from sattui.formula.cnf import LARGEST_VARIABLE
from sattui.formula.text.diagnostics import Diagnostics, leading_comment

# A name is a letter followed by letters, digits, primes and indices.
# These are all names: rain, x1, p', q_{1,2}, on[a][b], door.open
NAME = r"[^\W\d](?:[\w'′’]|\.(?=\w)|\{[\w,.+-]+\}|\[[\w,.+-]+\])*"
NOT = "-~!¬∼"
KEYWORDS = {"not", "and", "or", "xor", "implies", "iff", "true", "false"}

# Both readers give these two causes in their errors.
NO_SUCH_NUMBER = f"a variable's number is between 1 and {LARGEST_VARIABLE}"
MIXED_NAMES_AND_NUMBERS = "variables are either all named or all numbered"

_COMMENT = re.compile(r"(?:#|//).*")
_OPENING_LENGTH = 20_000  # The opening comment is looked for in this many characters.
_TOO_MANY_DIGITS = 100  # The length is checked first, because int() refuses a very long number.


def without_comments(text: str) -> str:
    """Return `text` with spaces in place of its comments, so that all else keeps its position."""
    return _COMMENT.sub(lambda comment: " " * len(comment[0]), text)


def refuse_empty(uncommented: str, diagnostics: Diagnostics) -> None:
    """Raise InputError if nothing is left of a text once its comments are removed."""
    if not uncommented.strip():
        raise diagnostics.error(None, "there is no formula: it is empty, or has only comments")


def opening_comment(text: str) -> str:
    """Return the comment lines at the start of `text`, without their markers."""
    lines = (line.strip() for line in text[:_OPENING_LENGTH].lstrip().split("\n"))
    comment_lines = takewhile(_COMMENT.match, lines)
    return leading_comment(line.lstrip("#/") for line in comment_lines)


def variable_number(digits: str) -> int | None:
    """Return the variable that `digits` stands for, or None if the number is out of range."""
    if len(digits) < _TOO_MANY_DIGITS and 0 < int(digits) <= LARGEST_VARIABLE:
        return int(digits)
    return None
