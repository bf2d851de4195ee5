"""A question at the foot of the screen: a field to type in, and perhaps a list to pick from."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from textual.app import ComposeResult

from sattui.explain.styled import Line, width
from sattui.formula.errors import InputError, UsageError
from sattui.tui.field import Field
from sattui.tui.painter import Painter
from sattui.tui.pane import Pane
from sattui.tui.view import Action, Keys, View, complaint
from sattui.tui.viewport import Place


class Entry(NamedTuple):
    line: Line
    action: Action


class ListPane(Pane):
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


class Prompt(View):
    """Enter runs the entry under the cursor, or with no entry gives the text to `submit`.

    An error from either is shown, and the prompt stays.
    """

    DEFAULT_CLASSES = "over short"
    takes_text = True

    def __init__(
        self,
        painter: Painter,
        title: str,
        intro: str,
        submit: Callable[[str], View | None] | None = None,
        entries: Callable[[str], Sequence[Entry]] = lambda text: (),
        takes_nothing: bool = False,
    ) -> None:
        super().__init__(painter)
        self.field, self.intro = Field(), intro
        self.remarks: list[str] = []
        self._submit, self._entries_for, self._takes_nothing = submit, entries, takes_nothing
        self._typing = False  # until then, q closes as it does everywhere else
        self.list = ListPane(self, title)
        self.list.add_class("sheet")
        self.panes, self.active, self.list.active = [self.list], self.list, True
        self.refill()

    def compose(self) -> ComposeResult:
        yield from (self.list, self.key_bar)

    def heading(self) -> list[Line]:
        return [Line(self.intro), self.field.line(), *map(Line, self.remarks)]

    def refill(self) -> None:
        self.entries = self._entries_for(self.field.text)
        self.list.cursor = Place(0, 0) if self.entries else None
        self.list.invalidate()

    def keys(self) -> Keys:
        closing = [("Esc", "close")] if self._typing else [("Tab", "type"), ("q", "close")]
        return [*(self.list.keys if self.entries else ()), ("Enter", "OK"), *closing]

    def press(self, name: str) -> None:
        if name == "tab":
            self._typing = True
        elif (self._typing or name != "q") and self.field.press(name):
            self._edited()
        else:
            super().press(name)
        self.redraw_soon()

    def paste(self, text: str) -> None:
        self.field.insert(text.replace("\r\n", "\n").replace("\r", "\n").strip())
        self._edited()
        self.redraw_soon()

    def _edited(self) -> None:
        self._typing, self.remarks = True, []
        self.refill()

    def act(self, name: str) -> View | None:
        if name != "enter":
            return super().act(name)
        text, following = self.field.text, None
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

    def complain(self, error: InputError | UsageError) -> None:
        self.remarks = complaint(error)
        self.list.invalidate()
