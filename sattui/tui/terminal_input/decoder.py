"""The decoder turns a terminal's bytes into Textual's events. What it does not know, it drops.

Textual's own parser presses the letters of a late or unknown sequence as if they were keys.
"""

import re

from textual._xterm_parser import XTermParser
from textual.events import Paste
from textual.message import Message
from textual.messages import TerminalSupportsSynchronizedOutput

from sattui.tui.terminal_input.keys import keys_of
from sattui.tui.terminal_input.mouse import sgr_report
from sattui.tui.terminal_input.splitter import Pasted, Piece, Splitter

# With this reply, the terminal offers to show each frame all at once, so that it does not flicker.
_CAN_SYNCHRONIZE = re.compile(rb"\x1b\[\?2026;[1-4]\$y")


class Decoder:
    """One decoder reads all that one terminal sends."""

    def __init__(self, expects_lag: bool = False) -> None:
        self._splitter = Splitter(expects_lag)
        self._mouse = XTermParser()

    def decode(self, data: bytes, now: float) -> list[Message]:
        """Return the events that are complete. `data` is empty if a read has found nothing."""
        pieces = self._splitter.feed(data, now) if data else self._splitter.wait(now)
        return [event for piece in pieces for event in self._events_of(piece)]

    def _events_of(self, piece: Piece) -> list[Message]:
        if isinstance(piece, Pasted):
            return [Paste(piece.text.replace("\0", ""))]
        if report := sgr_report(piece):
            event = self._mouse.parse_mouse_code(report)
            return [event] if event else []
        if _CAN_SYNCHRONIZE.fullmatch(piece):
            return [TerminalSupportsSynchronizedOutput()]
        return [*keys_of(piece.decode(errors="ignore"))]
