"""From styled text to the rows and strips of a terminal."""

from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len, chop_cells
from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip

from sattui.explain import styled
from sattui.explain.styled import Line, key, mark, spans
from sattui.tui.display import Display
from sattui.tui.palette import styles_for

_CONSOLE = str.maketrans("╭╮╰╯✓✗◀▶●○◆◇★▲╌–┃›▁▂▃▄▅▆▇", "┌┐└┘+x<>*oD~U^--█>_.-:=+*")
_ASCII = str.maketrans("┌┐└┘├┤┴┼─│█■·…↑↓←→", "++++++++-|##.~^v<>")
_KEY_NAMES = {"←": "Left", "→": "Right", "↑↓": "Up/Down", "←→": "Left/Right"}

width = lru_cache(maxsize=1 << 16)(styled.width)


class Row(NamedTuple):
    head: str
    words: list[str]
    first: int  # the place of its first word in the line's body

    @property
    def text(self) -> str:
        return self.head + " ".join(self.words)


class Painter:
    def __init__(self, display: Display) -> None:
        self.display = display
        self.wrap = lru_cache(maxsize=256)(self._wrap)
        self.strip = lru_cache(maxsize=1024)(self._strip)
        self._style = lru_cache(maxsize=None)(self._combined)
        self.restyle()

    def restyle(self) -> None:
        self._styles = {role: Style.parse(look) for role, look in styles_for(self.display).items()}
        self.strip.cache_clear()
        self._style.cache_clear()

    def spelled(self, text: str) -> str:
        """`text` with the arrow keys by name, where `<` would be taken for the key `<`."""
        if self.display.glyphs == "ascii":
            for arrow, name in _KEY_NAMES.items():
                text = text.replace(key(arrow), key(name))
        return text

    def _wrap(self, line: Line, cells: int) -> list[Row]:
        head, body = self.spelled(line.head), self.spelled(line.body)
        hang = " " * width(head) if line.hang is None else line.hang
        if head and cells - width(head) < min(styled.width(body), 12):  # no room beside it
            head, hang, body = "", "  ", head + body
        rows, room = [Row(head, [], 0)], cells - width(head)
        full = max(cells - width(hang), 2)
        for place, word in enumerate(body.split(" ")):
            for piece in [word] if width(word) <= full else _chopped(word, full):
                if width(piece) > room:
                    rows.append(Row(hang, [], place))
                    room = full
                rows[-1].words.append(piece)
                room -= width(piece) + 1
                if room < 0 and not piece:
                    room = 0
        return [row for number, row in enumerate(rows) if not number or any(row.words)]

    def _strip(self, text: str, cells: int, role: str = "plain") -> Strip:
        """One row, padded to `cells`. `role` lies under the roles in `text`."""
        segments = [
            Segment(self._drawable(piece), self._style((role, *roles)))
            for piece, roles in spans(text)
        ]
        return Strip(segments).simplify().adjust_cell_length(cells, self._style((role,)))

    def _combined(self, roles: tuple[str, ...]) -> Style:
        return Style.chain(*(self._styles[role] for role in ("base", *roles)))

    def _drawable(self, text: str) -> str:
        """`text` in glyphs that this terminal has, cell for cell."""
        if self.display.glyphs == "full" or text.isascii():
            return text
        text = text.translate(_CONSOLE)
        if self.display.glyphs == "console":
            return text
        return "".join(c if c.isascii() else "?" * cell_len(c) for c in text.translate(_ASCII))


def _chopped(word: str, cells: int) -> list[str]:
    """A word that is wider than a row, in pieces that keep its styles."""
    pieces = []
    for text, roles in spans(word):
        for piece in chop_cells(text, cells):
            for role in reversed(roles):
                piece = mark(role, piece)
            pieces.append(piece)
    return pieces
