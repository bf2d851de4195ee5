"""This module splits the text of a lesson into pages, and each page into entries.

say: An entry is a keyword, a colon and some text.
    An indented line goes on with it.
press: d

say: A blank line starts the next page.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches

from sattui.formula.text.diagnostics import quoted
from sattui.support.errors import InputError, UsageError

KEYWORDS = (
    "title", "notation", "formula", "file", "options", "do", "show", "hide", "step", "keep",
    "check", "say", "look", "press", "decide", "satisfy", "ask", "then", "answer", "hint",
)  # fmt: skip
REPEATABLE = ("check", "keep")
_ENTRY = re.compile(r"(?P<keyword>[A-Za-z]+) *:(?P<text>.*)")


@dataclass
class Entry:
    """One keyword of a lesson file, with its text."""

    source: str
    line: int
    keyword: str
    lines: list[str]

    @property
    def text(self) -> str:
        """The entry's text on one line."""
        return " ".join(" ".join(self.lines).split())

    def error(self, cause: str) -> InputError:
        return InputError(self.source, cause, self.line)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Give this entry's file and line to any UsageError of the `with` block."""
        try:
            yield
        except UsageError as error:
            raise self.error(str(error)) from error


@dataclass
class WrittenPage:
    """The entries of one page, in the order of the file."""

    entries: list[Entry] = field(default_factory=list)

    def all(self, *keywords: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.keyword in keywords]

    def get(self, keyword: str) -> Entry | None:
        return next(iter(self.all(keyword)), None)


def written_pages(text: str, source: str) -> list[WrittenPage]:
    """Return the pages of a lesson file. Raise InputError if a line is not part of an entry."""
    pages: list[WrittenPage] = []
    entry: Entry | None = None
    follows_blank_line = True
    for number, line in enumerate(text.split("\n"), 1):
        if line.startswith("#") or not line.strip():
            follows_blank_line = follows_blank_line or not line.strip()
            if entry:
                entry.lines.append("")  # The lines of a formula must keep their numbers.
        elif line[0].isspace():
            if entry is None:
                cause = "this line is indented, but there is no keyword above it"
                raise InputError(source, cause, number)
            entry.lines.append(line)
            follows_blank_line = False
        else:
            entry = _entry(line, source, number)
            if follows_blank_line:
                pages.append(WrittenPage())
            _add(entry, pages[-1])
            follows_blank_line = False
    for page in pages:
        _refuse_empty_entries(page)
    return pages


def _entry(line: str, source: str, number: int) -> Entry:
    found = _ENTRY.fullmatch(line)
    if not found:
        cause = (
            f"expected a keyword such as say:, found {quoted(line)};"
            " indent a line that goes on from the line above"
        )
        raise InputError(source, cause, number)
    keyword = found["keyword"].lower()
    if keyword not in KEYWORDS:
        similar = get_close_matches(keyword, KEYWORDS, n=1)
        advice = f"did you mean {similar[0]}:?" if similar else f"they are {', '.join(KEYWORDS)}"
        raise InputError(source, f"{quoted(keyword)} is not a keyword; {advice}", number)
    return Entry(source, number, keyword, [found["text"]])


def _add(entry: Entry, page: WrittenPage) -> None:
    earlier = page.get(entry.keyword)
    if earlier and entry.keyword not in REPEATABLE:
        raise entry.error(
            f"this page has {entry.keyword}: already, on line {earlier.line};"
            " a blank line starts a new page"
        )
    page.entries.append(entry)


def _refuse_empty_entries(page: WrittenPage) -> None:
    for entry in page.entries:
        if not entry.text:
            raise entry.error(f"{entry.keyword}: needs some text after it")
