"""A prompt asks a question at the foot of the screen. It has a text field and perhaps a list."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from textual.app import ComposeResult

from sattui.explain.markup import Line, width
from sattui.support.errors import InputError, UsageError
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import Place
from sattui.tui.terminal_input.dragged_file import looks_dragged, path_in
from sattui.tui.widgets.base_screen import Action, BaseScreen, Keys, error_lines
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.text_field import TextField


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

    Every letter is text here, q too. Only Esc closes a prompt.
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
    ) -> None:
        super().__init__(painter)
        self.field = TextField()
        self.intro = intro
        self.remarks: list[str] = []
        self._submit = submit
        self._entries_for = entries
        self._takes_nothing = takes_nothing  # If this is true, an empty answer is submitted too.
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
        return [*(self.list.keys if self.entries else ()), ("Enter", "OK"), ("Esc", "close")]

    def press(self, name: str) -> None:
        if self.field.press(name):
            self._edited()
        else:
            super().press(name)

    def paste(self, text: str) -> None:
        if looks_dragged(text) and not self.field.text:
            text = path_in(text)
        self.field.insert(text.replace("\r\n", "\n").replace("\r", "\n").strip("\n"))
        self._edited()

    def _edited(self) -> None:
        self.remarks = []
        self.refill()
        self.redraw_soon()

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
