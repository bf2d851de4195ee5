"""A question at the foot of the screen: a field to type in, and perhaps a list to pick from."""

import asyncio
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from textual.app import ComposeResult

from sattui.explain.markup import Line, faint, width
from sattui.support.errors import InputError, UsageError
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import Place
from sattui.tui.widgets.base_screen import Action, BaseScreen, Keys, complaint
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.text_field import TextField

LONE_Q = 0.8  # seconds that a q waits for the rest of a word
FREE_TEXT = tuple(f"q{second}" for second in "u0123456789 ._-&|^=<")  # `words` for any text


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


class Prompt(BaseScreen):
    """Enter runs the entry under the cursor, or with no entry gives the text to `submit`.

    An error from either is shown, and the prompt stays. Until something is typed, q closes it as
    it does every screen. But the next key may make it the start of one of the likely `words`.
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
        self.field, self.intro = TextField(), intro
        self.remarks: list[str] = []
        self._submit, self._entries_for, self._takes_nothing = submit, entries, takes_nothing
        self._after_q = {
            word[1:2].replace(" ", "space") or "enter" for word in words if word[0] == "q"
        }
        self._typing = self._lone_q = False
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
        closing = [("Esc", "close")] if self._typing else [("q", "close")]
        return [*(self.list.keys if self.entries else ()), ("Enter", "OK"), *closing]

    def press(self, name: str) -> None:
        if self._lone_q and name not in (*self._after_q, "enter", "backspace", "escape"):
            self.close()
            if isinstance(below := self.app.screen, BaseScreen) and below is not self:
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
        self._lone_q, self.remarks = True, [faint("Closing, unless you type on.")]
        self.run_worker(close_if_alone())

    def paste(self, text: str) -> None:
        self.field.insert(text.replace("\r\n", "\n").replace("\r", "\n").strip())
        self._edited()
        self.redraw_soon()

    def _edited(self) -> None:
        self._typing, self._lone_q, self.remarks = True, False, []
        self.refill()

    def act(self, name: str) -> BaseScreen | None:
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
