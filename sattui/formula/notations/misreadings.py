"""This module warns of text that can be read, but probably not as its author meant it.

Each warning says how the text was read, and how to write the other meaning.
"""

import re
from collections import Counter

from sattui.formula.cnf import Formula
from sattui.formula.notations.labels import CLAUSE_LIKE, FORMULA_LIKE
from sattui.formula.text.diagnostics import Diagnostics, quoted
from sattui.formula.text.normalize import spelling_key
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import NAME, TURNSTILE_ADVICE

# Text in the Symbol font arrives as these letters when it is pasted.
_SYMBOL_FONT = re.compile(r"(?<!\w)[ÚÙÞÛ](?!\w)|[®«]|(?<!\w)Ø(?:[A-Z]|[a-z]\d*\b| ?\()|\w[ÚÙ]Ø")
_SYMBOL_FONT_ADVICE = (
    "this looks like signs of the Symbol font that were pasted as letters;"
    " write ¬ for Ø, ∨ for Ú, ∧ for Ù, → for Þ and ®, and ↔ for Û and «"
)
_DEFINITION = re.compile(rf"\s*(?P<name>{NAME})\s*(?P<sign>≡|[⇔⟺]|<=>)")
_JOINED_BY_V = re.compile(r"[A-Z]\d*(?:v[A-Z]\d*)+|[pq]v[qr]|[a-z]\d+(?:v[a-z]\d+)+")
_CONSTANTS = {"T": "true", "F": "false", "tt": "true", "ff": "false"}
_NEIGHBOURS = {"T": {"S", "U"}, "F": {"E", "G"}}  # Beside these, T and F are just the next letter.


def refuse_foreign_signs(plain: PlainText) -> None:
    """Name the likely cause of any error in `plain`, even if the reader stopped before it."""
    if letter := _SYMBOL_FONT.search(plain.text):
        raise plain.error(letter.start(), _SYMBOL_FONT_ADVICE) from None
    if sign := re.search(r"[⊢⊨∴]|\|=", plain.text):
        cause = f"{sign[0]} asks a question, and is no part of a formula; {TURNSTILE_ADVICE}"
        raise plain.error(sign.start(), cause) from None


def warn_of_misreadings(plain: PlainText, formula: Formula, diagnostics: Diagnostics) -> None:
    """Give every warning that applies. `formula` is what was read from `plain`."""
    names = [name for variable, name in formula.names.items() if variable not in formula.helpers]
    # The reader's own warnings come last, because a misreading is often their cause.
    readers_warnings, diagnostics.warnings = diagnostics.warnings, ()
    for check in _CHECKS:
        if found := check(plain.text, names):
            position, message = found
            diagnostics.warn(plain.line_at(position), message)
    diagnostics.warnings += readers_warnings


Finding = tuple[int, str] | None  # A finding is a position in the text, and a message.


def _twins(text: str, names: list[str]) -> Finding:
    first_with_key: dict[str, str] = {}
    for name in names:
        first = first_with_key.setdefault(spelling_key(name), name)
        if first != name:
            message = f"{quoted(first)} and {quoted(name)} are read as two different variables"
            return _position(name, text), f"{message}; if they are one, spell it in one way"
    return None


def _capitals(text: str, names: list[str]) -> Finding:
    """Find X1 beside x1. A word processor makes the first letter of a line a capital."""
    capitals = [name for name in names if name[0].isupper()]
    if not capitals or not {name[0].lower() + name[1:] for name in capitals} <= set(names):
        return None
    if not set(capitals).isdisjoint(re.findall(NAME, re.sub(rf"(?m)^[ \t]*{NAME}", "", text))):
        return None
    name = capitals[0]
    pair = f"{quoted(name)} and {quoted(name[0].lower() + name[1:])}"
    message = f"{pair} are read as two different variables; if they are one, spell it in one way"
    return _position(name, text), message


def _joined_by_v(text: str, names: list[str]) -> Finding:
    for name in names:
        if _JOINED_BY_V.fullmatch(name):
            message = f"{quoted(name)} is read as one name; for 'or', put spaces around the v"
            return _position(name, text), message
    return None


def _constants(text: str, names: list[str]) -> Finding:
    suspects = [
        name
        for name in names
        if name in _CONSTANTS and _NEIGHBOURS.get(name, set()).isdisjoint(names)
    ]
    capitals = [name for name in names if len(name) == 1 and name.isupper()]
    if not suspects or (len(suspects) == 1 and (len(capitals) > 1 or _definition(text, names))):
        return None
    if len(suspects) == 1:
        reading = f"{suspects[0]} is read as a variable, not as a constant; for the constant"
    else:
        reading = f"{' and '.join(suspects)} are read as variables; for the constants"
    constants = " and ".join(_CONSTANTS[name] for name in suspects)
    return _position(suspects[0], text), f"{reading}, write {constants}"


def _symbol_font(text: str, _names: list[str]) -> Finding:
    found = _SYMBOL_FONT.search(text)
    return (found.start(), _SYMBOL_FONT_ADVICE) if found else None


def _turnstile(text: str, _names: list[str]) -> Finding:
    """In `a|-b` the minus negates b, unless the text writes its other negations differently."""
    found = re.search(r"\|-\s", text)
    if not found and len(re.findall(r"-(?!>)", text)) == 1 and re.search("[~¬!]", text):
        found = re.search(r"\|-", text)
    return (found.start(), f"|- is read as 'or not'; {TURNSTILE_ADVICE}") if found else None


def _definition(text: str, names: list[str]) -> Finding:
    found = _DEFINITION.match(text)
    if not found or Counter(re.findall(NAME, text))[found["name"]] > 1:
        return None
    name, sign = found["name"], found["sign"]
    is_greek = bool(FORMULA_LIKE.fullmatch(name)) and not name.isascii()
    if not (is_greek or (sign == "≡" and (FORMULA_LIKE.fullmatch(name) or len(names) > 3))):
        return None
    reading = f"{quoted(name)} is read as a variable, and {sign} as 'if and only if'"
    return found.start("name"), f"{reading}; to name the formula, write = in place of {sign}"


def _bare_labels(text: str, names: list[str]) -> Finding:
    """Find clauses that begin with C1, C2 and so on, which occur nowhere else."""
    if not names or not CLAUSE_LIKE.fullmatch(names[0]):
        return None
    rows = [words for line in text.split("\n") if (words := line.split())]
    uses = Counter(re.findall(NAME, text))
    if len(rows) < 2 or not all(
        len(row) > 1 and CLAUSE_LIKE.fullmatch(row[0]) and uses[row[0]] == 1 for row in rows
    ):
        return None
    if all(CLAUSE_LIKE.fullmatch(name) for name in names) or re.search(r"[^\w\s~¬!,-]", text):
        return None
    message = f"{quoted(names[0])} is read as a variable; if it is a label, write a colon after it"
    return _position(names[0], text), message


_CHECKS = (
    _twins,
    _capitals,
    _joined_by_v,
    _constants,
    _symbol_font,
    _turnstile,
    _definition,
    _bare_labels,
)


def _position(name: str, text: str) -> int:
    found = re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text)
    return found.start() if found else 0
