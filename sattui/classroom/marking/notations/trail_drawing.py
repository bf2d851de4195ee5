"""Reads a trail that is copied from the screen, where each reason stands under its literal.

│ level 1         │ level 2     │            │
│ x1      ¬x2 ¬x3 │ x4      ¬x5 │ ✗ conflict │
│ decided C0  C1  │ decided C3  │   C12      │
"""

import re

from sattui.classroom.marking.notations.scanner import Cell

_LEVELS = re.compile(r"[\s│|]*(?:level [0-9]+[\s│|┃#]*)+")
_BOX = re.compile(r"[^│|┃]+")
_WORD = re.compile(r"\S+")
_ASCII_SIGN = re.compile(r"\s*x(?= conflict)")


def drawn_trail(lines: list[Cell]) -> list[list[Cell]]:
    """Return a row for each literal, or no rows if the three lines are not such a drawing."""
    if (
        len(lines) < 3
        or not _LEVELS.fullmatch(lines[0].text)
        or not re.search("[│|]", lines[0].text)
    ):
        return []
    levels, literals, reasons = map(_boxes, lines)
    if not len(levels) == len(literals) == len(reasons):
        return []
    rows = []
    for level, above, below in zip(levels, literals, reasons, strict=True):
        if not level.text.strip():
            sign = _ASCII_SIGN.match(above.text)
            rows.append([above.after(sign.end() if sign else 0), below])
        elif len(_words(above)) != len(_words(below)):
            return []
        else:
            pairs = zip(_words(above), _words(below), strict=True)
            rows += [[level, literal, reason._replace(role="reason")] for literal, reason in pairs]
    return rows


def _boxes(line: Cell) -> list[Cell]:
    return [Cell(box[0], line.start + box.start()) for box in _BOX.finditer(line.text.rstrip())]


def _words(box: Cell) -> list[Cell]:
    return [Cell(word[0], box.start + word.start()) for word in _WORD.finditer(box.text)]
