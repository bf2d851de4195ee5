"""This module draws a progress bar on standard error, if that is a terminal."""

import sys
from os import environ, get_terminal_size
from time import monotonic

CLEAR_LINE = "\r\x1b[K"
SECONDS_BETWEEN_DRAWINGS = 0.1
WIDEST_BAR = 30
USUAL_COLUMNS = 80


class ProgressBar:
    def __init__(self, ascii: bool) -> None:
        self._full, self._empty = "#." if ascii else "█░"
        self._is_shown = sys.stderr.isatty() and environ.get("TERM") != "dumb"
        self._began = monotonic()
        self._drawn_at = -SECONDS_BETWEEN_DRAWINGS

    def draw(self, share: float, words: str) -> None:
        """Fill this share of the bar. The words and the time so far follow it."""
        seconds = monotonic() - self._began
        if not self._is_shown or seconds < self._drawn_at + SECONDS_BETWEEN_DRAWINGS:
            return
        self._drawn_at = seconds
        words = f" {words}, {seconds:.0f} s"
        # A line that fills the last column would wrap, and could not be erased.
        columns = (get_terminal_size(sys.stderr.fileno()).columns or USUAL_COLUMNS) - 1
        room = max(0, min(WIDEST_BAR, columns - len(words)))
        bar = (self._full * int(room * share)).ljust(room, self._empty)
        print(CLEAR_LINE + (bar + words)[:columns], end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        """Erase the bar."""
        if self._is_shown:
            print(CLEAR_LINE, end="", file=sys.stderr, flush=True)
