"""This module writes frames in the asciicast format, version 2.

The file holds no date, so the same keys always give the same bytes.
"""

import json
from collections.abc import Iterator, Sequence

from rich.segment import Segment

from sattui.tui.headless.driver import Frame

BEGIN = "\x1b[?25l\x1b[2J"  # These codes hide the cursor and clear the screen.
SHOW_CURSOR = "\x1b[?25h"
LAST_FRAME_PAUSES = 2  # The last frame stays for this many pauses between keys.


def asciicast(frames: Sequence[Frame], title: str, pace: float) -> Iterator[str]:
    """Yield the lines of the file. Each frame repaints only the rows that have changed."""
    first = frames[0].rows
    size = {"width": Segment.get_line_length(first[0]), "height": len(first)}
    yield _line({"version": 2, **size, "title": title, "env": {"TERM": "xterm-256color"}})
    shown = [""] * len(first)
    for frame in frames:
        rows = list(map(_painted, frame.rows))
        changes = "".join(
            _move_to_row(number) + row for number, row in enumerate(rows) if row != shown[number]
        )
        if changes:
            start = BEGIN if frame is frames[0] else ""
            yield _line([round(frame.time, 3), "o", start + changes])
        shown = rows
    end_time = frames[-1].time + LAST_FRAME_PAUSES * pace
    yield _line([round(end_time, 3), "o", _move_to_row(len(first) - 1) + SHOW_CURSOR])


def _move_to_row(number: int) -> str:
    """Return the code that moves the cursor to the start of a row. The top row is number 0."""
    return f"\x1b[{number + 1};1H"


def _painted(row: list[Segment]) -> str:
    """Return a row as text with the terminal's colour codes in it."""
    return "".join(style.render(text) if style else text for text, style, _ in row)


def _line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False) + "\n"
