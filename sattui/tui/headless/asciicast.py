"""Frames as an asciicast, version 2. It has no date, so the same keys give the same bytes."""

import json
from collections.abc import Iterator, Sequence

from rich.segment import Segment

from sattui.tui.headless.driver import Frame

BEGIN = "\x1b[?25l\x1b[2J"  # hide the cursor, and clear the screen
LINGER = 2  # pauses for which the last frame stays


def asciicast(frames: Sequence[Frame], title: str, pace: float) -> Iterator[str]:
    """The lines of the file. Each event repaints the rows that have changed."""
    first = frames[0].rows
    size = {"width": Segment.get_line_length(first[0]), "height": len(first)}
    yield _line({"version": 2, **size, "title": title, "env": {"TERM": "xterm-256color"}})
    shown = [""] * len(first)
    for frame in frames:
        rows = list(map(_painted, frame.rows))
        changes = "".join(f"\x1b[{n + 1};1H{row}" for n, row in enumerate(rows) if row != shown[n])
        if changes:
            yield _line([round(frame.time, 3), "o", BEGIN * (frame is frames[0]) + changes])
        shown = rows
    yield _line([round(frames[-1].time + LINGER * pace, 3), "o", f"\x1b[{len(first)};1H\x1b[?25h"])


def _painted(row: list[Segment]) -> str:
    return "".join(style.render(text) if style else text for text, style, _ in row)


def _line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False) + "\n"
