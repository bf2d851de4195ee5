"""The painter turns styled text into strips, which are Textual's rows of coloured cells."""

from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip

from sattui.explain.markup import Line, key, spans, width
from sattui.tui.rendering.colours import styles_for
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.wrapping import GLUE, Row, wrap


def _replacing(pairs: str) -> dict[int, str]:
    """Make a table for `str.translate`. Each word of `pairs` is a glyph and what replaces it."""
    return {ord(pair[0]): pair[1] for pair in pairs.split()}


# The Linux console's font lacks these glyphs.
_CONSOLE = _replacing(
    "┏┌ ┓┐ ┗└ ┛┘ "
    "╭┌ ╮┐ ╰└ ╯┘ ╌- ┄- ┈. ┆: ┊: ━= ┃█ ╲\\ ╱/ ◀< ▶> ▲^ ▼v △^ ▽v ›> ‹< ⇒> "
    "✓+ ✗x ×x ●* ○o ◆D ◇~ ★U □# –- ∨v ∧& ⊕^ ↔= ≠# ▁_ ▂. ▃- ▄: ▅= ▆+ ▇*"
)
# ASCII lacks these as well.
_ASCII = _replacing("┌+ ┐+ └+ ┘+ ├+ ┤+ ┬+ ┴+ ┼+ ─- │| ═= ║| █# ░. ■# ·. …~ ¬~ ↑^ ↓v ←< →>")
_KEY_NAMES = {"←": "Left", "→": "Right", "↑↓": "Up/Down", "←→": "Left/Right"}


class Painter:
    """One painter serves all the screens of an app, and caches the rows that it has painted."""

    def __init__(self, display: DisplaySettings) -> None:
        self.display = display
        self.strip = lru_cache(maxsize=1024)(self._strip)
        self._style = lru_cache(maxsize=None)(self._combined)
        self.restyle()

    def restyle(self) -> None:
        """Read the display settings again, and forget the rows that have the old colours."""
        self._styles = {role: Style.parse(look) for role, look in styles_for(self.display).items()}
        self.strip.cache_clear()
        self._style.cache_clear()

    def spelled(self, text: str) -> str:
        """In ASCII, name the arrow keys in words, or an arrow would look like the key `<`."""
        if self.display.glyphs == "ascii":
            for arrow, name in _KEY_NAMES.items():
                text = text.replace(key(arrow), key(name))
        return text

    def wrap(self, line: Line, cells: int) -> list[Row]:
        if self.display.glyphs == "ascii":
            line = Line(self.spelled(line.body), self.spelled(line.head), line.hang)
        return wrap(line, cells)

    def _strip(self, text: str, cells: int, role: str = "plain") -> Strip:
        """Paint one row, padded to `cells`. The roles in `text` are drawn on top of `role`."""
        drawable = self._drawable(text.replace(GLUE, " "))
        style = self._style
        segments = [Segment(piece, style(role, roles)) for piece, roles in spans(drawable)]
        return Strip(segments, width(drawable)).adjust_cell_length(cells, style(role, ()))

    def _combined(self, under: str, roles: tuple[str, ...]) -> Style:
        return Style.chain(*(self._styles[role] for role in ("base", under, *roles)))

    def _drawable(self, text: str) -> str:
        """Replace the glyphs that this terminal lacks by others of the same width."""
        if self.display.glyphs == "full" or text.isascii():
            return text
        text = text.translate(_CONSOLE)
        if self.display.glyphs == "console":
            return text
        return "".join(c if c.isascii() else "?" * cell_len(c) for c in text.translate(_ASCII))
