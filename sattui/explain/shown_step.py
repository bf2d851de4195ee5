"""A step of a conversion or of preprocessing, in words. The screen and `convert` both show it."""

from collections.abc import Iterable, Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

from sattui.explain.markup import Line, plain

INDENT = "    "
SENTENCE_WIDTH = 72


class ShownStep(NamedTuple):
    """The title says what is done, the sentence why that is allowed, and the lines to what."""

    title: str
    sentence: str = ""
    lines: Sequence[Line] = ()


def as_text(steps: Iterable[ShownStep]) -> Iterator[str]:
    """Yield the lines that `convert --steps` prints, without styles."""
    for step in steps:
        yield plain(step.title)
        for row in wrap(plain(step.sentence), SENTENCE_WIDTH, break_on_hyphens=False):
            yield INDENT + row
        for line in step.lines:
            yield INDENT + plain(line.head + line.body)
