"""This module prepares text for the clipboard. The terminal takes it in an OSC 52 sequence."""

from collections.abc import Iterable

from sattui.explain.markup import plain
from sattui.tui.rendering.wrapping import GLUE

MOST_BYTES = 74_000  # Encoded, this is under 100 kB. Some terminals silently cut off any more.


def clipboard_text(lines: Iterable[str]) -> str | None:
    """Return `lines` without their styles, or None if they are too long to copy whole."""
    texts = []
    size = 0
    for line in lines:
        texts.append(plain(line).replace(GLUE, " ").rstrip())
        size += len(texts[-1].encode()) + 1
        if size > MOST_BYTES:
            return None
    return "\n".join(texts)
