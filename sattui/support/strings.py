"""This module prepares text for display. No name or comment may control the terminal."""

import unicodedata

# These Unicode categories hold control characters, invisible characters such as direction
# overrides, lone surrogates, and the separators of lines and paragraphs.
_UNSAFE_CATEGORIES = {"Cc", "Cf", "Cs", "Zl", "Zp"}


def printable(text: str) -> str:
    """Return `text` on one line, with an escape for each character that a terminal would obey."""
    if text.isprintable():
        return text
    return "".join(
        escaped(char) if unicodedata.category(char) in _UNSAFE_CATEGORIES else char for char in text
    )


def escaped(char: str) -> str:
    """Return `char` as Python writes it in an ASCII string, but without the quotes."""
    return ascii(char)[1:-1]


def plural(count: int, noun: str) -> str:
    """Return a count with its noun, such as "1 clause" or "2,000 clauses"."""
    ending = "" if count == 1 else "s"
    return f"{count:,} {noun}{ending}"
