"""This module reads the format of Knuth's SAT programs.

Each line is a clause, ~ negates a name, and a line that begins with `~ ` is a comment. A name may
be any word, such as 3.1 or 2a.
"""

import re
from pathlib import PurePath

from sattui.formula.cnf import Formula, is_name
from sattui.formula.normalize_clauses import normalize_clauses
from sattui.formula.text.diagnostics import Diagnostics, leading_comment, quoted
from sattui.formula.text.tokens import KEYWORDS, find_headings, variable_number

_COMMENT = re.compile(r"(?m)^~(?:[ \t].*)?$")
_LITERAL = re.compile(r"~?\w[!-}]*")
_ONLY_KNUTHS_NAME = re.compile(r"(?<!\S)~?[0-9]+(?:[A-WYZa-z]|\.\w)")


def is_knuth(text: str, diagnostics: Diagnostics) -> bool:
    """Return whether `text` is in Knuth's format, and cannot be meant as named clauses.

    Among named clauses, `~ a b` means ¬a ∨ b. So a comment must look like a sentence.
    """
    if "~" not in text:
        return False
    comments = list(_COMMENT.finditer(text))
    if not comments and not _ONLY_KNUTHS_NAME.search(text):
        return False
    literals = set(_COMMENT.sub("", text).split())
    names = {literal.removeprefix("~") for literal in literals}
    if not literals or not all(map(_LITERAL.fullmatch, literals)):
        return False
    if any(name.lower() in KEYWORDS or re.search(r"[&|^()\\]|[-=]>|[:.]$", name) for name in names):
        return False
    if any(re.search(r",(?![1-9])", name) for name in names):
        return False  # These commas part the literals of named clauses.
    if not comments:
        return all(re.fullmatch(r"~?[\w.]+", literal) for literal in literals)
    is_sat_file = ".sat" in PurePath(diagnostics.source).suffixes[-2:]
    has_long_names = any(len(name) > 2 and name.isalpha() for name in names)
    has_negations = any(literal.startswith("~") for literal in literals)
    # This many new words make a comment. More are needed if they could well be variables.
    enough = 3 if has_long_names or not has_negations else 2
    if is_sat_file:
        enough = 1
    if any(_is_sentence(comment[0], names, enough) for comment in comments):
        return True
    if has_negations:
        line = text.count("\n", 0, comments[0].start()) + 1
        message = "this line is read as a clause; if it is a comment in Knuth's format,"
        diagnostics.warn(line, f"{message} begin it with # or give --input-format knuth")
    return False


def _is_sentence(comment: str, names: set[str], enough: int) -> bool:
    """Return whether `comment` has `enough` words that are not variables, or cannot be a clause."""
    words = comment[1:].split()
    if re.search(r"[&|∧∨→]|[-=]>|\\/|/\\", comment) and not re.search(r"\w\w +\w\w", comment):
        return False  # This is a logic formula that begins with a negation.
    if "~" in words or re.search(r"\w,\w|[ ,]0$", comment):
        return False  # This is a clause, with more negations, with commas, or with a final 0.
    new_words = [word for word in words if re.match(r"[^\W\d]{2}", word) and word not in names]
    new_words = [word for word in new_words if word.lower() not in KEYWORDS]
    has_number = any(word.isdigit() and word != "0" for word in words)
    cannot_be_clause = has_number or re.search(r":|\w\(", comment) is not None
    return not words or len(new_words) >= (1 if cannot_be_clause else enough)


def parse_knuth(text: str, diagnostics: Diagnostics) -> Formula:
    """Read `text` in Knuth's format."""
    comments = {}
    rows = {}
    for number, line in enumerate(text.split("\n"), 1):
        if _COMMENT.match(line):
            comments[number] = line[1:].strip()
        elif words := line.split():
            rows[number] = words
    if not rows:
        raise diagnostics.error(None, "there is no formula: it is empty, or has only comments")
    variables = _number_variables(rows, diagnostics)
    written = (
        tuple(-variables[word[1:]] if word[0] == "~" else variables[word] for word in words)
        for words in rows.values()
    )
    lines = list(rows)
    opening = [line for line in comments if line < lines[0]]
    return Formula(
        normalize_clauses(written, lines, diagnostics),
        names=_names(variables),
        comment=leading_comment(comments[line] for line in opening),
        headings=find_headings(comments, lines, set(opening)),
    )


def _number_variables(rows: dict[int, list[str]], diagnostics: Diagnostics) -> dict[str, int]:
    """Number the variables in order of appearance. If all are numbers, they keep them."""
    variables: dict[str, int] = {}
    for line, words in rows.items():
        for word in words:
            name = word.removeprefix("~")
            if name not in variables and not (name and is_name("x" + name) and name[0] != "~"):
                raise diagnostics.error(line, f"expected a name or ~name, found {quoted(word)}")
            variables.setdefault(name, len(variables) + 1)
    if all(re.fullmatch("[1-9][0-9]*", name) and variable_number(name) for name in variables):
        return {name: int(name) for name in variables}
    return variables


def _names(variables: dict[str, int]) -> dict[int, str]:
    """Return the names for the screen. One such as 3.1 gets a letter in front, as in x3.1."""
    if all(name == str(variable) for name, variable in variables.items()):
        return {}
    odd = [name for name in variables if not is_name(name)]
    prefix = "x"
    while any(prefix + name in variables for name in odd):
        prefix += "x"
    return {v: name if is_name(name) else prefix + name for name, v in variables.items()}
