"""Which format a text is in. The content decides, and the extension only breaks a tie."""

import re
from pathlib import PurePath

from sattui.formula.formats.named_clauses import SETS
from sattui.formula.text.tokens import KEYWORDS, without_comments

_HEADER = re.compile(
    r"(?im)^[ \t]*p(cnf\b|[ \t]+(cnf\b|inccnf|sat \d|([a-z+]+[ \t]+)?\d+[ \t]+\d))"
)
# Two literals side by side, or a line from one of DIMACS's relatives: no formula begins so.
_DIMACS_LINE = re.compile(
    r"(?m)^[ \t]*([-+]?\d+[ \t]+(0[ \t]+)?[-+]?[1-9]|[ahex][ \t]+-?[1-9]|x-?\d+[ \t]+-?[1-9])"
)
_NUMBERS_LINE = re.compile(r"(?m)^[ \t]*[-+]?\d+([ \t]+0)?[ \t]*$")
_DIMACS_COMMENT = re.compile(r"(?m)^[ \t]*[cC%].*")
_OPERATOR = re.compile(
    rf"[&|^()=<>/\\∧∨⊕⊻→↔⇒⇔⟶⟷⟹⟺≡≠⊤]|(?<![\w.])(?i:{'|'.join(sorted(KEYWORDS))})(?![\w.'\[])"
    r"|(?<!\w)\d+\s*X\s*[-~\d]|[-~!¬][ \t]*[-~!¬⊥]"
)


def detect(text: str, source: str) -> str:
    if _HEADER.search(text):
        return "dimacs"
    text = without_comments(text)
    if SETS.match(text):
        return "clauses"
    if _DIMACS_LINE.search(text):
        return "dimacs"
    suffixes = {suffix.lower() for suffix in PurePath(source).suffixes[-2:]}
    sure = _DIMACS_COMMENT.sub("", text)  # a line that begins with c could be in any format
    if _OPERATOR.search(sure):
        return "formula"
    if _NUMBERS_LINE.search(sure):
        # Lone numbers are a conjunction in a .for file, and one clause in DIMACS.
        zeros = re.findall(r"(?<!\S)0(?!\S)", sure)
        could_be_formula = sure == text and len(zeros) <= 1
        prefers_formula = ".for" in suffixes or not (zeros or ".cnf" in suffixes)
        return "formula" if could_be_formula and prefers_formula else "dimacs"
    if ".cnf" in suffixes and all(map(_reads_as_comment, text.split("\n"))):
        return "dimacs"
    if _OPERATOR.search(text) or (".for" in suffixes and re.search(r"\w[ \t]+X[ \t]", text)):
        return "formula"
    return "clauses"


def _reads_as_comment(line: str) -> bool:
    marker, word, *_ = [*line.split(maxsplit=2), "", ""]
    return (
        marker in ("", "c", "C")
        and not _OPERATOR.match(word)
        and not re.match("->|[-~!¬]\\w", word)
    )
