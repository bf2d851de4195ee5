"""A pane may show only a part of a picture. A label that its edge cuts must not look whole.

The end of ¬x12 would read as the literal x12, and the start of C16 as the clause C1.
So a word that is cut disappears, and dots stand for what is missing of its label.
"""

import re
from collections.abc import Iterable, Iterator

from sattui.explain.markup import crop, faint, plain, width

# A label is some words with single spaces between them. A line or a wider gap ends it.
_WORD = "[^ ─-╿▶]+"
_LABEL = re.compile(f"{_WORD}(?: {_WORD})*")


def visible_part(row: str, view: range, known_labels: Iterable[range], dots: str = "…") -> str:
    """Return the cells of `row` that are in `view`.

    A user's name may look like a line or a gap, so the caller tells which labels it knows.
    """
    text = plain(row)
    labels = [*_spans(_LABEL, text), *known_labels]
    start, stop = view.start, view.stop
    before = after = ""
    # What is left of a label that is cut begins after a space, or ends before one.
    if ends := [label.stop for label in labels if start in label[1:]]:
        spaces = (x + 1 for x in _spaces(text) if x >= start + len(dots))
        start = min(next(spaces, stop), max(ends), stop)
        before = _dots_in(start - view.start, dots).ljust(start - view.start)
    if starts := [label.start for label in labels if stop in label[1:]]:
        spaces = (x for x in reversed(_spaces(text)) if x < stop - len(dots))
        stop = max(next(spaces, start), min(starts), start)
        gap = " " if stop > min(starts) else ""
        after = (gap + _dots_in(view.stop - stop - len(gap), dots))[: view.stop - stop]
    return faint(before) + crop(row, start, stop - start) + faint(after)


def _dots_in(cells: int, dots: str) -> str:
    return dots if len(dots) <= cells else ""


def _spans(pattern: re.Pattern[str], text: str) -> Iterator[range]:
    """Yield the cells of each match. A character may take two cells."""
    for found in pattern.finditer(text):
        x = width(text[: found.start()])
        yield range(x, x + width(found[0]))


def _spaces(text: str) -> list[int]:
    return [span.start for span in _spans(re.compile(" "), text)]
