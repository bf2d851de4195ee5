"""This module reads what a user types at a prompt, such as a place or a breakpoint."""

import re
from collections.abc import Sequence

from sattui.explain.markup import key, mark, plain
from sattui.explain.misleading_numbers import number_warning
from sattui.explain.notation import Notation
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


def is_literal(notation: Notation, text: str) -> bool:
    try:
        notation.read_literal(text)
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
    text = text.strip()
    if _is_clause_and_no_count(notation, text):
        return "clause", notation.read_clause(text)
    # The space may be left out, as in `c3`.
    spaced = re.sub(r"^([A-Za-z]+)(?=[0-9])", r"\1 ", text)
    kind, rest = split_kind(spaced, ("event", "conflict", "decision", "clause"))
    if kind == "clause":
        return kind, notation.read_clause(rest)
    if kind is None and not rest[:1].isdigit():
        examples = f"40, conflict 3, decision 2 or {example_clause(notation)}"
        raise UsageError(f"'{text}' is no place: try {examples}")
    if kind is None or kind == "event":
        return "event", read_count(rest, least=0)
    return kind, read_count(rest)


def _is_clause_and_no_count(notation: Notation, text: str) -> bool:
    """C3 is a clause, but c3 is short for conflict 3, unless the screen calls a clause c3."""
    if not notation.is_clause_name(text):
        return False
    if re.fullmatch(r"[cde][1-9][0-9]*|e0", text):
        return plain(notation.number(notation.read_clause(text))) == text
    return True


def read_breakpoint(notation: Notation, text: str) -> Breakpoint:
    """Read a breakpoint. A bare variable stops at either value, a negated one only at false."""
    kind, rest = split_kind(text, ("variable", "literal", "conflict", "clause"))
    if kind is None and notation.is_clause_name(rest) and not is_literal(notation, rest):
        kind = "clause"
    if kind == "clause":
        return Breakpoint(kind, notation.read_clause(rest))
    if kind == "conflict":
        return Breakpoint(kind, read_count(rest))
    lit = notation.read_literal(rest)
    if kind == "literal" or (kind is None and lit < 0):
        return Breakpoint("literal", lit)
    return Breakpoint("variable", abs(lit))


def breakpoint_text(notation: Notation, point: Breakpoint) -> str:
    """Say when a breakpoint stops the run."""
    if point.kind == "clause":
        return f"{notation.clause_phrase(point.value)} becomes unit or false"
    if point.kind == "conflict":
        return f"conflict {point.value:,}"
    return f"{point.kind} {notation.lit(point.value)} is assigned"


def number_remarks(notation: Notation, typed: str) -> list[str]:
    """Return a warning if a typed number is not the variable that its author probably meant."""
    warning = number_warning(notation.formula, typed) if notation.names else ""
    return [f"{mark('warning', 'warning:')} {notation.text(warning)}"] if warning else []


def example_variable(notation: Notation) -> int:
    """Return a variable of the formula for a prompt to show. A user's own is preferred."""
    formula = notation.formula
    return next((variable for variable in formula.variables if variable not in formula.helpers), 1)


def example_clause(notation: Notation) -> str:
    """Return a clause of the formula as a user would type it at a prompt."""
    last = max(len(notation.formula.clauses) - 1, 0)
    name = plain(notation.number(last))
    return name if notation.is_clause_name(name) else f"clause {name}"


def how_to_negate(notation: Notation, variable: int) -> str:
    """Few keyboards have ¬. Return a sentence that says what to type for it, if it is in use."""
    shown, typed = plain(notation.lit(-variable)), notation.to_type(-variable)
    return "" if shown == typed else f"For {shown}, you can type {key(typed)}."
