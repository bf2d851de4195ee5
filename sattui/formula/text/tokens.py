"""This module defines the names, numbers and comments that the readers share."""

import re
from bisect import bisect_right
from collections.abc import Container, Mapping, Sequence
from itertools import takewhile

from sattui.formula.cnf import LARGEST_VARIABLE
from sattui.formula.text.diagnostics import Diagnostics, leading_comment, shortened

# A name is a letter followed by letters, digits, primes and indices.
# These are all names: rain, x1, p', q_{1,2}, on[a][b], door.open
NAME = r"[^\W\d](?:[\w'′’]|\.(?=\w)|\{[\w,.+-]+\}|\[[\w,.+-]+\])*"
NOT = "-~!¬∼"
KEYWORDS = {"not", "and", "or", "xor", "implies", "iff", "true", "false"}
MAX_NESTING = 1000
TOO_DEEP = f"the formula is nested more than {MAX_NESTING:,} deep, which is the limit"

# Both readers give these two causes in their errors.
NO_SUCH_NUMBER = f"a variable's number is between 1 and {LARGEST_VARIABLE}"
MIXED_NAMES_AND_NUMBERS = "variables are either all named or all numbered"

_COMMENT = re.compile(r"(?:#|//).*")
_OPENING_LENGTH = 20_000  # The opening comment is looked for in this many characters.
_TOO_MANY_DIGITS = 100  # The length is checked first, because int() refuses a very long number.
_OWN_LINE_COMMENT = re.compile(r"(?m)^[ \t]*(?:#+|//+)(.*)")
_RULER = re.compile(r"^[-=*#~_+/%─═]{2,}|[-=*#~_+/%─═]{2,}$")
_LETTER = re.compile(r"[^\W\d_]")
_MAX_HEADING_LENGTH = 200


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


def comment_lines(text: str, variables: Container[str]) -> dict[int, str]:
    """Return, by line number, the comments that have a line of their own and are not clauses."""
    comments = {}
    line = 1
    counted_to = 0
    for comment in _OWN_LINE_COMMENT.finditer(text):
        line += text.count("\n", counted_to, comment.start())
        counted_to = comment.start()
        if not _is_commented_out(comment[1], variables):
            comments[line] = comment[1].strip()
    return comments


def _is_commented_out(comment: str, variables: Container[str]) -> bool:
    """Return whether `comment` is a clause or a formula that its author has switched off."""
    words = re.findall(NAME, comment)
    known = [word for word in words if word in variables or re.fullmatch(r".[\d_]*", word)]
    others = [word for word in words if word.lower() not in KEYWORDS]
    if known and len(known) >= len(others):
        return True
    has_operator = re.search(rf"(?<![^\s(])[{NOT}]\w|[&|∧∨→↔]|[-=]>", comment) is not None
    return has_operator and bool(known) and len(known) >= len(others) - 1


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
    words = " ".join(_RULER.sub("", line[: 2 * _MAX_HEADING_LENGTH]) for line in lines).split()
    return shortened(" ".join(words), _MAX_HEADING_LENGTH)


def opening_lines(text: str) -> range:
    """Return the numbers of the lines that `opening_comment` takes its text from."""
    start = text[:_OPENING_LENGTH]
    first = start[: len(start) - len(start.lstrip())].count("\n") + 1
    lines = (line.strip() for line in start.lstrip().split("\n"))
    return range(first, first + len(list(takewhile(_COMMENT.match, lines))))


def variable_number(digits: str) -> int | None:
    """Return the variable that `digits` stands for, or None if the number is out of range."""
    if len(digits) < _TOO_MANY_DIGITS and 0 < int(digits) <= LARGEST_VARIABLE:
        return int(digits)
    return None
