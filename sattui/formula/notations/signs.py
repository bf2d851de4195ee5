"""These patterns and functions are shared by the modules that rewrite a notation."""

import re

from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import KEYWORDS, MAX_NESTING, NAME, NOT, TOO_DEEP

OPERATOR_WORDS = KEYWORDS - {"not", "true", "false"}
AND = r"∧|&&?|/\\|\b(?i:and)\b"
OPERAND_START = r"(?:[\w(\[{~¬∼⊤⊥□]|[-!](?![-=>]))"
# An operator that is written with letters does not begin an operand.
OPERAND = rf"(?!(?:[vVX]|(?i:{'|'.join(sorted(OPERATOR_WORDS))}))\s|0\s*\Z){OPERAND_START}"
# This pattern finds an operator that stands between two formulas, or between two terms.
BINARY_OPERATOR = re.compile(
    r"[&|^=<>/\\∧∨⊕⊻→←↔⇒⇐⇔⟶⟷⟹⟺≡≠]"
    rf"|(?<![\w.])(?i:{'|'.join(sorted(OPERATOR_WORDS))})(?![\w.'\[])"
)
# This pattern divides a text into words, line ends and single signs.
TOKEN = re.compile(rf"(?P<word>{NAME}|[0-9]+)|\n|\S")
NEGATION = re.compile(rf"[{NOT}](?![-=>])|\b(?i:not)\b")
CLOSING = {"(": ")", "[": "]", "{": "}"}


def matching_brackets(plain: PlainText) -> dict[int, int]:
    """Map the position of each opening bracket to that of its closing bracket.

    The brackets of an index, as in on[a], are part of a name and are left out.
    """
    closed = {}
    opened: list[re.Match[str]] = []
    for token in TOKEN.finditer(plain.text):
        if token[0] in CLOSING:
            opened.append(token)
            if len(opened) > MAX_NESTING:
                raise plain.error(token.start(), TOO_DEEP)
        elif token[0] in CLOSING.values():
            if not opened:
                raise plain.error(token.start(), f"this '{token[0]}' closes no bracket")
            opening = opened.pop()
            if CLOSING[opening[0]] != token[0]:
                line = plain.line_at(opening.start())
                wanted = f"'{CLOSING[opening[0]]}' to close the '{opening[0]}' of line {line}"
                raise plain.error(token.start(), f"expected {wanted}, found '{token[0]}'")
            closed[opening.start()] = token.start()
    if opened:
        raise plain.error(opened[-1].start(), f"this '{opened[-1][0]}' is never closed")
    return closed


def ends_in_operand(text: str) -> bool:
    """Return whether a formula could end where `text` ends."""
    last = re.search(r"\w+\Z|[)\]}'⊤⊥□]\Z", text[-9:])
    if last is None or last[0] in ("v", "X") or last[0].lower() == "not":
        return False
    return not BINARY_OPERATOR.match(last[0])


def end_of_previous(text: str, position: int) -> int:
    """Return the position just after the last visible character before `position`, or 0."""
    while position > 0 and text[position - 1].isspace():
        position -= 1
    return position
