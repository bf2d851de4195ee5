"""This module warns of formulas that are valid, but may not mean what their author meant."""

import re

from lark import Token

from sattui.formula.logic.grammar import depth_after
from sattui.formula.text.diagnostics import Diagnostics, line_at

# These operators bind less tightly than 'and'.
_LOOSER_THAN_AND = {"_OR", "_XOR", "IMPLIES", "_IFF"}


class WrappedAndFinder:
    """A WrappedAndFinder finds an 'and' at a line break that does not join the whole lines.

    `a | b &` with `c | d` on the next line looks like two clauses, but means `a | (b & c) | d`.
    """

    def __init__(self) -> None:
        self._lines_to_warn_of: list[int] = []
        self._depth = 0  # This is the number of open brackets.
        # These two describe the current formula, outside all brackets.
        self._wrapped_line: int | None = None
        self._has_looser_operator = False

    def see(self, previous: Token | None, token: Token) -> None:
        """Look at the next token of the text."""
        if token.type == "_BREAK":
            self._end_formula()
        elif previous and self._depth == 0:
            if token.type in _LOOSER_THAN_AND:
                self._has_looser_operator = True
            wraps_at_and = previous.line != token.line and "_AND" in (previous.type, token.type)
            if wraps_at_and and self._wrapped_line is None:
                self._wrapped_line = previous.line
        self._depth = depth_after(token, self._depth)

    def warn(self, diagnostics: Diagnostics) -> None:
        """Give the warning, if one is needed. Call this after the last token."""
        self._end_formula()
        if self._lines_to_warn_of:
            message = (
                "the 'and' between this line and the next joins only its two neighbours, "
                "not the whole lines; to join those, leave it out or add brackets"
            )
            diagnostics.warn(self._lines_to_warn_of[0], message, len(self._lines_to_warn_of))

    def _end_formula(self) -> None:
        if self._wrapped_line is not None and self._has_looser_operator:
            self._lines_to_warn_of.append(self._wrapped_line)
        self._wrapped_line = None
        self._has_looser_operator = False


def warn_of_caret(text: str, diagnostics: Diagnostics) -> None:
    """Warn that ^ means xor. An author who writes ∨ but never ∧ may have typed ^ for ∧."""
    if "^" in text and re.search(r"∨|\\/", text) and not re.search(r"[∧&]|/\\", text):
        diagnostics.warn(
            line_at(text, text.index("^")), "^ is read as xor; for 'and', write & or ∧"
        )
