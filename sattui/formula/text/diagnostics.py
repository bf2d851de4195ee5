"""What a reader has to say about one file: its errors, its warnings and its notes.

A warning means that the reading may not be what the author meant. A note is a fact about a
sound file. Either is said once however many lines it concerns.
"""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import islice

from sattui.support.errors import InputError, locate
from sattui.support.strings import plural, printable

MOST_COMMENT_LINES, MOST_COMMENT_LENGTH = 40, 4000
_BEFORE_CARET, _AFTER_CARET = 50, 25


class Diagnostics:
    def __init__(self, source: str) -> None:
        self.source = source
        self.warnings: tuple[str, ...] = ()
        self.notes: tuple[str, ...] = ()

    def warn(self, line: int | None, message: str, times: int = 1) -> None:
        """Warn about `line`, the first of `times` places with the same fault."""
        more = f" (and {times - 1:,} more like it)" if times > 1 else ""
        self.warnings += (locate(self.source, line, message + more),)

    def note(self, lines: Sequence[int], one: str, several: str) -> None:
        """Say of the clauses on `lines` that the one does `one`, or that they do `several`."""
        if len(lines) == 1:
            self.notes += (f"the clause on line {lines[0]} {one}",)
        elif lines:
            self.notes += (f"{plural(len(lines), 'clause')} {several} (first on line {lines[0]})",)

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.source, cause, line)

    def error_at(self, text: str, position: int, cause: str) -> InputError:
        """An error that shows the line of `text` in which `position` lies, with a caret."""
        start = text.rfind("\n", 0, position) + 1
        before = text[max(start, position - _BEFORE_CARET) : position]
        after = text[position : position + _AFTER_CARET + 1].partition("\n")[0]
        before = "  " + "..." * (position - start > _BEFORE_CARET) + _shown(before)
        excerpt = f"{before}{_shown(brief(after, _AFTER_CARET))}\n{' ' * _width(before)}^"
        return InputError(self.source, cause, line_at(text, position), excerpt)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def brief(text: str, length: int = 40) -> str:
    return text if len(text) <= length else text[:length] + "..."


def quoted(word: str) -> str:
    """`word` for a message, with whatever could not be seen in it spelled as an escape."""
    shown = (char if char.isprintable() else ascii(char)[1:-1] for char in brief(word))
    return f"'{''.join(shown)}'"


def leading_comment(lines: Iterable[str]) -> str:
    """Comment lines, already without their markers, as one text of a bounded size."""
    text = "\n".join(line.strip() for line in islice(lines, MOST_COMMENT_LINES))
    return brief(text.strip(), MOST_COMMENT_LENGTH)


def _shown(text: str) -> str:
    return printable(text.replace("\t", " "))


def _width(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(char) in "WF" for char in text)
    return len(text) + wide - sum(unicodedata.combining(char) > 0 for char in text)
