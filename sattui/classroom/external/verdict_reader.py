"""This module tells whether one line of a solver's output says SAT or UNSAT.

Solvers also print these words in banners and while they debug. So each find has a clarity, and
only the clearest lines of an output count.
"""

import re
from enum import IntEnum
from typing import NamedTuple

LONGEST_VERDICT = 300  # Only this many characters at the start of a line are looked at.


class Clarity(IntEnum):
    HINT = 1  # This is a line such as `yes`, or `*** SAT ***`, which could be a banner.
    SENTENCE = 2  # This is a line such as `The formula is satisfiable`.
    PLAIN = 3  # This is a line such as `SAT` or `Result: SAT`.
    STANDARD = 4  # This is a line such as `s SATISFIABLE`.
    HAS_USERS_TEXT = 5  # The line has the text of --sat or --unsat in it.
    IS_USERS_TEXT = 6


class Verdict(NamedTuple):
    clarity: Clarity
    word: str  # The word is SAT, UNSAT or UNKNOWN.
    rest: str = ""  # This follows the verdict on its line. It may be the model.


_UNSAT = r"un-?sat(?:isfiable|isfied)?|not[ _]sat(?:isfiable)?|insatisfiable"
_SAT = r"sat(?:isfiable)?"
_UNKNOWN = r"unknown|indet(?:erminate)?|undecided|time[ -]?out"
_WORD = rf"(?:(?P<unsat>{_UNSAT})|(?P<sat>{_SAT})|(?P<unknown>{_UNKNOWN}))\b"
# After a verdict may come punctuation, a model or a time, but not a word such as "solver".
_END = (
    r"(?=[\"'.!]*$|[.!]+\s|\s*[,;:(\[{]|\s+[-~¬]?x?\d+(?![.\d])"
    r"|\s+(?:in|after|with|under|by|time)\b)"
)
_LABEL = r"(?:(?:the|final) )?(?:result|answer|status|verdict|output|outcome|solution|formula)"
_SUBJECT = r"(?:(?:the|this) )?(?:(?:given|input|cnf) )?(?:formula|problem|instance|cnf|input|it)"
_YES_OR_NO = r"(?:(?P<sat>yes|true)|(?P<unsat>no|false))\b"
_MODEL = r"(?:satisfying |valid )?(?:solution|model|assignment)s?"

_PATTERNS = [
    (clarity, re.compile(pattern, re.IGNORECASE))
    for clarity, pattern in (
        (Clarity.STANDARD, rf"s\s+{_WORD}"),
        # The DIMACS challenge of 1993 wrote 1 for SAT, 0 for UNSAT and -1 for "not decided".
        (Clarity.STANDARD, r"s\s+cnf\s+(?:(?P<sat>1)|(?P<unsat>0)|(?P<unknown>-1))\b.*"),
        (Clarity.STANDARD, r"s\s+(?:(?P<sat>1)|(?P<unsat>0|-1))$"),
        (Clarity.PLAIN, rf"(?:is[ _])?{_SAT}\s*[:=?]+\s*{_YES_OR_NO}"),
        (Clarity.PLAIN, rf"(?:is[ _])?(?:{_UNSAT})\s*[:=?]+\s*(?:(?P<unsat>yes|true)|no|false)\b"),
        (Clarity.PLAIN, rf"{_WORD}{_END}"),
        (Clarity.PLAIN, rf"(?:{_LABEL}|\S+\.cnf)(?: is)?[\s:=>-]+{_WORD}{_END}"),
        (Clarity.PLAIN, rf"(?:result|answer)\s*[:=]\s*{_YES_OR_NO}$"),
        (Clarity.SENTENCE, rf"{_SUBJECT}(?: \S+)? (?:is|was):? {_WORD}{_END}"),
        (Clarity.SENTENCE, rf".*[,;|]\s*{_LABEL}\s*[:=]\s*{_WORD}{_END}"),
        (Clarity.SENTENCE, rf"(?P<unsat>(?:there is |{_SUBJECT} has )?no {_MODEL})\b"),
        (Clarity.SENTENCE, rf"(?P<sat>(?:a )?{_MODEL} (?:was )?found|found an? {_MODEL})\b"),
        (Clarity.HINT, rf"[^\w%]+{_WORD}\W*$"),
        (Clarity.HINT, rf"{_YES_OR_NO}$"),
        (Clarity.HINT, r"c\s+(?:s\s+)?(?P<unknown>unknown)$"),  # CaDiCaL gives up in a comment.
    )
]
# Nearly all the lines of a long output fail this quick test, which spares them the patterns.
_COULD_BE_VERDICT = re.compile(
    r"(?i)sat|^s\s|unknown|indet|undecided|time[ -]?out|yes|no\b|true|false|found"
)


def read_verdict(line: str, sat_text: str = "", unsat_text: str = "") -> Verdict | None:
    """Return what the line says, or None. The two texts are those of --sat and --unsat."""
    for word, text in (("UNSAT", unsat_text), ("SAT", sat_text)):
        if text and line == text:
            return Verdict(Clarity.IS_USERS_TEXT, word)
    # UNSAT comes first, because its text often holds the other, as "not solved" does.
    for word, text in (("UNSAT", unsat_text), ("SAT", sat_text)):
        if _has_words(line, text):
            return Verdict(Clarity.HAS_USERS_TEXT, word, line.partition(text)[2])
    start = line[:LONGEST_VERDICT]
    if not _COULD_BE_VERDICT.search(start):
        return None
    for clarity, pattern in _PATTERNS:
        if match := pattern.match(start):
            # No group matches in `unsatisfiable: no`, which means SAT.
            word = (match.lastgroup or "sat").upper()
            return Verdict(clarity, word, line[match.end() :])
    return None


def _has_words(line: str, text: str) -> bool:
    """Tell whether `text` stands in the line as whole words. A bare number is too common."""
    if not text or text.lstrip("-").isdigit():
        return False
    return re.search(rf"(?<!\w){re.escape(text)}(?!\w)", line) is not None
