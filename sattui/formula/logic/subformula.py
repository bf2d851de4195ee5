"""This module writes out the subformula that a helper variable stands for."""

from collections.abc import Callable, Mapping

from sattui.formula.cnf import Formula, Helper
from sattui.formula.logic.circuit import Gate

_SIGNS = {"and": "∧", "or": "∨", "xor": "⊕", "implies": "→", "iff": "↔", "not": "¬", "…": "…"}
_ASCII = {"and": "&", "or": "|", "xor": "^", "implies": "->", "iff": "<->", "not": "!", "…": "..."}
MAX_DEPTH = 30


def subformula(
    formula: Formula,
    helper: int,
    name: Callable[[int], str],
    *,
    width: int = 200,
    depth: int = MAX_DEPTH,
    ascii_only: bool = False,
) -> str:
    """Return what the variable `helper` stands for, in at most `width` characters.

    Inner helpers are replaced by their subformulas, level by level, while the text fits and for at
    most `depth` levels. All other literals are shown by `name(lit)`, which must show the sign too.
    """
    return spell(formula.helpers, helper, name, width, depth, _ASCII if ascii_only else _SIGNS)


def spell(
    helpers: Mapping[int, Helper | Gate],
    helper: int,
    name: Callable[[int], str],
    width: int,
    depth: int = MAX_DEPTH,
    signs: Mapping[str, str] = _ASCII,
) -> str:
    """Do the work of `subformula`, for the helpers of a Formula or the gates of a Circuit."""

    def gate_text(variable: int, levels: int) -> str:
        gate = helpers[variable]
        if not gate.operands:
            return "true"
        # More than `width` operands can never fit, so the others are not spelled.
        parts = [operand_text(lit, levels - 1) for lit in gate.operands[:width]]
        return f" {signs[gate.operator]} ".join(parts)

    def operand_text(lit: int, levels: int) -> str:
        variable = abs(lit)
        if variable not in helpers:
            return name(lit)
        if helpers[variable].operator == "true":
            return "true" if lit > 0 else "false"
        if levels == 0:
            return name(lit)
        negation = signs["not"] if lit < 0 else ""
        return f"{negation}({gate_text(variable, levels)})"

    text = gate_text(helper, 1)
    if len(text) > width:
        ellipsis = signs["…"]
        room = max(width - len(ellipsis), 0)
        return (text[:room] + ellipsis)[:width]
    for levels in range(2, min(depth, MAX_DEPTH) + 1):
        deeper = gate_text(helper, levels)
        if len(deeper) > width or deeper == text:
            break
        text = deeper
    return text
