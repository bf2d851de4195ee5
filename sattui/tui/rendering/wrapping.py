"""This module wraps styled lines into rows. A row ends between two words where it can."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from rich.cells import chop_cells

from sattui.explain import markup
from sattui.explain.markup import Line, mark, spans

LONG = 4_000  # A line is long from this many characters on, counting the marks of its styles.
NARROWEST_BODY = 12  # If a head leaves fewer cells than this, it is wrapped with the body.
GLUE = "\N{NO-BREAK SPACE}"  # This is painted as a space, but a row never ends at it.

width = lru_cache(maxsize=1 << 16)(markup.width)


@dataclass
class Row:
    """One row of a wrapped line. Its `head` is the text or the indent before its words."""

    head: str
    words: list[str]
    first: int  # This is the index of the row's first word in the line's body.

    @cached_property
    def text(self) -> str:
        return self.head + " ".join(self.words)

    @cached_property
    def cells(self) -> int:
        return width(self.head) + sum(map(width, self.words)) + max(len(self.words) - 1, 0)


class CachedStart(NamedTuple):
    """The first rows of a long line, kept so that they need not be wrapped again."""

    shape: object  # The head, the indent and the width with which the line was wrapped go here.
    text: str  # The rows hold this text.
    # A line has the same first rows if it starts with this: `text` and the row after it. That
    # row matters because its first word was too wide for the row before.
    decided_by: str
    rows: list[Row]


_starts: deque[CachedStart] = deque(maxlen=8)


def wrap(line: Line, cells: int) -> list[Row]:
    """Return the rows of `line` in a space that is `cells` wide."""
    if len(line.body) < LONG:
        return _wrap_short(line, cells)
    # A trail of thousands of literals changes only at its end, so its first rows are reused.
    shape = line.head, line.hang, cells
    known = (
        start
        for start in _starts
        if start.shape == shape and line.body.startswith(start.decided_by)
    )
    start = next(known, CachedStart(shape, "", "", []))
    rows = _wrap(line._replace(body=line.body[len(start.text) :]), cells, start.rows)
    # All rows but the last three are cached. The cut must not fall inside a chopped word.
    unchopped = len(rows) > 3 and rows[-4].first < rows[-3].first < rows[-2].first
    if unchopped and len(line.body) - len(start.text) > LONG:
        rest = line.body.split(" ", rows[-3].first)[-1]
        text = line.body[: -len(rest)]
        _starts.appendleft(CachedStart(shape, text, text + " ".join(rows[-3].words), rows[:-3]))
    return rows


def _wrap(line: Line, cells: int, before: Sequence[Row] = ()) -> list[Row]:
    """Return the rows `before`, followed by the rows of `line`, which continues them."""
    body, head, hang = line
    if hang is None:
        hang = " " * width(head)
    if head and cells - width(head) < min(NARROWEST_BODY, markup.width(body)):
        if not before:
            body = head + body
        head = ""
        hang = "  "
    first = before[-1].first + len(before[-1].words) if before else 0
    rows = [Row(hang if before else head, [], first)]
    full = max(cells - width(hang), 2)  # An empty row has this many cells.
    room = cells - width(rows[0].head)  # The current row has this many cells left.
    for place, word in enumerate(body.split(" "), first):
        taken = width(word)
        if taken <= room:
            rows[-1].words.append(word)
            room -= taken + 1
        elif word:  # An empty word is an extra space, which never starts a row.
            pieces = [word] if taken <= full else _chopped(word, full)
            for piece in pieces:
                rows.append(Row(hang, [piece], place))
                room = full - width(piece) - 1
    starts_blank = not rows[0].words and not rows[0].head.strip()
    if starts_blank and len(rows) > 1:
        del rows[0]
    return [*before, *rows]


_wrap_short = lru_cache(maxsize=512)(_wrap)


def _chopped(word: str, cells: int) -> list[str]:
    """Cut a word that is wider than a row into pieces that keep its styles."""
    pieces = []
    for text, roles in spans(word):
        for piece in chop_cells(text, cells):
            for role in reversed(roles):
                piece = mark(role, piece)
            pieces.append(piece)
    return pieces
