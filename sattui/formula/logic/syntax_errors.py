"""The parser's complaints in a student's words: what was expected, and the likely slip."""

import re

from lark import Token, UnexpectedCharacters, UnexpectedToken

from sattui.formula.text.diagnostics import Diagnostics, line_at, quoted
from sattui.formula.text.tokens import NAME
from sattui.support.errors import InputError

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
    report: Diagnostics,
) -> InputError:
    """`previous` is the last token that the parser accepted."""
    end = (previous.end_pos or 0) if previous else 0
    if isinstance(error, UnexpectedCharacters):
        position, found = error.pos_in_stream or 0, error.char
    else:
        position, found = error.token.start_pos or 0, str(error.token)
    if not found:
        position = end
    if found == "(" and previous and re.fullmatch(NAME, previous) and position == end:
        return report.error_at(text, previous.start_pos or 0, _FUNCTION.format(previous[:40]))
    expected = _expected(previous, text, position)
    cause = f"expected {expected}, found {quoted(found) if found else 'the end'}"
    hint = next((hint for signs, hint in _HINTS.items() if found in signs), None)
    if re.match(r"c\s+\w", text[text.rfind("\n", 0, position) + 1 : position + 1]):
        hint = "outside DIMACS, a comment begins with #"
    return report.error_at(text, position, f"{cause} ({hint})" if hint else cause)


def _expected(previous: Token | None, text: str, position: int) -> str:
    kind = previous.type if previous else None
    if kind in ("_EQUAL", "_UNEQUAL"):
        return "the name of a term"
    if kind not in ("WORD", "_CLOSE", "_TRUE", "_FALSE"):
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
