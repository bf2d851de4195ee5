"""This package writes a run as a document.

handout.py, question_sheet.py and refutation_sheet.py say what a document holds, and each format has
a module that writes it.
"""

from collections.abc import Sequence

from sattui.explain.export import dot, latex, latex_text, markdown
from sattui.explain.export.blocks import Block, Heading
from sattui.explain.export.handout import handout
from sattui.explain.export.print_notation import PrintNotation
from sattui.explain.export.question_sheet import Exercise, question_sheet
from sattui.explain.export.refutation_sheet import refutation_sheet
from sattui.explain.export.selection import (
    TooLong,
    parse_range,
    search_until_conflicts,
    select_extent,
)
from sattui.explain.notation import Notation
from sattui.solver.options import Options
from sattui.solver.refutation.proof import Refutation
from sattui.support.errors import UsageError
from sattui.timeline.event_log import EventLog

__all__ = [
    "FORMATS",
    "document",
    "parse_range",
    "proof",
    "questions",
    "search_until_conflicts",
    "solutions",
]

FORMATS = {"latex": ".tex", "markdown": ".md", "dot": ".dot"}
_WRITERS = {"latex": latex.write, "markdown": markdown.write, "dot": dot.write}


def document(
    event_log: EventLog,
    position: int,
    notation: Notation,
    format: str,
    conflicts: range | None = None,
) -> str:
    """Write the run up to `position`, or only its `conflicts`, which are numbered from 1.

    Raise UsageError if that is too long to print, or if there are no such conflicts.
    """
    if format not in FORMATS:
        raise UsageError(f"the format is one of {', '.join(FORMATS)}, not '{format}'")
    extent = select_extent(event_log, position, conflicts)
    return _written(handout(extent, _for_print(notation, format)), format)


def questions(exercises: Sequence[tuple[Notation, Options]], format: str) -> str:
    """Write a question sheet. Each exercise is the formula of a notation, with its options."""
    printed = [Exercise(_for_print(notation, format), options) for notation, options in exercises]
    return _written(list(question_sheet(printed)), format)


def solutions(runs: Sequence[tuple[Notation, EventLog]], format: str) -> str:
    """Write several whole runs as one document, numbered as on their question sheet."""
    blocks: list[Block] = []
    for number, (notation, event_log) in enumerate(runs, 1):
        try:
            extent = select_extent(event_log, search_until_conflicts(event_log, None), None)
            title, *rest = handout(extent, _for_print(notation, format))
        except TooLong as error:
            source = notation.formula.source
            raise UsageError(f"{source}: {error}, with --conflict and this file alone") from error
        assert isinstance(title, Heading)
        blocks += [Heading(f"Exercise {number}: {title.text}", depth=0), *rest]
    return _written(blocks, format)


def proof(refutation: Refutation, notation: Notation, options: Options, format: str) -> str:
    """Write a refutation. Raise UsageError if it is too long to print."""
    return _written(refutation_sheet(refutation, _for_print(notation, format), options), format)


def _for_print(notation: Notation, format: str) -> PrintNotation:
    return PrintNotation.like(notation, latex_text.can_set if format == "latex" else None)


def _written(blocks: Sequence[Block], format: str) -> str:
    return "\n".join(_WRITERS[format](blocks)) + "\n"
