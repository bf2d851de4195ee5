"""This module rewrites the parser's errors for a student: what was expected, and a hint."""

import re

from lark import Token, UnexpectedCharacters, UnexpectedToken

from sattui.formula.logic.grammar import ENDS_OPERAND
from sattui.formula.text.diagnostics import line_start, quoted
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import TURNSTILE_ADVICE
from sattui.support.errors import InputError

# This table maps the text at the place of an error to a hint about what the author probably meant.
_HINTS = {
    r"\|-|therefore": f"this asks a question; {TURNSTILE_ADVICE}",
    r"\\big(wedge|vee)|…|\.\.\.": "write out every part: a pattern is not continued",
    r"\\(re)?newcommand|\\def": "macros are not expanded; write what they stand for",
    r"\\[A-Za-z]": "this LaTeX command is not known; the connectives are \\neg \\land \\lor \\to",
    r"[vV]\b": "for 'or', write | or ∨",
    r"_\s|:\w": "a PDF may give _ for ∨, ^ for ∧ and : for ¬; type those signs again",
    r"\.": "for 'and', write & or ∧",
    r"[,;]": "a comma parts whole formulas; inside brackets, write & or |",
    r"=(?!>)|!=|≠": "= compares two terms; between formulas, write <-> or xor",
    r">>": "write Implies(a, b), or a -> b",
    r"<(?![-=]+>)|>": "the arrows are -> and <->, and there is no arithmetic",
    r"[∀∃]": "quantifiers are not supported",
    r"[↑↓⊼⊽]|(?i:nand|nor)\b": "write Nand(a, b) or Nor(a, b)",
    r"\\(?!/)": "the operators are ~ /\\ \\/ X => <=>, or ! & | ^ -> <->",
}


def syntax_error(
    error: UnexpectedCharacters | UnexpectedToken,
    previous: Token | None,
    allowed: set[str],
    plain: PlainText,
) -> InputError:
    """Turn Lark's `error` into an InputError.

    `previous` is the last token that was accepted, and `allowed` has the types that may follow it.
    """
    text = plain.text
    previous_end = 0
    if previous:
        previous_end = previous.end_pos or 0
    if isinstance(error, UnexpectedCharacters):
        position = error.pos_in_stream or 0
        command = re.compile(r"\\[A-Za-z]+").match(text, position)
        found = command[0] if command else error.char
    else:
        position = error.token.start_pos or 0
        found = str(error.token)
    if not found:  # The text ended too early.
        position = previous_end
    if allowed == {"_EQUAL", "_UNEQUAL"}:
        cause = "expected = or != after this function term; write a predicate P(a) as P(a) = yes"
        return plain.error(position, f"{cause}, or as a variable such as P_a")
    cause = f"expected {_expected(previous, allowed, plain, position)}"
    cause += f", found {quoted(found)}" if found else ", found the end"
    if found and (hint := _hint(text, position)):
        cause += f" ({hint})"
    return plain.error(position, cause)


def _hint(text: str, position: int) -> str | None:
    """Return advice about the likely mistake, or None if there is no advice."""
    line_so_far = text[line_start(text, position) : position + 1]
    if re.match(r"c\s+\w", line_so_far):
        return "outside DIMACS, a comment begins with #"
    for pattern, hint in _HINTS.items():
        if re.compile(pattern).match(text, position):
            return hint
    return None


def _expected(previous: Token | None, allowed: set[str], plain: PlainText, position: int) -> str:
    """Describe what the grammar allows after the token `previous`."""
    kind = previous.type if previous else None
    if allowed == {"WORD", "FUNCTION"}:
        return "the name of a term"
    if allowed == {"_COMMA", "_CLOSE"}:
        return "',' or ')' after the argument of a function"
    if kind not in ENDS_OPERAND:
        return "a variable, a negation or '('"
    opened = []
    for bracket in re.finditer(r"[(\[{}\])]", plain.text[:position]):
        if bracket[0] in "([{":
            opened.append(bracket)
        else:
            opened.pop()
    if not opened:
        return "an operator or the end of the line"
    opening = opened[-1][0]
    closing = {"(": ")", "[": "]", "{": "}"}[opening]
    line = plain.line_at(opened[-1].start())
    return f"an operator, or '{closing}' to close the '{opening}' of line {line}"
