"""This module writes a document as GitHub's Markdown, with its drawings in Mermaid."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from textwrap import wrap

from sattui.explain.export.blocks import (
    FILLS,
    TOO_LARGE,
    Block,
    Drawing,
    Heading,
    Listing,
    Numbered,
    Paragraph,
    Table,
    Together,
)
from sattui.explain.markup import plain, spans

WIDTH = 100
# Mermaid refuses more than these unless it is set up otherwise.
MOST_ARROWS = 500
MOST_CHARACTERS = 50_000
ASCII_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}


def write(blocks: Sequence[Block]) -> Iterator[str]:
    for number, block in enumerate(blocks):
        if number:
            yield ""
        yield from _lines(block)


def _lines(block: Block) -> Iterator[str]:
    match block:
        case Heading():
            yield f"{'#' * (block.depth + 1)} {_inline(block.text)}"
        case Paragraph():
            yield _inline(block.text)
        case Together():
            yield from write(block.blocks)
        case Numbered():
            yield from (f"{number}. {_inline(item)}" for number, item in enumerate(block.items, 1))
        case Listing():
            yield from _fenced("text", list(_listing(block)))
        case Table():
            for row in (block.header, ["---"] * len(block.header), *block.rows):
                yield f"| {' | '.join(map(_inline, row))} |"
        case Drawing():
            chart = list(_mermaid(block))
            if len(block.arrows) < MOST_ARROWS and len("\n".join(chart)) < MOST_CHARACTERS:
                yield from (*_fenced("mermaid", chart), "", block.legend)
            else:
                yield from (TOO_LARGE, "", *_lines(block.in_words))


def _inline(text: str) -> str:
    """Write styled text. Pivots are bold, and users' text is escaped."""
    pieces = []
    for is_pivot, group in groupby(spans(text), lambda span: "pivot" in span[1]):
        words = "".join(_escaped(piece) if "name" in roles else piece for piece, roles in group)
        pieces.append(f"**{words}**" if is_pivot else words)
    return "".join(pieces)


def _escaped(name: str) -> str:
    return ASCII_PUNCTUATION.sub(lambda sign: ENTITIES.get(sign[0], "\\" + sign[0]), name)


def _listing(block: Listing) -> Iterator[str]:
    cells = max(len(plain(label)) for label, _ in block.rows)
    for label, text in block.rows:
        head = plain(label).rjust(cells) + " " if cells else ""
        line = "".join(f"^{piece}" if "raised" in roles else piece for piece, roles in spans(text))
        yield from wrap(
            line,
            WIDTH,
            initial_indent=head,
            subsequent_indent=" " * (len(head) + 2),
            break_long_words=False,
            break_on_hyphens=False,
        )


def _fenced(language: str, lines: Sequence[str]) -> Iterable[str]:
    """The fence is longer than any run of backticks inside it, so nothing there can close it."""
    longest_run = max(len(run) for run in re.findall("`*", "\n".join(lines)))
    fence = "`" * max(3, longest_run + 1)
    return fence + language, *lines, fence


def _mermaid(drawing: Drawing) -> Iterator[str]:
    yield f"flowchart {'TD' if drawing.is_tree else 'LR'}"
    for number, box in enumerate(drawing.boxes):
        label = "<br>".join(_label(line) for line in (box.label, box.note) if line)
        yield f'  n{number}("{label}"):::{box.look}'
    for source, target, label in drawing.arrows:
        yield f"  n{source} {_arrow(label)} n{target}"
    for look in sorted({box.look for box in drawing.boxes}):
        yield f"  classDef {look} fill:#{FILLS[look]},stroke:#333333,color:#000000"
    for number, box in enumerate(drawing.boxes):
        if box.bold:
            yield f"  style n{number} stroke-width:4px"


def _arrow(label: str) -> str:
    if not label:
        return "-->"
    return f"-->|{label}|" if label.isdigit() else f'-->|"{_label(label)}"|'


def _label(text: str) -> str:
    """Write users' signs as codes, such as `#35;`. Mermaid would read them as markup."""
    return "".join(
        re.sub(r"[\W_]", lambda sign: f"#{ord(sign[0])};", piece) if "name" in roles else piece
        for piece, roles in spans(text)
    )
