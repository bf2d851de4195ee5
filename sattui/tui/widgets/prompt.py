"""A prompt asks a question at the foot of the screen. It has a text field and perhaps a list."""

import asyncio
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from textual.app import ComposeResult

from sattui.explain.markup import Line, faint, width
from sattui.support.errors import InputError, UsageError
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import Place
from sattui.tui.widgets.base_screen import Action, BaseScreen, Keys, error_lines
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.text_field import TextField

LONE_Q = 0.8  # After a q, the prompt waits this many seconds for the rest of a word.
# A prompt that takes any text passes these as its `words`. They are the likely starts with a q.
FREE_TEXT = tuple(f"q{second}" for second in "u0123456789 ._-&|^=<")


class Entry(NamedTuple):
    """One line of a prompt's list, and what happens when the user picks it."""

    line: Line
    action: Action


class ListPane(Pane):
    """The pane that shows a prompt's question, field and entries."""

    selectable = True
    keys = (("↑↓", "pick"),)

    def __init__(self, prompt: "Prompt", title: str) -> None:
        super().__init__(prompt.painter, title=title)
        self._prompt = prompt

    def pinned(self) -> list[Line]:
        return self._prompt.heading()

    def contents(self) -> Sequence[Line]:
        return [entry.line for entry in self._prompt.entries]

    def columns(self, lines: int, rows: int) -> int:
        if not self._prompt.has_class("grid"):
            return 1
        widest = max((width(entry.line.body) for entry in self._prompt.entries[-200:]), default=0)
        return max(1, self.cells // (widest + 4))


class Prompt(BaseScreen):
    """Enter runs the entry under the cursor. With no entry, it passes the text to `submit`.

    If either raises an error, the prompt shows it and stays open.

    Until something is typed, q closes the prompt, as it closes every screen. But an answer may
    start with q. If one of the likely answers in `words` does, the prompt waits for the next key.
    """

    DEFAULT_CLASSES = "over short"
    takes_text = True

    def __init__(
        self,
        painter: Painter,
        title: str,
        intro: str,
        submit: Callable[[str], BaseScreen | None] | None = None,
        entries: Callable[[str], Sequence[Entry]] = lambda text: (),
        takes_nothing: bool = False,
        words: Iterable[str] = (),
    ) -> None:
        super().__init__(painter)
        self.field = TextField()
        self.intro = intro
        self.remarks: list[str] = []
        self._submit = submit
        self._entries_for = entries
        self._takes_nothing = takes_nothing  # If this is true, an empty answer is submitted too.
        self._after_q = {_key_after_q(word) for word in words if word.startswith("q")}
        self._typing = False  # Once the user is typing, q is a letter like any other.
        self._lone_q = False  # This is true while the prompt waits for the key after a q.
        self.list = ListPane(self, title)
        self.list.add_class("overlay")
        self.panes = [self.list]
        self.active = self.list
        self.list.active = True
        self.refill()

    def compose(self) -> ComposeResult:
        yield from (self.list, self.key_bar)

    def heading(self) -> list[Line]:
        return [Line(self.intro), self.field.line(), *map(Line, self.remarks)]

    def refill(self) -> None:
        """Find the entries that fit the text in the field."""
        self.entries = self._entries_for(self.field.text)
        self.list.cursor = Place(0, 0) if self.entries else None
        self.list.invalidate()

    def keys(self) -> Keys:
        closing = [("Esc", "close")] if self._typing else [("q", "close")]
        return [*(self.list.keys if self.entries else ()), ("Enter", "OK"), *closing]

    def press(self, name: str) -> None:
        if self._lone_q and name not in (*self._after_q, "enter", "backspace", "escape"):
            # The q meant "close", so this key belongs to the screen below.
            self.close()
            below = self.app.screen
            if isinstance(below, BaseScreen) and below is not self:
                below.press(name)
            return
        if self._lone_q:
            self._edited()
        if name == "tab":
            self._typing = True
        elif name == "q" and self._after_q and not self._typing:
            self._wait_after_q()
        elif (self._typing or name != "q") and self.field.press(name):
            self._edited()
        else:
            super().press(name)
        self.redraw_soon()

    def _wait_after_q(self) -> None:
        async def close_if_alone() -> None:
            await asyncio.sleep(LONE_Q)
            if self._lone_q:
                self.close()

        self.field.press("q")
        self.refill()
        self._lone_q = True
        self.remarks = [faint("Closing, unless you type on.")]
        self.run_worker(close_if_alone())

    def paste(self, text: str) -> None:
        self.field.insert(text.replace("\r\n", "\n").replace("\r", "\n").strip())
        self._edited()
        self.redraw_soon()

    def _edited(self) -> None:
        self._typing = True
        self._lone_q = False
        self.remarks = []
        self.refill()

    def act(self, name: str) -> BaseScreen | None:
        if name != "enter":
            return super().act(name)
        text = self.field.text
        following = None
        if self.list.cursor:
            following = self.entries[self.list.cursor.line].action()
        elif self._submit and (text.strip() or self._takes_nothing):
            following = self._submit(text)
        elif text.strip():
            raise UsageError(f"nothing here matches '{text}'")
        if following is self:
            return None
        self.close()
        return following

    def show_error(self, error: InputError | UsageError) -> None:
        self.remarks = error_lines(error)
        self.list.invalidate()


def _key_after_q(word: str) -> str:
    """Return the name of the key that the user presses after the q that starts `word`."""
    if word == "q":
        return "enter"
    return "space" if word[1] == " " else word[1]
