"""The painter turns styled text into strips, which are Textual's rows of coloured cells."""

from collections.abc import Iterable
from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip

from sattui.explain.markup import Line, crop, key, spans, width
from sattui.tui.rendering.brief_strip import BriefStrip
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
_ASCII = _replacing("┌. ┐. └' ┘' ├+ ┤+ ┬+ ┴+ ┼+ ─- │| ═= ║| █# ░. ■# ·. …~ ¬~ ↑^ ↓v ←< →>")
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
        spare = cells - width(drawable)
        fitted = drawable + " " * spare if spare >= 0 else crop(drawable, 0, cells)
        return BriefStrip(self._segments(fitted, role), cells)

    def _segments(self, text: str, under: str) -> Iterable[Segment]:
        """Spaces join a neighbour in whose style they look the same, as that paints faster."""
        texts: list[str] = []
        styles: list[Style] = []
        look_before = None
        for piece, roles in spans(text):
            style, look = self._style(under, roles)
            if look == look_before and piece.isspace():
                texts[-1] += piece
            elif look == look_before and texts[-1].isspace():
                texts[-1] += piece
                styles[-1] = style
            else:
                texts.append(piece)
                styles.append(style)
            look_before = look
        return map(Segment, texts, styles)

    def _combined(self, under: str, roles: tuple[str, ...]) -> tuple[Style, str]:
        """Return the style of nested roles, and a description of how a space looks in it."""
        style = Style.chain(*(self._styles[role] for role in ("base", under, *roles)))
        is_visible = style.underline or style.reverse or style.strike
        return style, str(style if is_visible else style.background_style)

    def _drawable(self, text: str) -> str:
        """Replace the glyphs that this terminal lacks by others of the same width."""
        if self.display.glyphs == "full" or text.isascii():
            return text
        text = text.translate(_CONSOLE)
        if self.display.glyphs == "console":
            return text
        return "".join(c if c.isascii() else "?" * cell_len(c) for c in text.translate(_ASCII))
