"""The parts of a document, whatever its format. All their texts are styled strings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from sattui.explain.markup import faint

MOST_ROWS = 1_000
MOST_WORDS_IN_A_ROW = 1_000
T = TypeVar("T")


@dataclass(frozen=True)
class Heading:
    text: str
    depth: int = 1  # 0 is the title


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Listing:
    """Rows as the screen has them, each after a label that may be empty."""

    rows: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


class Box(NamedTuple):
    label: str
    note: str = ""  # a second, smaller line
    look: str = "plain"  # a key of FILLS
    bold: bool = False


class Arrow(NamedTuple):
    source: int  # an index into the boxes, below the target's
    target: int
    label: str = ""


@dataclass(frozen=True)
class Drawing:
    title: str
    boxes: Sequence[Box]
    arrows: Sequence[Arrow]
    legend: str
    in_words: Table | Listing  # for a format that cannot draw so much
    is_tree: bool = False


Block = Heading | Paragraph | Listing | Table | Drawing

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
    match block:
        case Heading() | Paragraph():
            yield block.text
        case Listing() | Table():
            yield from (cell for row in block.rows for cell in row)
        case Drawing():
            yield from (f"{box.label} {box.note}" for box in block.boxes)
            yield from texts(block.in_words)


def abridged(items: Sequence[T], most: int) -> tuple[Sequence[T], str, Sequence[T]]:
    """The first items, a note of how many are left out, if any are, and the last items."""
    if len(items) <= most:
        return items, "", []
    head, tail = items[: most // 2], items[-(most // 2) :]
    return head, faint(f"[{len(items) - len(head) - len(tail):,} left out]"), tail


def short(text: str, most: int = MOST_WORDS_IN_A_ROW) -> str:
    head, gap, tail = abridged(text.split(" "), most)
    return " ".join([*head, gap, *tail]) if gap else text


def listing_of(rows: Sequence[tuple[str, str]], most: int = MOST_ROWS) -> Listing:
    head, gap, tail = abridged(rows, most)
    kept = [*head, ("", gap), *tail] if gap else rows
    return Listing([(label, short(text)) for label, text in kept])


def table_of(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    head, gap, tail = abridged(rows, MOST_ROWS // 4)
    kept = [*head, [""] * (len(header) - 1) + [gap], *tail] if gap else rows
    return Table(header, [[short(cell, MOST_WORDS_IN_A_ROW // 5) for cell in row] for row in kept])
