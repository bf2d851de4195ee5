"""Users' text stays text: nothing in a name or a comment may act on the terminal."""

import unicodedata

# Controls, direction overrides and other invisibles, lone surrogates, line separators.
_ACTIVE = {"Cc", "Cf", "Cs", "Zl", "Zp"}


def printable(text: str) -> str:
    """`text` on one line, with every character that a terminal would obey spelled as an escape."""
    if text.isprintable():
        return text
    return "".join(
        ascii(char)[1:-1] if unicodedata.category(char) in _ACTIVE else char for char in text
    )


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
