"""Formulas that parse, but perhaps not as their author meant."""

import re

from lark import Token

from sattui.formula.text.diagnostics import Diagnostics, line_at

_LOOSER_THAN_AND = {"_OR", "_XOR", "IMPLIES", "_IFF"}


class Wraps:
    """Finds `a | b &` with `c | d` on the next line: it looks like two clauses, and is not."""

    def __init__(self) -> None:
        self._lines: list[int] = []
        self._depth = 0
        self._wrapped_at: int | None = None
        self._has_looser = False

    def see(self, previous: Token | None, token: Token) -> None:
        if token.type == "_BREAK":
            self._end_formula()
        elif previous and not self._depth:
            self._has_looser |= token.type in _LOOSER_THAN_AND
            if previous.line != token.line and "_AND" in (previous.type, token.type):
                self._wrapped_at = self._wrapped_at or previous.line
        self._depth += (token.type == "_OPEN") - (token.type == "_CLOSE")

    def warn(self, report: Diagnostics) -> None:
        self._end_formula()
        if self._lines:
            message = (
                "the 'and' between this line and the next joins only its two neighbours, "
                "not the whole lines; to join those, leave it out or add brackets"
            )
            report.warn(self._lines[0], message, len(self._lines))

    def _end_formula(self) -> None:
        if self._wrapped_at and self._has_looser:
            self._lines.append(self._wrapped_at)
        self._wrapped_at, self._has_looser = None, False


def warn_of_caret(text: str, report: Diagnostics) -> None:
    """Whoever writes ∨ and never ∧ may have typed ^ for it."""
    if "^" in text and re.search(r"∨|\\/", text) and not re.search(r"[∧&]|/\\", text):
        report.warn(line_at(text, text.index("^")), "^ is read as xor; for 'and', write & or ∧")
