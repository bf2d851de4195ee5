"""A row that is sent in few bytes must look the same as one that is sent in full."""

import random

import pytest
from rich.color import Color
from rich.console import Console
from rich.style import Style
from rich.text import Text

from sattui.explain.markup import shade, spans
from sattui.tui.rendering.colours import styles_for
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.painter import Painter

CONSOLE = Console(color_system="256")


def look(char, style):
    """Return what can be seen of a cell. A plain space shows only its background."""
    text, background = ((c or Color.default()).number for c in (style.color, style.bgcolor))
    lines = [bool(flag) for flag in (style.underline, style.reverse, style.strike)]
    if char == " " and not any(lines):
        return char, background
    return char, background, text, lines, [bool(f) for f in (style.bold, style.dim, style.italic)]


@pytest.mark.parametrize("settings", [{}, {"theme": "light"}, {"colours": 16}, {"colours": 0}])
def test_every_cell_keeps_its_look(settings):
    display = DisplaySettings(**settings)
    styles, painter = styles_for(display), Painter(display)
    chance = random.Random(1)
    for _ in range(40):
        row = ""
        for _ in range(12):
            piece = chance.choice([" ", "  ", "x1", "a b"])
            for role in chance.sample(sorted(styles), chance.randrange(3)):
                piece = shade(role, piece)
            row += piece
        wanted = [
            look(char, Style.chain(*(Style.parse(styles[role]) for role in ("base", *roles))))
            for piece, roles in spans(row)
            for char in piece
        ]
        sent = painter.strip(row, len(wanted)).render(CONSOLE)
        read = Text.from_ansi(sent)
        found = [look(c, read.get_style_at_offset(CONSOLE, x)) for x, c in enumerate(read.plain)]
        assert found == wanted


def test_a_style_that_does_not_change_is_not_sent_again():
    row = " ".join(shade("true", word) for word in "abcdef")
    sent = Painter(DisplaySettings()).strip(row, 11).render(CONSOLE)
    assert sent == "\x1b[1;38;5;79;48;5;234ma b c d e f\x1b[0m"
