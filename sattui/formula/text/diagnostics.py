"""This module collects the errors, warnings and notes about one input file.

A warning means that the file may not be read as its author meant. A note is a fact about a correct
file. Each is given only once, even if it applies to many lines.
"""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import islice

from sattui.support.errors import InputError, locate
from sattui.support.strings import escaped, plural, printable

MAX_COMMENT_LINES = 40
MAX_COMMENT_LENGTH = 4000
# An error shows at most this many characters before and after the faulty place.
_BEFORE_CARET = 50
_AFTER_CARET = 25


class Diagnostics:
    """A reader records its warnings and notes in a Diagnostics, and makes its errors with it."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.warnings: tuple[str, ...] = ()
        self.notes: tuple[str, ...] = ()

    def warn(self, line: int | None, message: str, times: int = 1) -> None:
        """Warn about `line`, the first of `times` places with the same fault."""
        more = f" (and {times - 1:,} more like it)" if times > 1 else ""
        self.warnings += (locate(self.source, line, message + more),)

    def note(self, lines: Sequence[int], one: str, several: str) -> None:
        """Add a note about the clauses on `lines`, if there are any.

        The note ends in the text `one` for a single clause, and in `several` for more.
        """
        if len(lines) == 1:
            self.notes += (f"the clause on line {lines[0]} {one}",)
        elif lines:
            self.notes += (f"{plural(len(lines), 'clause')} {several} (first on line {lines[0]})",)

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.source, cause, line)

    def error_at(self, text: str, position: int, cause: str) -> InputError:
        """Return an error that shows a line of `text`, with a caret under `position`."""
        start = line_start(text, position)
        if position - start > _BEFORE_CARET:
            before = "  ..." + _shown(text[position - _BEFORE_CARET : position])
        else:
            before = "  " + _shown(text[start:position])
        rest_of_line = text[position : position + _AFTER_CARET + 1].partition("\n")[0]
        after = _shown(shortened(rest_of_line, _AFTER_CARET))
        indent = " " * _width(before)
        excerpt = f"{before}{after}\n{indent}^"
        return InputError(self.source, cause, line_at(text, position), excerpt)


def line_at(text: str, position: int) -> int:
    """Return the number of the line that contains `position`. The first line is number 1."""
    return text.count("\n", 0, position) + 1


def line_start(text: str, position: int) -> int:
    """Return the position at which the line that contains `position` begins."""
    return text.rfind("\n", 0, position) + 1


def shortened(text: str, length: int = 40) -> str:
    return text if len(text) <= length else text[:length] + "..."


def quoted(word: str) -> str:
    """Return `word` in quotes for a message, with an escape for each invisible character."""
    shown = (char if char.isprintable() else escaped(char) for char in shortened(word))
    return f"'{''.join(shown)}'"


def leading_comment(lines: Iterable[str]) -> str:
    """Join comment lines, which have lost their markers already, into a text of limited size."""
    text = "\n".join(line.strip() for line in islice(lines, MAX_COMMENT_LINES))
    return shortened(text.strip(), MAX_COMMENT_LENGTH)


def _shown(text: str) -> str:
    return printable(text.replace("\t", " "))


def _width(text: str) -> int:
    """Return how many columns `text` takes in a terminal."""
    wide = [char for char in text if unicodedata.east_asian_width(char) in ("W", "F")]
    accents = [char for char in text if unicodedata.combining(char)]
    return len(text) + len(wide) - len(accents)
