"""A text field is not a widget, so it can take keys that were typed before it was drawn."""

from sattui.explain.markup import Line, mark, shade
from sattui.support.strings import printable

MOST_SHOWN = 300  # At most this many characters are shown on each side of the cursor.


class TextField:
    """A line of text that the user edits, and the place of the cursor in it."""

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
        text, at = self.text, self._at
        if len(name) == 1 or name == "space":
            self.insert(" " if name == "space" else name)
        elif name == "backspace":
            self._at = max(at - 1, 0)
            self.text = text[: self._at] + text[at:]
        elif name == "delete":
            self.text = text[:at] + text[at + 1 :]
        elif name == "ctrl+u":
            self.clear()
        elif name in ("left", "right", "home", "end") and text:
            moved = {"left": at - 1, "right": at + 1, "home": 0, "end": len(text)}[name]
            self._at = max(0, min(moved, len(text)))
        else:
            return False
        return True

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
