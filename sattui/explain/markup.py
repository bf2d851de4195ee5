"""Styled text as plain strings, so that a sentence can be an f-string.

`mark("false", "-8")` puts control characters around each word. Users' text goes through
`printable`, which lets no control character pass, so it can never carry a style of its own.
A role says what the words are; the screen's palette says how that looks.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

_OPEN, _BODY, _CLOSE = "\x01", "\x02", "\x03"
_MARKERS = re.compile(f"{_OPEN}([^{_BODY}]*){_BODY}|{_CLOSE}")
_NARROW = re.compile("[ -~²³¹⁰⁴-⁹ᴰᴮᴷᵁᴾ·✓✗▶─-╿]*")  # most rows have no other characters


class Line(NamedTuple):
    """`body` wraps between words. `head` stands before its first row, `hang` before the others."""

    body: str
    head: str = ""
    hang: str | None = None  # None is blank, as wide as the head


def mark(role: str, text: str) -> str:
    if " " not in text:
        return text and shade(role, text)
    return " ".join(word and shade(role, word) for word in text.split(" "))


def shade(role: str, row: str) -> str:
    """Like `mark`, over the spaces too. The result can no longer be wrapped."""
    return f"{_OPEN}{role}{_BODY}{row}{_CLOSE}"


def plain(text: str) -> str:
    return _MARKERS.sub("", text)


def spans(text: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each stretch of `text` with its roles, outermost first."""
    roles: tuple[str, ...] = ()
    pieces = iter(_MARKERS.split(text))
    for piece in pieces:
        if piece:
            yield piece, roles
        opened = next(pieces, None)
        roles = (*roles, opened) if opened else roles[:-1]


def width(text: str) -> int:
    """How many cells of a terminal `text` takes."""
    shown = plain(text)
    if shown.isascii() or _NARROW.fullmatch(shown):
        return len(shown)
    from rich.cells import cell_len  # `solve` starts sooner without it

    return cell_len(shown)


def left(text: str, cells: int) -> str:
    return text + " " * (cells - width(text))


def right(text: str, cells: int) -> str:
    return " " * (cells - width(text)) + text


def listing(items: Sequence[str], most: int = 6) -> str:
    """`a, b and c`, or with too many, `a, b and 7 more`."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def table(rows: Iterable[Sequence[str]], to_the_right: Iterable[int] = ()) -> list[Line]:
    """Columns side by side. The last one wraps."""
    cells = list(rows)
    widths = [max(map(width, column)) for column in zip(*cells, strict=True)]
    numeric = set(to_the_right)
    lines = []
    for row in cells:
        padded = [(right if n in numeric else left)(cell, widths[n]) for n, cell in enumerate(row)]
        last = len(row) - 1
        head = "".join(f"{cell}  " for cell in padded[:last])
        lines.append(Line(padded[last] if last in numeric else row[last], head))
    return lines


def key(name: str) -> str:
    return mark("key", name)


def faint(text: str) -> str:
    return mark("faint", text)


def heading(text: str) -> Line:
    return Line(mark("heading", text))


BLANK = Line("")
