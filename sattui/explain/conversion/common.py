"""The first and the last step of a conversion, which all the methods share."""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.explain.conversion.term_text import term_text
from sattui.explain.markup import Line, faint, table
from sattui.explain.notation import Notation
from sattui.explain.shown_step import ShownStep, clause_text
from sattui.formula.cnf import Formula
from sattui.formula.conversion.parse_tree import Term
from sattui.support.strings import plural

MOST_LISTED = 100


class ConversionStep(NamedTuple):
    """A step in words, and what its parse tree shows."""

    shown: ShownStep
    part: Term | None = None  # The step works on this part of the formula.
    now: Term | None = None  # This node of the part stands out.


def first_step(notation: Notation, parts: Sequence[Term], plan: str) -> ConversionStep:
    """Show the formula. `plan` says what the method will do with it."""
    if len(parts) == 1:
        lines = [Line(term_text(notation, parts[0]))]
    else:
        plan += f" The {len(parts):,} parts must all be true, so each is converted on its own."
        listed = enumerate(parts[:MOST_LISTED], 1)
        lines = table((faint(f"part {n}"), term_text(notation, part)) for n, part in listed)
        lines += _how_many_more(len(parts))
    return ConversionStep(ShownStep("The formula", plan, lines))


def last_step(notation: Notation, result: Formula, sentence: str) -> ConversionStep:
    size = plural(len(result.clauses), "clause")
    if result.helpers:
        size += f", with {plural(len(result.helpers), 'helper')}"
    listed = enumerate(result.clauses[:MOST_LISTED])
    lines = table((notation.number(n), clause_text(notation, lits)) for n, lits in listed)
    lines += _how_many_more(len(result.clauses))
    return ConversionStep(ShownStep(f"Result: {size}", sentence, lines))


def _how_many_more(count: int) -> list[Line]:
    return [Line(faint(f"and {count - MOST_LISTED:,} more"))] if count > MOST_LISTED else []


def part_name(parts: Sequence[Term], index: int) -> str:
    return "the formula" if len(parts) == 1 else f"part {index + 1:,}"
