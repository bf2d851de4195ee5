"""A step of a conversion or of preprocessing, in words. The screen and `convert` both show it."""

from collections.abc import Iterable, Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

from sattui.explain.markup import Line, faint, mark, plain
from sattui.explain.notation import Notation
from sattui.explain.refutation.text_file import EMPTY_CLAUSE

INDENT = "    "
SENTENCE_WIDTH = 72
MOST_LITERALS = 40


class ShownStep(NamedTuple):
    """The title says what is done, the sentence why that is allowed, and the lines to what."""

    title: str
    sentence: str = ""
    lines: Sequence[Line] = ()


def clause_text(notation: Notation, lits: Sequence[int], variable: int = 0) -> str:
    """Write a clause, in which the literals of `variable` stand out. A very long one is cut."""
    shown = list(lits[:MOST_LITERALS])
    shown += [lit for lit in (variable, -variable) if lit not in shown and lit in lits]
    words = [
        mark("pivot", notation.lit(lit)) if abs(lit) == variable else notation.lit(lit)
        for lit in shown
    ]
    if len(shown) < len(lits):
        words.append(faint(f"{len(lits) - len(shown):,} more"))
    return notation.joined_by_or(words) or mark("conflict", f"{EMPTY_CLAUSE} (empty)")


def as_text(steps: Iterable[ShownStep]) -> Iterator[str]:
    """Yield the lines that `convert --steps` prints, without styles."""
    for step in steps:
        yield plain(step.title)
        for row in wrap(plain(step.sentence), SENTENCE_WIDTH, break_on_hyphens=False):
            yield INDENT + row
        for line in step.lines:
            yield INDENT + plain(line.head + line.body)
