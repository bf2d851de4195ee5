"""These sections explain the helper variables, and the variables that are shown by number."""

from collections.abc import Iterator

from sattui.explain.export.blocks import Block, Heading, Paragraph, listing_of
from sattui.explain.export.print_notation import PrintNotation
from sattui.explain.markup import plain
from sattui.formula.logic.subformula import subformula


def variable_notes(notation: PrintNotation) -> Iterator[Block]:
    """Explain the variables that `notation` has written so far."""
    if helpers := sorted(notation.shown.intersection(notation.formula.helpers)):
        yield Heading("Helper variables")
        yield Paragraph("Each stands for a part of the formula.")
        yield listing_of([("", f"{notation.lit(v)} is {_meaning(notation, v)}") for v in helpers])
    if numbered := sorted(notation.shown.intersection(notation.by_number)):
        yield Heading("Variables shown by number")
        yield Paragraph("These names are too long, or have characters that the font lacks.")
        rows = [(f"{notation.lit(v)}:", notation.text(notation.by_number[v])) for v in numbered]
        yield listing_of(rows)


def _meaning(notation: PrintNotation, helper: int) -> str:
    """Write the subformula that a helper variable stands for."""
    return notation.text(subformula(notation.formula, helper, lambda lit: plain(notation.lit(lit))))
