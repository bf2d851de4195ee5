"""The subformula that a helper variable stands for, spelled out as far as there is room."""

from collections.abc import Callable, Mapping

from sattui.formula.cnf import Formula, Helper
from sattui.formula.logic.circuit import Gate

_SIGNS = {"and": "∧", "or": "∨", "xor": "⊕", "implies": "→", "iff": "↔", "not": "¬", "…": "…"}
_ASCII = {"and": "&", "or": "|", "xor": "^", "implies": "->", "iff": "<->", "not": "!", "…": "..."}
MOST_DEPTH = 30


def subformula(
    formula: Formula,
    helper: int,
    name: Callable[[int], str],
    *,
    width: int = 200,
    depth: int = MOST_DEPTH,
    ascii_only: bool = False,
) -> str:
    """What the variable `helper` stands for, in at most `width` characters.

    Inner helpers are opened level by level while the text fits, down to `depth` levels. The
    rest, and the user's variables, are shown by `name(lit)`, which must show the sign too.
    """
    return spell(formula.helpers, helper, name, width, depth, _ASCII if ascii_only else _SIGNS)


def spell(
    helpers: Mapping[int, Helper | Gate],
    helper: int,
    name: Callable[[int], str],
    width: int,
    depth: int = MOST_DEPTH,
    signs: Mapping[str, str] = _ASCII,
) -> str:
    def whole(variable: int, levels: int) -> str:
        gate = helpers[variable]
        parts = (operand(lit, levels - 1) for lit in gate.operands[:width])
        return f" {signs[gate.operator]} ".join(parts) if gate.operands else "true"

    def operand(lit: int, levels: int) -> str:
        if abs(lit) in helpers and helpers[abs(lit)].operator == "true":
            return "true" if lit > 0 else "false"
        if abs(lit) not in helpers or not levels:
            return name(lit)
        return f"{signs['not'] * (lit < 0)}({whole(abs(lit), levels)})"

    text = whole(helper, 1)
    if len(text) > width:
        return (text[: max(width - len(signs["…"]), 0)] + signs["…"])[:width]
    for levels in range(2, min(depth, MOST_DEPTH) + 1):
        deeper = whole(helper, levels)
        if len(deeper) > width or deeper == text:
            break
        text = deeper
    return text
