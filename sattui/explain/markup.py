"""Styled text is kept in plain strings, so that a sentence can be an f-string.

`mark("false", "-8")` puts control characters around each word. Users' text goes through
`printable`, which lets no control character pass, so it can never carry a style of its own.
A role, such as "false", says what the words are. The screen decides how each role looks.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from sattui.support.lazy_pattern import lazy_pattern

_OPEN, _BODY, _CLOSE = "\x01", "\x02", "\x03"
_MARKERS = lazy_pattern(f"{_OPEN}([^{_BODY}]*){_BODY}|{_CLOSE}")
# Each of these characters is one cell wide. Most rows have no other characters.
_NARROW = lazy_pattern("[ -~¬∨∧×²³¹⁰⁴-⁹ᴰᴮᴷᵁᴾ·…–›✓✗←-↓─-╿■-◯★]*")
_LONGEST_REMEMBERED = 1000


class Line(NamedTuple):
    """A line of styled text may take several rows of the screen."""

    body: str  # The body wraps between words.
    head: str = ""  # The head stands before the first row.
    hang: str | None = None  # This stands before each later row. None gives spaces.


def mark(role: str, text: str) -> str:
    """Give `role` to each word of `text`. The spaces get none, so the text can still wrap."""
    if " " not in text:
        return shade(role, text) if text else ""
    return " ".join(shade(role, word) if word else "" for word in text.split(" "))


def shade(role: str, row: str) -> str:
    """Give `role` to all of `row`, with its spaces. The result can no longer be wrapped."""
    return f"{_OPEN}{role}{_BODY}{row}{_CLOSE}"


def plain(text: str) -> str:
    """Return `text` without its styles."""
    return _MARKERS.sub("", text)


def spans(text: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Yield each piece of `text` with its roles, the outermost role first."""
    roles: tuple[str, ...] = ()
    # After each piece, split() gives the role that opens there, or None if a role closes.
    parts = [*_MARKERS.split(text), None]
    for piece, opened in zip(parts[::2], parts[1::2], strict=True):
        if piece:
            yield piece, roles
        roles = (*roles, opened) if opened else roles[:-1]


def width(text: str) -> int:
    """Return how many cells of a terminal `text` takes."""
    # A step measures the same words and rows as the step before. A long text is not worth keeping.
    return _remembered_width(text) if len(text) < _LONGEST_REMEMBERED else _measured_width(text)


def _measured_width(text: str) -> int:
    shown = plain(text)
    if shown.isascii() or _NARROW.fullmatch(shown):
        return len(shown)
    # The import is late because `sattui solve` starts sooner without Rich.
    from rich.cells import cell_len

    return cell_len(shown)


_remembered_width = lru_cache(maxsize=4096)(_measured_width)


def crop(text: str, start: int, cells: int) -> str:
    """Return the part of a row that begins at cell `start` and is at most `cells` wide."""
    pieces = []
    x = 0
    for piece, roles in spans(text):
        visible = _cells_between(piece, start - x, start + cells - x)
        if visible:
            for role in reversed(roles):
                visible = shade(role, visible)
            pieces.append(visible)
        x += width(piece)
        if x >= start + cells:
            break
    return "".join(pieces)


def _cells_between(piece: str, start: int, stop: int) -> str:
    """Cut plain text. The visible half of a wide character becomes a space."""
    if _NARROW.fullmatch(piece):
        return piece[max(start, 0) : max(stop, 0)]
    kept = ""
    x = 0
    for char in piece:
        end = x + width(char)
        if start <= x and end <= stop:
            kept += char
        else:
            kept += " " * max(min(end, stop) - max(x, start), 0)
        x = end
    return kept


def shortened(text: str, cells: int) -> str:
    """Return `text`, or its beginning and `…` if it is wider than `cells`."""
    return text if width(text) <= cells else crop(text, 0, cells - 1) + "…"


def left(text: str, cells: int) -> str:
    """Align `text` to the left of a column that is `cells` wide."""
    return text + " " * (cells - width(text))


def right(text: str, cells: int) -> str:
    """Align `text` to the right of a column that is `cells` wide."""
    return " " * (cells - width(text)) + text


def listing(items: Sequence[str], most: int = 6) -> str:
    """Join `items` as `a, b and c`. More than `most` items become `a, b and 7 more`."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    if len(items) <= 1:
        return "".join(items)
    return f"{', '.join(items[:-1])} and {items[-1]}"


def and_more(total: int, shown: int) -> str:
    """Return the words that follow a list which was cut short, such as ` and 7 more`."""
    return f" and {total - shown:,} more" if total > shown else ""


def table(rows: Iterable[Sequence[str]], to_the_right: Iterable[int] = ()) -> list[Line]:
    """Align `rows` in columns. The last column wraps, and those in `to_the_right` align right."""
    cells = list(rows)
    widths = [max(map(width, column)) for column in zip(*cells, strict=True)]
    right_aligned = set(to_the_right)
    lines = []
    for row in cells:
        padded = []
        for column, cell in enumerate(row):
            if column in right_aligned:
                padded.append(right(cell, widths[column]))
            elif column < len(row) - 1:
                padded.append(left(cell, widths[column]))
            else:
                padded.append(cell)
        head = "".join(f"{cell}  " for cell in padded[:-1])
        lines.append(Line(padded[-1], head))
    return lines


def key(name: str) -> str:
    """Style `name` as a key that the user can press."""
    return mark("key", name)


def faint(text: str) -> str:
    return mark("faint", text)


def heading(text: str) -> Line:
    return Line(mark("heading", text))


BLANK = Line("")
