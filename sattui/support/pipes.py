"""This module makes it safe to write to a pipe whose reader has left, as in `sattui ... | head`.

The rest of the output is dropped, and the command goes on. So its exit status stays the true one.
"""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO

_listeners: list[Callable[[], None]] = []


class _Output(io.FileIO):
    """Results go here. Any error but a closed pipe, such as a full disk, is still raised."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except (BrokenPipeError, ConnectionResetError):
            for listener in _listeners:
                listener()
            return len(data)


class _Messages(io.FileIO):
    """Messages go here. If they cannot be written, there is no other place to say so."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError:
            return len(data)


def open_pipe(path: str) -> TextIO:
    """Open a named pipe or a device for writing."""
    return io.TextIOWrapper(io.BufferedWriter(_Output(path, "w")), encoding="utf-8")


@contextmanager
def when_reader_leaves(listener: Callable[[], None]) -> Iterator[None]:
    """Call `listener` if output is dropped during the block. Endless work can then stop."""
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


def guard_standard_streams() -> None:
    """Make the standard streams safe to use, even if they are closed now or later."""
    # Python has None for a stream that was closed before it started, as by `>&-`.
    if sys.stdin is None:
        sys.stdin = _null_device(0, "r")
    if sys.stdout is None:
        sys.stdout = _null_device(1, "w")
    if sys.stderr is None:
        sys.stderr = _null_device(2, "w")
    # A program that calls `main` may have put its own streams here, and those are left alone.
    if not sys.stdout.isatty() and sys.stdout is sys.__stdout__:
        sys.stdout = _in_place_of(sys.stdout, _Output)
    if not sys.stderr.isatty() and sys.stderr is sys.__stderr__:
        sys.stderr = _in_place_of(sys.stderr, _Messages)


def _null_device(descriptor: int, mode: str) -> TextIO:
    """Give the descriptor to the null device. Otherwise the next file to open would get it."""
    null = os.open(os.devnull, os.O_RDWR)
    if null == descriptor:
        os.set_inheritable(descriptor, True)
    return io.TextIOWrapper(io.FileIO(null, mode, closefd=False), encoding="utf-8")


def _in_place_of(stream: Any, kind: type[io.FileIO]) -> TextIO:
    """Return a stream of this kind that writes to the same place, and as promptly."""
    stream.flush()
    return io.TextIOWrapper(
        io.BufferedWriter(kind(stream.fileno(), "w", closefd=False)),
        encoding=stream.encoding,
        errors=stream.errors,
        line_buffering=stream.line_buffering or stream.write_through,
    )
