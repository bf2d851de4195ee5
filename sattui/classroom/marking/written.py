"""The text of a written answer, and the places in it that a mark points to."""

import re
from bisect import bisect_right
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from sattui.explain.markup import width
from sattui.formula.cnf import Formula
from sattui.formula.text.normalize import normalize_further
from sattui.formula.text.plain_text import PlainText
from sattui.support.errors import InputError
from sattui.support.strings import printable

# These widths are in characters.
EXCERPT_WIDTH = 76
_WIDEST_STEP = EXCERPT_WIDTH - 20
_SHOWN_AFTER_STEP = 8

# A # is no comment in `clause #2`, nor as the heading of a table's column.
_COMMENT = re.compile(r"(?<!\\)(?:(?<!clause )(?<!\()#(?! *[|&\t]|  )|//|%).*")
_COMMENT_SIGN = re.compile(r"[#%]|//")
_MAY_BE_REWRITTEN = re.compile(r"[\\$`•]|\*\*|\.$")
_ASCII_ESCAPE = re.compile(r"\\(?:x[0-9a-f]{2}|u[0-9a-f]{4}|U000[0-9a-f]{5})")


class Place(NamedTuple):
    """A part of one line of the student's file."""

    line: int  # Lines count from 1, and columns from 0.
    start: int
    end: int


class WrittenAnswer:
    """An answer of any kind. Readers work on `plain`, and reports show the student's own text."""

    def __init__(self, plain: PlainText) -> None:
        self.plain = plain
        self.source = plain.source
        self.lines = plain.original.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.lines)]

    def place(self, start: int, end: int) -> Place:
        """Return the place of the plain text from `start` up to `end`."""
        first, last = map(self.plain.original_position, (start, end))
        number = min(bisect_right(self._line_starts, first), len(self.lines))
        line_start = self._line_starts[number - 1]
        text = self.lines[number - 1][first - line_start : max(last, first + 1) - line_start]
        return Place(number, first - line_start, first - line_start + len(text.rstrip(" \t$")))

    def text(self, place: Place) -> str:
        return self.lines[place.line - 1][place.start : place.end]

    def error(self, start: int, end: int, cause: str) -> InputError:
        """Return an error that points at the plain text from `start` up to `end`."""
        place = self.place(start, end)
        return InputError(self.source, cause, place.line, self.excerpt(place))

    def excerpt(self, place: Place) -> str:
        """Return the part of a line around `place`, and a second line with carets under it."""
        line = self.lines[place.line - 1].replace("\t", " ")
        start = place.start
        end = min(place.end, start + _WIDEST_STEP)
        first = 0
        if len(line) > EXCERPT_WIDTH:
            first = max(0, end + _SHOWN_AFTER_STEP - EXCERPT_WIDTH)
        last = first + EXCERPT_WIDTH
        before = printable(line[first:start])
        step = printable(line[start:end])
        after = printable(line[end:last])
        if first > 0:
            before = "..." + before
        if last < len(line):
            after += "..."
        carets = " " * width(before) + "^" * max(1, width(step))
        return (before + step + after).rstrip() + "\n" + carets


def read_answer(plain: PlainText, formula: Formula) -> WrittenAnswer:
    """Take the comments, the LaTeX and the typography out of an answer.

    A DIMACS file may give a variable a name such as `$a` or `a#b`. Such a name is left whole.
    """
    names = [*formula.names.values(), *formula.labels.values()]
    plain = _without_escapes(plain, set("".join(names)))
    if not any(map(_COMMENT_SIGN.search, names)):
        plain = plain.replace(_COMMENT, "")
    if not any(name in plain.text for name in names if _MAY_BE_REWRITTEN.search(name)):
        plain = normalize_further(plain)
    return WrittenAnswer(plain)


def _without_escapes(plain: PlainText, letters: set[str]) -> PlainText:
    """With --ascii, the screen writes the é of a name as `\\xe9`. Turn that back."""

    def unescaped(escape: re.Match[str]) -> str:
        letter = chr(int(escape[0][2:], 16))
        return letter if letter in letters and not letter.isascii() else escape[0]

    return plain.replace(_ASCII_ESCAPE, unescaped)
