"""This module warns of formulas that are valid, but may not mean what their author meant."""

import re

from lark import Token

from sattui.formula.logic.circuit import Circuit
from sattui.formula.logic.grammar import depth_after
from sattui.formula.text.diagnostics import Diagnostics, quoted
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import NAME

# These operators bind less tightly than 'and'.
_LOOSER_THAN_AND = {"_OR", "_XOR", "IMPLIES", "_IFF"}


class WrappedAndFinder:
    """A WrappedAndFinder finds an 'and' at a line break that does not join the whole lines.

    `a | b &` with `c | d` on the next line looks like two clauses, but means `a | (b & c) | d`.
    """

    def __init__(self) -> None:
        self._places_to_warn_of: list[int] = []
        self._depth = 0  # This is the number of open brackets.
        # These two describe the current formula, outside all brackets.
        self._wrapped_at: int | None = None
        self._has_looser_operator = False

    def see(self, previous: Token | None, token: Token) -> None:
        """Look at the next token of the text."""
        if token.type == "_BREAK":
            self._end_formula()
        elif previous and self._depth == 0:
            if token.type in _LOOSER_THAN_AND:
                self._has_looser_operator = True
            wraps_at_and = previous.line != token.line and "_AND" in (previous.type, token.type)
            if wraps_at_and and self._wrapped_at is None:
                self._wrapped_at = previous.start_pos
        self._depth = depth_after(token, self._depth)

    def warn(self, plain: PlainText, diagnostics: Diagnostics) -> None:
        """Give the warning, if one is needed. Call this after the last token."""
        self._end_formula()
        if self._places_to_warn_of:
            message = (
                "the 'and' between this line and the next joins only its two neighbours, "
                "not the whole lines; to join those, leave it out or add brackets"
            )
            line = plain.line_at(self._places_to_warn_of[0])
            diagnostics.warn(line, message, len(self._places_to_warn_of))

    def _end_formula(self) -> None:
        if self._wrapped_at is not None and self._has_looser_operator:
            self._places_to_warn_of.append(self._wrapped_at)
        self._wrapped_at = None
        self._has_looser_operator = False


class CommaFinder:
    """A CommaFinder finds a comma between literals, as in `a, b -> c` or in the clause `a, b`.

    A single line such as `p, p -> q` is a usual list of formulas, so it gets no warning.
    """

    def __init__(self) -> None:
        self._has_several_lines = False
        self._comma: Token | None = None  # Only literals stand before this comma on its line.
        self._only_literals = True
        self._found: Token | None = None

    def see(self, token: Token) -> None:
        """Look at the next token of the text."""
        if token.type == "_BREAK" and token != ",":
            self._has_several_lines = True
            self._end_literals()
            self._comma = None
            self._only_literals = True
        elif token.type == "_BREAK":
            self._comma = token if self._only_literals else None
        elif token.type not in ("WORD", "_NOT"):
            if token.type == "IMPLIES":
                self._end_literals()
            self._only_literals = False

    def warn(self, plain: PlainText, diagnostics: Diagnostics) -> None:
        """Give the warning, if one is needed. Call this after the last token."""
        self._end_literals()
        if self._found and self._has_several_lines:
            message = "this comma parts two formulas that must both be true"
            line = plain.line_at(self._found.start_pos or 0)
            diagnostics.warn(line, f"{message}; inside one formula, write & or |")

    def _end_literals(self) -> None:
        if self._only_literals:
            self._found = self._found or self._comma


def warn_of_caret(plain: PlainText, diagnostics: Diagnostics) -> None:
    """Warn that ^ means xor. An author who never writes a sign for 'and' may have meant ∧."""
    text = plain.text
    if "^" not in text or re.search(r"[∧&]|/\\|(?i:\band\b)", text):
        return
    has_signs_of_logic = re.search(r"[∨¬→⇒]|\\/|(?<![<=])=>|(?<![<-])->|(?i:\bor\b)", text)
    joins_clauses = "|" in text and re.search(r"\)\s*\^\s*\(", text)
    if has_signs_of_logic or joins_clauses:
        line = plain.line_at(text.index("^"))
        diagnostics.warn(line, "^ is read as xor; for 'and', write & or ∧")


def warn_of_lone_equality(plain: PlainText, circuit: Circuit, diagnostics: Diagnostics) -> None:
    """Warn of `x = p ∨ q`. One equality alone can always hold, so it is hardly ever meant."""
    if len(circuit.equalities) != 1:
        return
    has_variables = len(circuit.atoms) > 1
    value = re.search(r"=\s*[01]\s*\Z", plain.text)
    start = re.match(rf"\s*({NAME})\s*=\s*({NAME})(?![\w(]| \()", plain.text)
    if value and has_variables:
        message = "this = compares two terms; a formula must be true anyway, so leave out '= 1'"
        diagnostics.warn(plain.line_at(value.start()), f"{message}, or negate it for '= 0'")
    elif start and plain.text.count(start[1]) == 1 and (has_variables or start[1] in "Fφϕψ"):
        atom = quoted(f"{start[1]} = {start[2]}")
        message = f"{atom} is read as an equality of two terms; to name the formula, write :="
        diagnostics.warn(plain.line_at(start.start(1)), f"{message}, and for 'iff', write <->")
