"""This module detects the format of a text. The content decides; the extension breaks a tie."""

import re

from sattui.formula.text.tokens import KEYWORDS
from sattui.support.lazy_pattern import lazy_pattern

_HEADER = lazy_pattern(
    r"(?im)^[ \t]*p(cnf\b|[ \t]+(cnf\b|inccnf|sat \d|([a-z+]+[ \t]+)?\d+[ \t]+\d))"
)
# This pattern finds two numbers side by side, or a line from a format similar to DIMACS.
# No line of a logic formula begins in either way.
_DIMACS_LINE = lazy_pattern(
    r"(?m)^[ \t]*([-+]?\d+[ \t]+(0[ \t]+)?[-+]?[1-9]|[ahex][ \t]+-?[1-9]|x-?\d+[ \t]+-?[1-9])"
)
# This pattern finds a line with a single number, which a 0 may follow.
_NUMBERS_LINE = lazy_pattern(r"(?m)^[ \t]*[-+]?\d+([ \t]+0)?[ \t]*$")
_DIMACS_COMMENT = lazy_pattern(r"(?m)^[ \t]*[cC%].*")
# This pattern finds a sign that no DIMACS file has, on a line that has no comment.
_FOREIGN_SIGN = r"(?m)^[^\n%cCp~¬!;:{\[(\\∨∧$•]*[~¬!;:{\[(\\∨∧$•]"
# This pattern finds what only a logic formula has: an operator sign, a keyword, the X of xor after
# a number, or a double negation.
_OPERATOR = lazy_pattern(
    r"[&|^()=<>/\\∧∨⊕⊻→←↔⇒⇐⇔⟶⟷⟹⟺≡≠⊤⊢⊨∴]"
    rf"|(?<![\w.])(?i:{'|'.join(sorted(KEYWORDS))})(?![\w.'\[])"
    r"|(?<!\w)\d+\s*X\s*[-~\d]|[-~!¬][ \t]*[-~!¬⊥]"
)


def is_dimacs(text: str, source: str) -> bool:
    """Return whether `text`, which comes from the file `source`, is DIMACS."""
    # The usual spelling of the header is tried first, because it needs no pattern to be compiled.
    if text.startswith("p cnf ") or "\np cnf " in text or _HEADER.search(text):
        return True
    text = re.sub(r"(?:#|//).*", " ", text)
    if _DIMACS_LINE.search(text):
        return not re.search(_FOREIGN_SIGN, text)
    suffixes = _suffixes(source)
    # A line that begins with c could be in any format, so such lines are looked at last.
    other_lines = _DIMACS_COMMENT.sub("", text)
    if _NUMBERS_LINE.search(other_lines):
        if _OPERATOR.search(other_lines) or re.search(_FOREIGN_SIGN, other_lines):
            return False
        # Single numbers are a conjunction in a .for file, but one clause in DIMACS.
        zeros = re.findall(r"(?<!\S)0(?!\S)", other_lines)
        could_be_formula = other_lines == text and len(zeros) <= 1
        suggests_dimacs = len(zeros) > 0 or ".cnf" in suffixes
        prefers_formula = ".for" in suffixes or not suggests_dimacs
        return not (could_be_formula and prefers_formula)
    return ".cnf" in suffixes and all(_reads_as_comment(line) for line in text.split("\n"))


def is_logic(text: str, source: str) -> bool:
    """Return whether `text` is a logic formula, and not named clauses. It has no comments."""
    if _OPERATOR.search(text):
        return True
    if _NUMBERS_LINE.search(text) and not re.search(r"[,;□]|\w[ \t]+[-~!¬]?[^\W0]", text):
        return True
    return ".for" in _suffixes(source) and re.search(r"\w[ \t]+X[ \t]", text) is not None


def _suffixes(source: str) -> set[str]:
    """Return the last two suffixes, because a name may end in .cnf.gz."""
    # This import is late because it is slow, and a file with a header never needs it.
    from pathlib import PurePath

    return {suffix.lower() for suffix in PurePath(source).suffixes[-2:]}


def _reads_as_comment(line: str) -> bool:
    """Return whether `line` is blank or a DIMACS comment, and not about a variable named c."""
    words = line.split(maxsplit=2)
    if not words:
        return True
    if words[0] not in ("c", "C"):
        return False
    if len(words) == 1:
        return True
    return not _OPERATOR.match(words[1]) and not re.match(r"->|[-~!¬]\w", words[1])
