"""A line of text that the user edits.

This is not Textual's `Input`. That widget takes keys only once it is on the screen, so it would
lose those that were typed ahead. It also cannot be kept to ASCII, and it cuts a pasted formula
off after its first line.
"""

import re

from sattui.explain.markup import Line, mark, shade
from sattui.support.strings import printable

MOST_SHOWN = 300  # At most this many characters are shown on each side of the cursor.
# Each of these keys moves the cursor to a place.
MOVES = {
    "left": "letter before",
    "ctrl+b": "letter before",
    "right": "letter after",
    "ctrl+f": "letter after",
    "ctrl+left": "word before",
    "alt+left": "word before",
    "alt+b": "word before",
    "ctrl+right": "word after",
    "alt+right": "word after",
    "alt+f": "word after",
    "home": "start",
    "ctrl+a": "start",
    "end": "end",
    "ctrl+e": "end",
}
# Each of these keys deletes the text between the cursor and a place.
DELETIONS = {
    "backspace": "letter before",
    "shift+backspace": "letter before",
    "ctrl+h": "letter before",
    "delete": "letter after",
    "ctrl+d": "letter after",
    "ctrl+backspace": "word before",
    "alt+backspace": "word before",
    "ctrl+w": "space before",
    "ctrl+delete": "word after",
    "alt+d": "word after",
    "ctrl+u": "start",
    "ctrl+k": "end",
}
# A place is as far from the cursor as its pattern reaches.
_BACKWARDS = {"letter before": ".?", "word before": r"\W*\w*", "space before": r"\s*\S*"}
_FORWARDS = {"letter after": ".?", "word after": r"\W*\w*"}


class TextField:
    """The text, and the place of the cursor in it."""

    def __init__(self, text: str = "") -> None:
        self.text = text
        self._at = len(text)

    def insert(self, text: str) -> None:
        self.text = self.text[: self._at] + text + self.text[self._at :]
        self._at += len(text)

    def clear(self) -> None:
        self.text = ""
        self._at = 0

    def press(self, name: str) -> bool:
        """Handle a key. Return False if it is not a key that edits."""
        if len(name) == 1 or name == "space":
            self.insert(" " if name == "space" else name)
        elif name in DELETIONS:
            start, stop = sorted([self._at, self._index_of(DELETIONS[name])])
            self.text = self.text[:start] + self.text[stop:]
            self._at = start
        elif name in MOVES and self.text:  # With no text, Home and End move through a list.
            self._at = self._index_of(MOVES[name])
        else:
            return False
        return True

    def _index_of(self, place: str) -> int:
        if place in _BACKWARDS:
            return self._at - _reach(_BACKWARDS[place], self.text[: self._at][::-1])
        if place in _FORWARDS:
            return self._at + _reach(_FORWARDS[place], self.text[self._at :])
        return 0 if place == "start" else len(self.text)

    def line(self, placeholder: str = "") -> Line:
        """Return the field as it is shown. An empty field shows `placeholder`."""
        text, at = self.text, self._at
        before = text[max(at - MOST_SHOWN, 0) : at]
        if at > MOST_SHOWN:
            before = "…" + before
        after = text[at + 1 : at + MOST_SHOWN]
        if len(text) > at + MOST_SHOWN:
            after += "…"
        under = text[at : at + 1].strip()
        cursor = mark("cursor", printable(under)) if under else shade("cursor", "_")
        rest = printable(after) if text else " " + mark("faint", printable(placeholder))
        return Line(printable(before) + cursor + rest, mark("focus", "> "))


def _reach(pattern: str, text: str) -> int:
    """Return how many characters `pattern` matches at the start of `text`."""
    found = re.match(pattern, text, re.DOTALL)
    return found.end() if found else 0
