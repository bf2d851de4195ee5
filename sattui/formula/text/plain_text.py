"""This module defines a text that has been rewritten, but still knows what the user wrote.

Readers work on the rewritten text. Their messages show the user's own line and column.
"""

import re
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from sattui.formula.text.diagnostics import Diagnostics
from sattui.support.errors import InputError


class Edit(NamedTuple):
    """An Edit puts `text` in place of the characters from `start` up to `end`."""

    start: int
    end: int
    text: str


class Row(NamedTuple):
    """A Row is one line of a rewritten text."""

    line: int  # The row begins on this line of the user's text.
    start: int  # The row begins at this position of the rewritten text.
    text: str


class PlainText:
    """A PlainText is a text with a way back to the place that each character came from."""

    def __init__(self, text: str, source: str) -> None:
        self.text = text
        self.source = source
        self.is_latex = False
        # A warning is a line of the user's text, and a message about it.
        self.warnings: tuple[tuple[int, str], ...] = ()
        self._original = self
        self._before_edits: PlainText | None = None
        # The piece of this text at _starts[i] was at _origins[i] before the edits.
        self._starts = array("q", [0])
        self._origins = array("q", [0])

    @property
    def original(self) -> str:
        """Return the text as the user wrote it."""
        return self._original.text

    def edited(self, edits: Iterable[Edit]) -> "PlainText":
        """Return the text after `edits`. They must be in order, and must not overlap."""
        result = PlainText("", self.source)
        pieces = []
        copied_to = 0
        length = 0
        for start, end, text in edits:
            pieces += [self.text[copied_to:start], text]
            length += start - copied_to
            result._starts.extend((length, length + len(text)))
            result._origins.extend((start, end))
            length += len(text)
            copied_to = end
        if not pieces:
            return self
        result.text = "".join([*pieces, self.text[copied_to:]])
        result.is_latex = self.is_latex
        result.warnings = self.warnings
        result._original = self._original
        result._before_edits = self
        return result

    def replace(
        self, pattern: str | re.Pattern[str], new: str | Callable[[re.Match[str]], str]
    ) -> "PlainText":
        """Return the text with `new` in place of each match. `new` may be a function of a match."""
        matches = re.finditer(pattern, self.text)
        return self.edited(
            Edit(found.start(), found.end(), new if isinstance(new, str) else new(found))
            for found in matches
        )

    def original_position(self, position: int) -> int:
        """Return where the character at `position` stands in the user's text."""
        text = self
        while text._before_edits:
            piece = bisect_right(text._starts, position) - 1
            origin = text._origins[piece]
            position = origin + position - text._starts[piece]
            if piece + 1 < len(text._origins) and position >= text._origins[piece + 1]:
                position = origin  # The edit made the text longer.
            text = text._before_edits
        return position

    def line_at(self, position: int) -> int:
        """Return the user's line for the character at `position`. The first line is number 1."""
        return bisect_right(self._original._line_starts, self.original_position(position))

    def rows(self) -> Iterator[Row]:
        """Yield every line of the rewritten text, also the empty ones."""
        start = 0
        for text in self.text.split("\n"):
            indent = len(text) - len(text.lstrip()) if text.strip() else 0
            yield Row(self.line_at(start + indent), start, text)
            start += len(text) + 1

    def error(self, position: int, cause: str) -> InputError:
        """Return an error that shows the user's line, with a caret under `position`."""
        place = self.original_position(position)
        return Diagnostics(self.source).error_at(self.original, place, cause)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(line_end.end() for line_end in re.finditer("\n", self.text))]
