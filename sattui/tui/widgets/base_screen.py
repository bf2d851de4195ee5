"""What every screen shares: panes that take the focus, a key bar, and one way to hear keys."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Optional

from textual import events
from textual.screen import Screen

from sattui.explain.markup import Line, faint, key, mark, width
from sattui.support.errors import InputError, UsageError
from sattui.support.strings import printable
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.canvas import Bar, Canvas
from sattui.tui.widgets.pane import Pane

SMALLEST = 60, 18
MAIN_KEYS = 8
KEY_LABELS = {"left": "←", "right": "→", "space": "Space", "enter": "Enter", "escape": "Esc"}
Keys = Sequence[tuple[str, str]]
Action = Callable[[], Optional["BaseScreen"]]  # does something, and may give a screen to open


class BaseScreen(Screen[None], inherit_bindings=False):
    AUTO_FOCUS = ""
    takes_text = False  # so a repeated key is no held key

    def __init__(self, painter: Painter) -> None:
        super().__init__()
        self.painter = painter
        self.panes: list[Pane] = []  # in Tab's order
        self.active: Pane | None = None
        self.key_bar = Bar(painter, self._key_bar, id="keys")
        self._canvases: list[Canvas] = []
        self._redraw_asked = False

    def keys(self) -> Keys:
        """For the key bar. When it is crowded, those just before the last two go first."""
        return [*(self.active.keys if self.active else ()), ("q", "close")]

    def act(self, name: str) -> Optional["BaseScreen"]:
        """Answer a key that no pane wanted."""
        if name in ("q", "escape"):
            self.close()
        return None

    def complain(self, error: InputError | UsageError) -> None:
        raise error

    def paste(self, text: str) -> None:
        """Only screens with a field take pasted text: it must never run as commands."""

    def press(self, name: str) -> None:
        if name in ("tab", "shift+tab") and self.panes:
            self._tab(1 if name == "tab" else -1)
        elif not (self.active and self.active.press(name)):
            self.attempt(lambda: self.act(name))
        self.redraw_soon()

    def attempt(self, action: Action) -> None:
        try:
            if following := action():
                self.app.push_screen(following)
        except (InputError, UsageError) as error:
            self.complain(error)

    def close(self) -> None:
        if self.app.screen is self:
            self.app.pop_screen()

    def activate(self, pane: Pane | None) -> None:
        if pane is not self.active:
            if self.active:
                self.active.set_active(False)
            self.active = pane
            if pane:
                pane.set_active(True)

    def _tab(self, direction: int) -> None:
        shown = [pane for pane in self.panes if pane.display]
        here = shown.index(self.active) if self.active in shown else min(0, -direction)
        self.activate(shown[(here + direction) % len(shown)])

    def on_click(self, event: events.Click) -> None:
        if isinstance(pane := event.widget, Pane) and pane in self.panes:
            self.activate(pane)
            if pane.point_at(*(event.screen_offset - pane.region.offset)) and event.chain > 1:
                self.press("enter")
            self.redraw_soon()

    def redraw_soon(self) -> None:
        """Keys that are already waiting share one redraw."""
        if not self._redraw_asked:
            self._redraw_asked = True
            self.app.call_later(self.redraw)

    def redraw(self) -> None:
        self._redraw_asked = False
        for canvas in self.shown():
            canvas.redraw()

    def shown(self) -> list[Canvas]:
        return self._canvases

    def repaint(self) -> None:
        for canvas in self._canvases:
            canvas.refresh()

    def on_mount(self) -> None:
        self._canvases = list(self.query(Canvas))

    def on_screen_resume(self) -> None:
        self.redraw_soon()

    def on_resize(self, event: events.Resize) -> None:
        too_small = event.size.width < SMALLEST[0] or event.size.height < SMALLEST[1]
        if too_small and not self.query(_TooSmall):
            self.mount(_TooSmall(self.painter, id="too-small"))
        self.set_class(too_small, "-too-small")

    def _key_bar(self, cells: int) -> str:
        return _fitted(self.painter, tuple(self.keys()), cells)


@lru_cache(maxsize=16)
def _fitted(painter: Painter, keys: tuple[tuple[str, str], ...], cells: int) -> str:
    # Closing the gaps is better than losing one of the main keys.
    for gap in ("  ", " ") if len(keys) <= MAIN_KEYS and cells < 80 else ("  ",):
        text = painter.spelled(" " + gap.join(f"{key(name)} {faint(what)}" for name, what in keys))
        if width(text) <= cells or len(keys) < 3:
            return text
    return _fitted(painter, keys[:-3] + keys[-2:], cells)


def complaint(error: InputError | UsageError) -> list[str]:
    excerpt = error.excerpt.splitlines() if isinstance(error, InputError) else []
    return [f"{mark('conflict', 'error:')} {printable(str(error))}", *map(printable, excerpt)]


class _TooSmall(Canvas):
    def draw(self) -> list[str]:
        text = (
            f"This window is too small: {self.size.width}x{self.size.height}. sattui needs"
            f" {SMALLEST[0]}x{SMALLEST[1]}. Make it larger, or press {key('q')}."
        )
        return [row.text for row in self.painter.wrap(Line(text), max(self.size.width, 4))]
