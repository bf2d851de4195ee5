"""This package writes a run as a document.

handout.py says what the document holds, and each format has a module that writes it.
"""

from sattui.explain.export import dot, latex, latex_text, markdown
from sattui.explain.export.handout import handout
from sattui.explain.export.print_notation import PrintNotation
from sattui.explain.export.selection import parse_range, search_until_conflicts, select_extent
from sattui.explain.notation import Notation
from sattui.support.errors import UsageError
from sattui.timeline.event_log import EventLog

__all__ = ["FORMATS", "document", "parse_range", "search_until_conflicts"]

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
    can_set = latex_text.can_set if format == "latex" else None
    blocks = handout(extent, PrintNotation.like(notation, can_set))
    return "\n".join(_WRITERS[format](blocks)) + "\n"
