"""This module draws the screen as an SVG picture. Its text stays text, and it loads no file."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby
from typing import Any, NamedTuple

from rich.cells import cell_len
from rich.color import Color
from rich.segment import Segment
from rich.style import Style
from rich.terminal_theme import SVG_EXPORT_THEME
from textual.screen import Screen

# These sizes are in pixels.
CELL_WIDTH = 9
CELL_HEIGHT = 18
FONT_SIZE = 15
BASELINE = 14
FONTS = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace"
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")

Rows = list[list[Segment]]


class Placed(NamedTuple):
    """A piece of text in one style, and the pixel at its top left corner."""

    x: int
    y: int
    text: str
    style: Style


def picture_of(screen: Screen[Any]) -> str:
    return svg(rows_of(screen))


def rows_of(screen: Screen[Any]) -> Rows:
    """Return what is on a screen. Neighbouring cells that look the same are joined."""
    strips = screen._compositor.render_strips()  # Textual's own screenshots come from here too.
    return [_joined(strip) for strip in strips]


def _joined(segments: Iterable[Segment]) -> list[Segment]:
    row: list[Segment] = []
    for text, style, _ in segments:
        look = (style or Style()).clear_meta_and_links()
        last = row[-1].style if row else None
        if last is not None and _looks_the_same(text, look, last):
            row[-1] = Segment(row[-1].text + text, last)
        elif text:
            row.append(Segment(text, look))
    return row


def _looks_the_same(text: str, one: Style, other: Style) -> bool:
    """Tell whether `text` looks the same in both styles."""
    if one == other:
        return True
    return text.isspace() and _seen_in_a_space(one) == _seen_in_a_space(other)


def _seen_in_a_space(style: Style) -> object:
    """Return the part of a style that a space shows. Usually that is only the background."""
    if style.underline or style.strike or style.reverse:
        return style
    return style.bgcolor


def svg(rows: Rows) -> str:
    """Return the text of an SVG file that shows `rows`."""
    width = Segment.get_line_length(rows[0]) * CELL_WIDTH
    height = len(rows) * CELL_HEIGHT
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
            yield Placed(x, number * CELL_HEIGHT, text, style or Style())
            x += cell_len(text) * CELL_WIDTH


def _backgrounds(cells: list[Placed]) -> Iterator[str]:
    """Yield one rectangle for each stretch of a row that has one background colour."""

    def row_and_background(cell: Placed) -> tuple[int, str]:
        _, background = _colours(cell.style)
        return cell.y, background

    for (y, background), group in groupby(cells, row_and_background):
        stretch = list(group)
        width = sum(cell_len(cell.text) for cell in stretch) * CELL_WIDTH
        size = f'width="{width}" height="{CELL_HEIGHT}"'
        yield f'<rect x="{stretch[0].x}" y="{y}" {size} fill="{background}"/>'


def _text(x: int, y: int, text: str, style: Style) -> str:
    """Return a <text> element. Its `textLength` keeps the columns in line in any font."""
    x += (len(text) - len(text.lstrip(" "))) * CELL_WIDTH
    text = text.strip(" ")
    foreground, _ = _colours(style)
    look = f'fill="{foreground}"'
    if style.bold:
        look += ' font-weight="bold"'
    if style.italic:
        look += ' font-style="italic"'
    if style.underline:
        look += ' text-decoration="underline"'
    elif style.strike:
        look += ' text-decoration="line-through"'
    if "  " in text:
        look += ' xml:space="preserve"'
    place = f'x="{x}" y="{y + BASELINE}" textLength="{cell_len(text) * CELL_WIDTH}"'
    return f"<text {place} {look}>{escape(_NOT_IN_XML.sub('?', text), quote=False)}</text>"


def _colours(style: Style) -> tuple[str, str]:
    """Return the foreground and the background colour."""
    foreground = (style.color or Color.default()).get_truecolor(SVG_EXPORT_THEME).hex
    background = (style.bgcolor or Color.default()).get_truecolor(SVG_EXPORT_THEME, False).hex
    if style.reverse:
        return background, foreground
    return foreground, background
