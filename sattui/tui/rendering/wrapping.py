"""Wrapping styled lines into rows, between words."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from rich.cells import chop_cells

from sattui.explain import markup
from sattui.explain.markup import Line, mark, spans

LONG = 4_000  # characters, styles included
NARROWEST_BODY = 12
GLUE = "\N{NO-BREAK SPACE}"  # painted as a space, but no row ends at it

width = lru_cache(maxsize=1 << 16)(markup.width)


@dataclass
class Row:
    head: str
    words: list[str]
    first: int  # the place of its first word in the line's body

    @cached_property
    def text(self) -> str:
        return self.head + " ".join(self.words)

    @cached_property
    def cells(self) -> int:
        return width(self.head) + sum(map(width, self.words)) + max(len(self.words) - 1, 0)


class Start(NamedTuple):
    """The first rows of a long line."""

    shape: object
    text: str
    decided_by: str  # that text and the next row, whose first word did not fit on the last
    rows: list[Row]


_starts: deque[Start] = deque(maxlen=8)


def wrap(line: Line, cells: int) -> list[Row]:
    if len(line.body) < LONG:
        return _wrap_short(line, cells)
    # A trail of thousands of literals changes only at its end, so its first rows are reused.
    shape = line.head, line.hang, cells
    known = (
        start
        for start in _starts
        if start.shape == shape and line.body.startswith(start.decided_by)
    )
    start = next(known, Start(shape, "", "", []))
    rows = _wrap(line._replace(body=line.body[len(start.text) :]), cells, start.rows)
    unchopped = len(rows) > 3 and rows[-4].first < rows[-3].first < rows[-2].first
    if unchopped and len(line.body) - len(start.text) > LONG:
        rest = line.body.split(" ", rows[-3].first)[-1]
        text = line.body[: -len(rest)]
        _starts.appendleft(Start(shape, text, text + " ".join(rows[-3].words), rows[:-3]))
    return rows


def _wrap(line: Line, cells: int, before: Sequence[Row] = ()) -> list[Row]:
    """The rows of `line`, which may carry on from the rows `before`."""
    body, head, hang = line
    hang = " " * width(head) if hang is None else hang
    if head and cells - width(head) < min(NARROWEST_BODY, markup.width(body)):
        body, head, hang = head * (not before) + body, "", "  "
    first = before[-1].first + len(before[-1].words) if before else 0
    rows = [Row(hang if before else head, [], first)]
    full, room = max(cells - width(hang), 2), cells - width(rows[0].head)
    for place, word in enumerate(body.split(" "), first):
        if (taken := width(word)) <= room:
            rows[-1].words.append(word)
            room -= taken + 1
        elif word:  # a spare space never starts a row
            for piece in [word] if taken <= full else _chopped(word, full):
                rows.append(Row(hang, [piece], place))
                room = full - width(piece) - 1
    if not (rows[0].words or rows[0].head.strip()) and len(rows) > 1:
        del rows[0]
    return [*before, *rows]


_wrap_short = lru_cache(maxsize=512)(_wrap)


def _chopped(word: str, cells: int) -> list[str]:
    """A word that is wider than a row, in pieces that keep its styles."""
    pieces = []
    for text, roles in spans(word):
        for piece in chop_cells(text, cells):
            for role in reversed(roles):
                piece = mark(role, piece)
            pieces.append(piece)
    return pieces
