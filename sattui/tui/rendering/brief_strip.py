"""A row of the screen that takes few bytes to send, which matters over SSH.

Textual writes the whole style before each piece of a row, and resets it afterwards. A row of
clauses has dozens of pieces, so those codes are ten times as long as its text.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from rich.color import Color, ColorSystem
from rich.console import COLOR_SYSTEMS, Console
from rich.style import Style
from textual.strip import Strip

NO_STYLE = Style.null()
RESET = "\x1b[0m"
# These are the codes that switch each attribute on and off. One code ends both bold and dim.
ATTRIBUTE_CODES = {
    "bold": ("1", "22"),
    "dim": ("2", "22"),
    "italic": ("3", "23"),
    "underline": ("4", "24"),
    "reverse": ("7", "27"),
    "strike": ("9", "29"),
}


class BriefStrip(Strip):
    """This strip writes only what differs between the style of one piece and that of the next."""

    __slots__ = ()

    def divide(self, cuts: Iterable[int]) -> Sequence[Strip]:
        """Textual divides every row that it paints, though most often only at the row's end."""
        cuts = list(cuts)
        return [self] if cuts == [self.cell_length] else super().divide(cuts)

    def render(self, console: Console) -> str:
        system = COLOR_SYSTEMS.get(console.color_system or "", ColorSystem.TRUECOLOR)
        parts: list[str] = []
        current = NO_STYLE
        for text, own_style, _ in self:
            style = own_style or NO_STYLE
            if style is not current:
                parts.append(_change(current, style, system))
            parts.append(text)
            current = style
        return "".join(parts) + RESET


@lru_cache(maxsize=4096)
def _change(old: Style, new: Style, system: ColorSystem) -> str:
    """Return the escape sequence that turns the style `old` into `new`."""
    ending = {
        off
        for name, (_, off) in ATTRIBUTE_CODES.items()
        if getattr(old, name) and not getattr(new, name)
    }
    codes = sorted(ending)
    for name, (on, off) in ATTRIBUTE_CODES.items():
        if getattr(new, name) and (off in ending or not getattr(old, name)):
            codes.append(on)
    if new.color != old.color:
        codes += (new.color or Color.default()).downgrade(system).get_ansi_codes()
    if new.bgcolor != old.bgcolor:
        codes += (new.bgcolor or Color.default()).downgrade(system).get_ansi_codes(foreground=False)
    return f"\x1b[{';'.join(codes)}m" if codes else ""
