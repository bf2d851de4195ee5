"""A spotlight shows which part of the screen a lesson means. It works on the rows of any pane."""

import re
from collections.abc import Sequence

from sattui.explain.markup import crop, mark, plain, shade, spans, width
from sattui.tui.rendering.wrapping import GLUE

LABELS = ("◀ look here ", "◀ ")  # The first that fits is used.
_HEAVY = str.maketrans("╭╮╰╯─", "┏┓┗┛━")
_RULE = re.compile("[╭╮╰╯─]+")


def with_words_lit(words: Sequence[str], rows: list[str]) -> list[str]:
    """Make each of `words` stand out wherever it is. x1 is not found in x12, nor in ¬x1."""
    if not words:
        return rows
    pattern = re.compile(rf"(?<![\w¬~-])(?:{'|'.join(map(re.escape, words))})(?!\w)")
    return [_lit(row, pattern) for row in rows]


def _lit(row: str, pattern: re.Pattern[str]) -> str:
    text = plain(row).replace(GLUE, " ")
    for found in pattern.finditer(text):
        start, cells = width(text[: found.start()]), width(found[0])
        row = _replaced(row, start, _highlighted(crop(row, start, cells)))
    return row


def _highlighted(text: str) -> str:
    """The highlight is the innermost role, so its colour wins. A watch keeps its underline."""
    pieces = []
    for piece, roles in spans(text):
        for role in reversed((*roles, "pointer", "cursor")):
            piece = shade(role, piece)
        pieces.append(piece)
    return "".join(pieces)


def with_frame_lit(words: Sequence[str], rows: list[str]) -> list[str]:
    """Give a pane a heavy border and a label, which also show without colours."""
    if len(rows) < 2:
        return rows
    *inner, bottom = with_words_lit(words, rows[1:])
    return [_heavy(rows[0], LABELS), *map(_with_bright_sides, inner), _heavy(bottom)]


def _heavy(border: str, labels: Sequence[str] = ()) -> str:
    """Redraw the lines of a border. The line that follows the title gets a label."""
    text = plain(border)
    for found in _RULE.finditer(text):
        rule = found[0].translate(_HEAVY)
        if label := next((label for label in labels if len(label) < len(rule)), ""):
            rule = label + rule[len(label) :]
            labels = ()
        border = _replaced(border, width(text[: found.start()]), shade("pointer", rule))
    return border


def _with_bright_sides(row: str) -> str:
    side = mark("pointer", "│")
    if plain(row).endswith("│"):  # Otherwise the scroll bar is there.
        row = _replaced(row, width(row) - 1, side)
    return _replaced(row, 0, side)


def _replaced(row: str, start: int, text: str) -> str:
    end = start + width(text)
    return crop(row, 0, start) + text + crop(row, end, width(row) - end)
