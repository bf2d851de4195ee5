"""A term as text. Every inner formula has brackets, so that no rule of precedence is needed."""

from collections.abc import Container

from sattui.explain.markup import mark
from sattui.explain.notation import Notation
from sattui.formula.conversion.parse_tree import Term

SIGNS = {"and": "∧", "or": "∨", "xor": "⊕", "implies": "→", "iff": "↔"}
ASCII_SIGNS = {"and": "&", "xor": "xor", "implies": "->", "iff": "<->"}
MOST_NODES = 2000  # A larger term is written only down to FEW_LEVELS, with FEW_OPERANDS on each.
MOST_LEVELS = 100
FEW_LEVELS = 3
FEW_OPERANDS = 8


def sign_of(notation: Notation, operator: str) -> str:
    if operator == "not":
        return notation.not_sign
    if not notation.ascii:
        return SIGNS[operator]
    return notation.typed_or_sign if operator == "or" else ASCII_SIGNS[operator]


def in_signs(notation: Notation, text: str) -> str:
    """Write the signs of a law, such as `¬A ∨ B`, as this notation writes them."""
    table = {ord(sign): sign_of(notation, operator) for operator, sign in SIGNS.items()}
    return text.translate({**table, ord("¬"): notation.not_sign})


def leaf_text(notation: Notation, term: Term) -> str | None:
    """Write a literal or a constant. Any other term gives None."""
    is_negated = term.operator == "not"
    inner = term.operands[0] if is_negated else term
    if inner.operator == "atom":
        return notation.lit(-inner.variable if is_negated else inner.variable)
    if inner.operator == "true":
        return "false" if is_negated else "true"
    return None


def term_text(
    notation: Notation, whole: Term, now: Term | None = None, named: Container[int] = ()
) -> str:
    """Write `whole`, in which `now` stands out. A helper in `named` replaces its subformula."""
    is_large = whole.size > MOST_NODES or whole.depth > MOST_LEVELS

    def write(term: Term, level: int, in_brackets: bool) -> str:
        text = unmarked(term, level, in_brackets)
        return mark("now", text) if term is now else text

    def unmarked(term: Term, level: int, in_brackets: bool) -> str:
        if term.helper in named:
            return notation.lit(term.helper)
        first = term.operands[0] if term.operands else term
        has_special_operand = term.operator == "not" and (first is now or first.helper in named)
        if not has_special_operand and (leaf := leaf_text(notation, term)):
            return leaf
        if term.operator == "not":
            return notation.not_sign + write(first, level, True)
        if is_large and level == FEW_LEVELS:
            return "(…)"
        shown = term.operands[:FEW_OPERANDS] if is_large else term.operands
        words = [write(operand, level + 1, True) for operand in shown]
        if len(shown) < len(term.operands):
            words.append("…")
        text = f" {sign_of(notation, term.operator)} ".join(words)
        return f"({text})" if in_brackets else text

    return write(whole, 0, False)
