"""This module keeps the edits and the open braces of a LaTeX text while it is translated.

The open braces are kept in a list, so deep nesting needs no recursion.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import MAX_NESTING, TOO_DEEP

# A longer group is not a name or an index. It is never looked at again, so the time stays linear.
_MAX_NAME_LENGTH = 200


@dataclass
class Group:
    """A Group is a brace that is still open."""

    first_edit: int  # This is the index of the edit that replaces the opening brace.
    close: Callable[["Group"], None]  # This runs after the edit for the closing brace is made.


class LatexEditor:
    """A LatexEditor goes through a text from left to right, and lists the edits to it."""

    def __init__(self, plain: PlainText) -> None:
        self.plain = plain
        self.text = plain.text
        self.position = 0  # The text before this position is translated.
        self.edits: list[Edit] = []
        self.warnings: dict[str, int] = {}  # This gives the first line for each message.
        self.groups: list[Group] = []

    def take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        """Move past `pattern` if the text goes on with it."""
        found = re.compile(pattern).match(self.text, self.position)
        if found:
            self.position = found.end()
        return found

    def write(self, start: int, text: str) -> None:
        """Put `text` in place of everything from `start` to the current position."""
        self.edits.append(Edit(start, self.position, text))

    def open(self, start: int, text: str, close: Callable[[Group], None]) -> None:
        if len(self.groups) == MAX_NESTING:
            raise self.plain.error(start, TOO_DEEP)
        self.groups.append(Group(len(self.edits), close))
        self.write(start, text)

    def change(self, edit: int, text: str) -> None:
        self.edits[edit] = self.edits[edit]._replace(text=text)

    def inside(self, group: Group) -> str | None:
        """Return the translation of the group that has just closed, or None if it is long."""
        if self.position - self.edits[group.first_edit].end > _MAX_NAME_LENGTH:
            return None
        pairs = pairwise(self.edits[group.first_edit :])
        return "".join(self.text[one.end : other.start] + other.text for one, other in pairs)

    def rewrite(self, group: Group, text: str) -> None:
        """Put `text` in place of the whole group that has just closed."""
        start = self.edits[group.first_edit].start
        del self.edits[group.first_edit :]
        self.write(start, text)

    def warn(self, position: int, message: str) -> None:
        self.warnings.setdefault(message, self.plain.line_at(position))
