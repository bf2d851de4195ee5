"""The splitter cuts a terminal's bytes into letters, whole escape sequences and pastes.

The right arrow is the sequence `ESC [ C`. A slow link may deliver it in parts, and its `C` must
not be taken for the key C. So the start of a sequence is held until the rest has come. The shape
of a sequence says where it ends, even when its meaning is unknown.
"""

import re
from typing import NamedTuple

from sattui.tui.terminal_input.dragged_file import looks_dragged

ESC = b"\x1b"
PASTE_START = b"\x1b[200~"
PASTE_END = b"\x1b[201~"
# These are the seconds of silence after which the rest is no longer expected.
ESCAPE_WAIT = 0.1  # An ESC with nothing after it is the Esc key.
ESCAPE_WAIT_WITH_LAG = 0.4
SEQUENCE_WAIT = 2.0
PASTE_WAIT = 10.0

_WHOLE = re.compile(
    rb"""
    \x1b (?:
        \[M [^\x1b]{3}                              # An old mouse report has three raw bytes.
      | \[\[ [A-E] | \[ \d+ \$                      # The Linux console and rxvt have odd keys.
      | \[ (?! M | \[ ) [ -?]* [@-~]                # Most keys and reports have this shape.
      | O [0-9;]* [@-~]                             # Arrows and the keypad can have this one.
      | [\]P_^X] [^\x00-\x1f]* (?: \x07 | \x1b\\ )  # A terminal's reply can hold any text.
      | (?! [\[O\]P_^X] ) [\x08\t\r -\x7f]          # This is Alt and a key.
      | [\xc2-\xf4] [\x80-\xbf]+                    # This is Alt and a letter beyond ASCII.
    )
    | [^\x1b\x80-\xff]                              # The rest are the letters of UTF-8.
    | [\xc2-\xdf] [\x80-\xbf]
    | [\xe0-\xef] [\x80-\xbf]{2}
    | [\xf0-\xf4] [\x80-\xbf]{3}
    """,
    re.VERBOSE,
)
# This matches the start of each shape above.
_BEGUN = re.compile(
    rb"""
    \x1b (?:
        \[M [^\x1b]* | \[\[ | \[ [ -?]* | O [0-9;]* | [\]P_^X] [^\x00-\x1f]* (?: \x1b \Z )?
    )?
    | [\xc2-\xf4] [\x80-\xbf]*
    """,
    re.VERBOSE,
)
# After an ESC, these bytes are the rest of a sequence. No command has the key [, ] or O.
_TAIL = re.compile(rb"[\[\]O] | [P_^X] [^\x00-\x1f]* \x1b\\", re.VERBOSE)


class Pasted(NamedTuple):
    text: str


# A piece that is bytes is one letter or one sequence.
Piece = bytes | Pasted


class Splitter:
    """Give it each read with `feed`. Call `wait` whenever a read has found nothing."""

    def __init__(self, expects_lag: bool = False) -> None:
        self._expects_lag = expects_lag
        self._held = b""
        self._last_read = 0.0
        self._escape_was_given = False  # The last byte was an ESC, and became the Esc key.

    def feed(self, data: bytes, now: float) -> list[Piece]:
        """Return the pieces that are complete, now that `data` has come."""
        pieces = self.wait(now)
        if self._escape_was_given and _TAIL.match(data):
            self._held = ESC  # That was not the Esc key after all.
            self._expects_lag = True
        elif self._held == ESC and not _TAIL.match(data):
            # Alt and a key come in one read. So this is Esc, and then another key.
            self._held = b""
            pieces.append(ESC)
        self._escape_was_given = False
        self._last_read = now
        # Some terminals do not mark a paste. But nobody types a whole path at one instant.
        text = data.decode(errors="replace")
        if not self._held and text.isprintable() and looks_dragged(text):
            return [*pieces, Pasted(text)]
        return pieces + self._split(self._held + data)

    def wait(self, now: float) -> list[Piece]:
        """Give up on what is held if the terminal has been silent for too long."""
        silence = now - self._last_read
        held = self._held
        if held == ESC:
            if silence >= (ESCAPE_WAIT_WITH_LAG if self._expects_lag else ESCAPE_WAIT):
                self._held = b""
                self._escape_was_given = True
                return [ESC]
        elif held.startswith(PASTE_START):
            if silence >= PASTE_WAIT:
                return self._split(held + PASTE_END)
        elif silence >= SEQUENCE_WAIT:
            self._held = b""
            self._escape_was_given = False
        return []

    def _split(self, data: bytes) -> list[Piece]:
        """Return the whole pieces of `data`, and hold the unfinished one at its end."""
        pieces: list[Piece] = []
        at = 0
        while at < len(data):
            if data.startswith(PASTE_START, at):
                end = data.find(PASTE_END, at)
                if end < 0:
                    break
                pieces.append(Pasted(data[at + len(PASTE_START) : end].decode(errors="replace")))
                at = end + len(PASTE_END)
            elif whole := _WHOLE.match(data, at):
                pieces.append(whole[0])
                at = whole.end()
            elif begun := _BEGUN.match(data, at):
                if begun.end() == len(data):
                    break
                # Something else has cut it short. Only a bare ESC has a meaning of its own.
                if begun[0] == ESC:
                    pieces.append(ESC)
                at = begun.end()
            else:
                at += 1  # This byte is not UTF-8.
        self._held = data[at:]
        return pieces
