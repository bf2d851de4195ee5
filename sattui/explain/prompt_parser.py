"""This module reads what a user types at a prompt, such as a place or a breakpoint."""

import re
from collections.abc import Sequence

from sattui.explain.notation import Notation
from sattui.formula.cnf import Formula
from sattui.support.errors import UsageError
from sattui.timeline.breakpoints import Breakpoint


def split_kind(text: str, kinds: Sequence[str]) -> tuple[str | None, str]:
    """Split `conflict 3`, or `con 3`, into its kind and the rest.

    If several kinds start with the typed word, the first of them is taken.
    """
    word, _, rest = text.strip().partition(" ")
    if rest.strip():
        for kind in kinds:
            if kind.startswith(word.lower()):
                return kind, rest.strip()
    return None, text.strip()


def is_literal(formula: Formula, text: str) -> bool:
    try:
        formula.literal(text)
    except UsageError:
        return False
    return True


def read_count(text: str, least: int = 1) -> int:
    """Read a whole number that is at least `least`. It may have commas, as in 1,000."""
    if not re.fullmatch(r"[0-9][0-9,]{0,18}", text) or int(text.replace(",", "")) < least:
        raise UsageError(f"'{text}' is not a number from {least} up")
    return int(text.replace(",", ""))


def read_place(notation: Notation, text: str) -> tuple[str, int]:
    """Read an event, conflict, decision or clause with its number. A bare number is an event."""
    # The space may be left out, as in `c3`.
    spaced = re.sub(r"^([A-Za-z]+)(?=[0-9])", r"\1 ", text.strip())
    kind, rest = split_kind(spaced, ("event", "conflict", "decision", "clause"))
    if kind == "clause":
        return kind, notation.read_clause(rest)
    if kind is None and not rest[:1].isdigit():
        raise UsageError(f"'{text}' is no place: try 40, conflict 3, decision 2 or clause 12")
    if kind is None or kind == "event":
        return "event", read_count(rest, least=0)
    return kind, read_count(rest)


def read_breakpoint(notation: Notation, text: str) -> Breakpoint:
    """Read a breakpoint. A bare variable stops at either value, a negated one only at false."""
    kind, rest = split_kind(text, ("variable", "literal", "conflict", "clause"))
    if kind == "clause":
        return Breakpoint(kind, notation.read_clause(rest))
    if kind == "conflict":
        return Breakpoint(kind, read_count(rest))
    lit = notation.formula.literal(rest)
    if kind == "literal" or (kind is None and lit < 0):
        return Breakpoint("literal", lit)
    return Breakpoint("variable", abs(lit))


def breakpoint_text(notation: Notation, point: Breakpoint) -> str:
    """Say when a breakpoint stops the run."""
    if point.kind == "clause":
        return f"clause {notation.clause(point.value)} becomes unit or false"
    if point.kind == "conflict":
        return f"conflict {point.value:,}"
    return f"{point.kind} {notation.lit(point.value)} is assigned"
