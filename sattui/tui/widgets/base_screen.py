"""Every screen has panes that take the focus, a key bar, and the same way to handle keys."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Optional

from textual import events
from textual.screen import Screen

from sattui.explain.markup import faint, key, mark, shortened, width
from sattui.support.errors import InputError, UsageError
from sattui.support.strings import printable
from sattui.tui.clipboard import clipboard_text
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.canvas import Bar, Canvas, is_too_small
from sattui.tui.widgets.frame import Frame
from sattui.tui.widgets.too_small import TooSmall

KEY_LABELS = {"left": "←", "right": "→", "space": "Space", "enter": "Enter", "escape": "Esc"}
Keys = Sequence[tuple[str, str]]
Action = Callable[[], Optional["BaseScreen"]]  # An action may return a screen to open.


class BaseScreen(Screen[None], inherit_bindings=False):
    """A screen that offers each key to its active pane first, and then to its own `act`."""

    AUTO_FOCUS = ""
    # This is true on screens with a text field. There, a repeated key is typing and is not dropped.
    takes_text = False

    def __init__(self, painter: Painter) -> None:
        super().__init__()
        self.painter = painter
        self.panes: list[Frame] = []  # Tab goes through the panes in this order.
        self.active: Frame | None = None
        self.key_bar = Bar(painter, self._key_bar, id="keys")
        self._canvases: list[Canvas] = []
        self._redraw_asked = False
        self._notice = ""

    def keys(self) -> Keys:
        """Return the keys for the key bar, each with a word that says what it does.

        If they do not fit, keys are dropped from the end, but the last two always stay.
        """
        return [*(self.active.keys if self.active else ()), ("q", "close")]

    def act(self, name: str) -> Optional["BaseScreen"]:
        """Handle a key that no pane wanted. The result may be a screen to open."""
        if name in ("q", "escape"):
            self.close()
        return None

    def show_error(self, error: InputError | UsageError) -> None:
        """Show an error that a key has caused. A screen whose keys can fail overrides this."""
        raise error

    def paste(self, text: str) -> None:
        """Ignore pasted text, which must never run as commands. A screen with a field takes it."""
        self.show_notice("Pasted text does nothing on this screen.")

    def show_notice(self, text: str) -> None:
        """Show a short sentence in place of the key bar, until the next key."""
        if text != self._notice:
            self._notice = text
            self.redraw_soon()

    def copy(self, what: str, lines: Iterable[str]) -> None:
        """Ask the terminal to put `lines` on the clipboard. `what` names them for the user."""
        text = clipboard_text(lines)
        if text is None:
            self.show_notice("This is too long to copy. In the stepper, x exports it.")
        else:
            self.app.copy_to_clipboard(text)
            self.show_notice(f"Copied {what}, if this terminal allows it.")

    def press(self, name: str) -> None:
        """Handle one key."""
        if name in ("tab", "shift+tab") and self.panes:
            self._tab(1 if name == "tab" else -1)
        elif not (self.active and self.active.press(name)):
            self.attempt(lambda: self.act(name))
        self.redraw_soon()

    def attempt(self, action: Action) -> None:
        """Run `action`, and open the screen that it returns or show the error that it raises."""
        try:
            if following := action():
                self.app.push_screen(following)
        except (InputError, UsageError) as error:
            self.show_error(error)

    def close(self) -> None:
        if self.app.screen is self:
            self.app.pop_screen()

    def activate(self, pane: Frame | None) -> None:
        """Give the focus to `pane`, or to no pane."""
        if pane is not self.active:
            if self.active:
                self.active.set_active(False)
            self.active = pane
            if pane:
                pane.set_active(True)

    def _tab(self, direction: int) -> None:
        shown = [pane for pane in self.panes if pane.display]
        if self.active in shown:
            following = (shown.index(self.active) + direction) % len(shown)
            self.activate(shown[following])
        else:
            self.activate(shown[0] if direction > 0 else shown[-1])

    def on_click(self, event: events.Click) -> None:
        pane = event.widget
        if isinstance(pane, Frame) and pane in self.panes:
            self.activate(pane)
            x, y = event.screen_offset - pane.region.offset
            is_on_a_line = pane.point_at(x, y)
            if is_on_a_line and pane.click_key:
                self.press(pane.click_key)
            elif is_on_a_line and event.chain > 1:  # A double click acts like Enter.
                self.press("enter")
            self.redraw_soon()

    def redraw_soon(self) -> None:
        """Ask for a redraw. Keys that are already waiting share one redraw."""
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
        """Paint every row again, also the rows whose text has not changed."""
        self.refresh()

    def on_mount(self) -> None:
        self._canvases = list(self.query(Canvas))

    def on_unmount(self) -> None:
        # Textual would keep the painted rows of the last thousand screens that were closed.
        self._styles_cache.clear()

    def on_screen_resume(self) -> None:
        self.redraw_soon()

    def on_resize(self, event: events.Resize) -> None:
        too_small = is_too_small(event.size)
        if too_small and not self.query(TooSmall):
            self.mount(TooSmall(self.painter, id="too-small"))
        self.set_class(too_small, "-too-small")

    def _key_bar(self, cells: int) -> str:
        if self._notice:
            return shortened(f" {mark('mode', self._notice)}", cells)
        return _fitted(self.painter, tuple(self.keys()), cells)


@lru_cache(maxsize=16)
def _fitted(painter: Painter, keys: tuple[tuple[str, str], ...], cells: int) -> str:
    """Return the text of the key bar, with as many keys as fit in `cells`."""
    text = painter.spelled(" " + "  ".join(f"{key(name)} {faint(what)}" for name, what in keys))
    if width(text) <= cells or len(keys) < 3:
        return text
    return _fitted(painter, keys[:-3] + keys[-2:], cells)


def error_lines(error: InputError | UsageError) -> list[str]:
    """Return an error's message, and the excerpt of the file if it has one."""
    excerpt = error.excerpt.splitlines() if isinstance(error, InputError) else []
    return [f"{mark('conflict', 'error:')} {printable(str(error))}", *map(printable, excerpt)]
