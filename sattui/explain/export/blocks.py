"""A document in any format is a list of these blocks. Their texts are styled strings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from sattui.explain.markup import faint
from sattui.explain.pictures.graph.layout import Arrow

MOST_ROWS = 1_000
MOST_WORDS_IN_A_ROW = 1_000
MOST_TABLE_ROWS = 250
MOST_WORDS_IN_A_CELL = 200
T = TypeVar("T")


@dataclass(frozen=True)
class Heading:
    """A heading starts a section. At depth 0 it is the title of the document."""

    text: str
    depth: int = 1


@dataclass(frozen=True)
class Paragraph:
    """A paragraph is text that the format may wrap."""

    text: str


@dataclass(frozen=True)
class Numbered:
    """These paragraphs are numbered from 1."""

    items: Sequence[str]


@dataclass(frozen=True)
class Listing:
    """A listing has rows like those on the screen. Each row has a label, which may be empty."""

    rows: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Table:
    """A table has one cell in each row for each cell of its header."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]


class Box(NamedTuple):
    """A box is one node of a drawing."""

    label: str
    note: str = ""  # The note is a second, smaller line.
    look: str = "plain"  # The look is a key of FILLS.
    bold: bool = False


@dataclass(frozen=True)
class Drawing:
    """A drawing is a graph or a tree. Each format decides where its boxes go."""

    title: str
    boxes: Sequence[Box]
    arrows: Sequence[Arrow]
    legend: str
    in_words: Table | Listing  # This is printed if the drawing is too large for the format.
    is_tree: bool = False


@dataclass(frozen=True)
class Together:
    """These blocks stay on one page, so they must be short."""

    blocks: Sequence["Block"]


Block = Heading | Paragraph | Numbered | Listing | Table | Drawing | Together

FILLS = {
    "plain": "FFFFFF",
    "earlier": "ECECEC",
    "decision": "CFE2F9",
    "flip": "E9DBF6",
    "uip": "FFEB9C",
    "conflict": "F9CFCB",
    "sat": "CDEBCF",
}
TOO_LARGE = "This is too large to draw here, so it is listed. The DOT format draws it."


def texts(block: Block) -> Iterator[str]:
    """Yield every text of a block."""
    match block:
        case Heading() | Paragraph():
            yield block.text
        case Numbered():
            yield from block.items
        case Listing() | Table():
            yield from (cell for row in block.rows for cell in row)
        case Drawing():
            yield from (f"{box.label} {box.note}" for box in block.boxes)
            yield from texts(block.in_words)
        case Together():
            yield from (text for part in block.blocks for text in texts(part))


def abridged(items: Sequence[T], most: int) -> tuple[Sequence[T], str, Sequence[T]]:
    """Return the first items, a note of how many are left out, and the last items.

    If there are at most `most` items, the first part has them all and the note is empty.
    """
    if len(items) <= most:
        return items, "", []
    head, tail = items[: most // 2], items[-(most // 2) :]
    return head, faint(f"[{len(items) - len(head) - len(tail):,} left out]"), tail


def short(text: str, most: int = MOST_WORDS_IN_A_ROW) -> str:
    """Leave out the middle of a text that has more than `most` words."""
    head, gap, tail = abridged(text.split(" "), most)
    return " ".join([*head, gap, *tail]) if gap else text


def listing_of(rows: Sequence[tuple[str, str]], most: int = MOST_ROWS) -> Listing:
    """Make a listing, and leave out the middle of it if it is too long."""
    head, gap, tail = abridged(rows, most)
    kept = [*head, ("", gap), *tail] if gap else rows
    return Listing([(label, short(text)) for label, text in kept])


def table_of(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    """Make a table, and leave out the middle of it if it is too long."""
    head, gap, tail = abridged(rows, MOST_TABLE_ROWS)
    gap_row = [""] * (len(header) - 1) + [gap]
    kept = [*head, gap_row, *tail] if gap else rows
    return Table(header, [[short(cell, MOST_WORDS_IN_A_CELL) for cell in row] for row in kept])
