"""This module rewrites the parser's errors for a student: what was expected, and a hint."""

import re

from lark import Token, UnexpectedCharacters, UnexpectedToken

from sattui.formula.logic.grammar import ENDS_OPERAND
from sattui.formula.text.diagnostics import Diagnostics, line_at, line_start, quoted
from sattui.formula.text.tokens import NAME
from sattui.support.errors import InputError

_MAX_NAME_SHOWN = 40
# This table maps unexpected signs to a hint about what the author probably meant.
_HINTS = {
    ("v", "V", "+"): "for 'or', write | or ∨; mind that ^ means xor",
    ("*", ".", "·"): "for 'and', write & or ∧",
    (",", ";"): "formulas are parted by a line break or &; clauses as sets take braces",
    ("=", "==", "!=", "≠"): "= compares two terms; between formulas, write <-> or xor",
    ("<", ">"): "the arrows are -> and <->, and there is no arithmetic",
    ("[", "]", "{", "}"): "formulas are grouped with round brackets",
    ("∀", "∃"): "quantifiers are not supported",
    ("\\",): "the operators are ~ /\\ \\/ X => <=>, or ! & | ^ -> <->",
}
_FUNCTION = (
    "function terms such as {}(...) are not supported: "
    "sattui has equality between plain names, and no congruence closure"
)


def syntax_error(
    error: UnexpectedCharacters | UnexpectedToken,
    previous: Token | None,
    text: str,
    diagnostics: Diagnostics,
) -> InputError:
    """Turn Lark's `error` into an InputError. `previous` is the last token that was accepted."""
    previous_end = 0
    if previous:
        previous_end = previous.end_pos or 0
    if isinstance(error, UnexpectedCharacters):
        position = error.pos_in_stream or 0
        found = error.char
    else:
        position = error.token.start_pos or 0
        found = str(error.token)
    if not found:  # The text ended too early.
        position = previous_end
    if found == "(" and previous and re.fullmatch(NAME, previous) and position == previous_end:
        # A name with a bracket directly after it is a function term, such as f(a).
        cause = _FUNCTION.format(previous[:_MAX_NAME_SHOWN])
        return diagnostics.error_at(text, previous.start_pos or 0, cause)
    expected = _expected(previous, text, position)
    found_text = quoted(found) if found else "the end"
    cause = f"expected {expected}, found {found_text}"
    hint = _hint(found, text, position)
    if hint:
        cause += f" ({hint})"
    return diagnostics.error_at(text, position, cause)


def _hint(found: str, text: str, position: int) -> str | None:
    """Return advice about the likely mistake, or None if there is no advice."""
    line_so_far = text[line_start(text, position) : position + 1]
    if re.match(r"c\s+\w", line_so_far):
        return "outside DIMACS, a comment begins with #"
    for signs, hint in _HINTS.items():
        if found in signs:
            return hint
    return None


def _expected(previous: Token | None, text: str, position: int) -> str:
    """Describe what the grammar allows after the token `previous`."""
    kind = previous.type if previous else None
    if kind in ("_EQUAL", "_UNEQUAL"):
        return "the name of a term"
    if kind not in ENDS_OPERAND:
        return "a variable, a negation or '('"
    opened = []
    for bracket in re.finditer("[()]", text[:position]):
        if bracket[0] == "(":
            opened.append(bracket.start())
        else:
            opened.pop()
    if opened:
        return f"an operator, or ')' to close the '(' of line {line_at(text, opened[-1])}"
    return "an operator or the end of the line"
