"""The screen as an SVG picture. Its text stays text, and it loads nothing from anywhere."""

import re
from collections.abc import Iterator
from html import escape
from itertools import groupby
from typing import Any

from rich.cells import cell_len
from rich.color import Color
from rich.segment import Segment
from rich.style import Style
from rich.terminal_theme import SVG_EXPORT_THEME
from textual.screen import Screen

from sattui.tui.headless.driver import Rows, rows_of

CELL_WIDTH, CELL_HEIGHT, FONT_SIZE, BASELINE = 9, 18, 15, 14
FONTS = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace"
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")

Placed = tuple[int, int, str, Style]  # at x and y


def picture_of(screen: Screen[Any]) -> str:
    return svg(rows_of(screen))


def svg(rows: Rows) -> str:
    width, height = Segment.get_line_length(rows[0]) * CELL_WIDTH, len(rows) * CELL_HEIGHT
    cells = list(_placed(rows))
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}">',
            "<title>sattui</title>",
            '<g shape-rendering="crispEdges">',
            *_backgrounds(cells),
            "</g>",
            f'<g font-family="{FONTS}" font-size="{FONT_SIZE}">',
            *(_text(x, y, text, style) for x, y, text, style in cells if text.strip()),
            "</g>",
            "</svg>\n",
        ]
    )


def _placed(rows: Rows) -> Iterator[Placed]:
    for number, row in enumerate(rows):
        x = 0
        for text, style, _ in row:
            yield x, number * CELL_HEIGHT, text, style or Style()
            x += cell_len(text) * CELL_WIDTH


def _backgrounds(cells: list[Placed]) -> Iterator[str]:
    for (y, paper), group in groupby(cells, lambda cell: (cell[1], _colours(cell[3])[1])):
        stretch = list(group)
        width = sum(cell_len(text) for _, _, text, _ in stretch) * CELL_WIDTH
        size = f'width="{width}" height="{CELL_HEIGHT}"'
        yield f'<rect x="{stretch[0][0]}" y="{y}" {size} fill="{paper}"/>'


def _text(x: int, y: int, text: str, style: Style) -> str:
    """`textLength` keeps the columns in line, whichever font the viewer has."""
    x += (len(text) - len(text.lstrip(" "))) * CELL_WIDTH
    text = text.strip(" ")
    looks = {
        ' font-weight="bold"': style.bold,
        ' font-style="italic"': style.italic,
        ' text-decoration="underline"': style.underline,
        ' text-decoration="line-through"': style.strike and not style.underline,
        ' xml:space="preserve"': "  " in text,
    }
    place = f'x="{x}" y="{y + BASELINE}" textLength="{cell_len(text) * CELL_WIDTH}"'
    look = f'fill="{_colours(style)[0]}"' + "".join(filter(looks.get, looks))
    return f"<text {place} {look}>{escape(_NOT_IN_XML.sub('?', text), quote=False)}</text>"


def _colours(style: Style) -> tuple[str, str]:
    ink = (style.color or Color.default()).get_truecolor(SVG_EXPORT_THEME).hex
    paper = (style.bgcolor or Color.default()).get_truecolor(SVG_EXPORT_THEME, False).hex
    return (paper, ink) if style.reverse else (ink, paper)
