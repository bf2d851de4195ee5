"""What named clauses and formulas have in common: names, numbers and comments."""

import re
from itertools import takewhile

from sattui.formula.cnf import LARGEST_VARIABLE
from sattui.formula.text.diagnostics import leading_comment

# A letter, then letters, digits, primes and indices: rain, x1, p', q_{1,2}, on[a][b], door.open
NAME = r"[^\W\d](?:[\w'′’]|\.(?=\w)|\{[\w,.+-]+\}|\[[\w,.+-]+\])*"
NOT = "-~!¬∼"
KEYWORDS = {"not", "and", "or", "xor", "implies", "iff", "true", "false"}

_COMMENT = re.compile(r"(?:#|//).*")


def without_comments(text: str) -> str:
    """`text` with its comments blanked out, so that everything else keeps its position."""
    return _COMMENT.sub(lambda comment: " " * len(comment[0]), text)


def opening_comment(text: str) -> str:
    lines = (line.strip() for line in text[:20_000].lstrip().split("\n"))
    return leading_comment(line.lstrip("#/") for line in takewhile(_COMMENT.match, lines))


def variable_number(digits: str) -> int | None:
    """The variable that a word of digits stands for, if there can be one."""
    return int(digits) if len(digits) < 100 and 0 < int(digits) <= LARGEST_VARIABLE else None


NO_SUCH_NUMBER = f"a variable's number is between 1 and {LARGEST_VARIABLE}"
MIXED = "variables are either all named or all numbered"
