"""This module reads the bytes of a file or a pipe, decompresses them, and limits their size.

Input of unknown size goes to a temporary file until it is known to be within the limit. So it takes
little memory to refuse a huge input.
"""

import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import IO

from sattui.support.errors import InputError

FilePath = str | os.PathLike[str]

MEGABYTE = 1_000_000
MAX_SIZE = 100 * MEGABYTE
_MAX_SPOOL_MEMORY = 8 * MEGABYTE
_MAGIC_LENGTH = 16  # This many bytes at the start of a file show how it is compressed.

# Each row gives a format's name, its module in the standard library, and how its files begin.
_COMPRESSIONS = (
    ("gzip", "gzip", rb"\x1f\x8b"),
    ("bzip2", "bz2", rb"BZh[1-9](1AY&SY|\x17rE8P)"),
    ("xz", "lzma", rb"\xfd7zXZ\0"),
    ("lzma", "lzma", rb"\]\0\0[\0-\xff]{2}\xff{8}"),
)


def read_bytes(path: FilePath, source: str, max_size: int) -> bytes:
    """Return the decompressed bytes of `path`. Raise InputError if they exceed `max_size`."""
    try:
        with ExitStack() as stack:
            if path == "-":
                stream = _standard_input()
                size = None
            else:
                stream = stack.enter_context(_open(path))
                size = _size_of(stream)
            if size is None:
                stream = stack.enter_context(_spooled(stream, source, max_size))
            elif size > max_size:
                raise _too_large(source, max_size)
            return _decompressed(stream, source, max_size)
    except OSError as error:
        raise InputError(source, f"cannot be read: {error.strerror or error}") from error


def _standard_input() -> IO[bytes]:
    if sys.stdin is None:
        raise OSError("it is closed")
    return sys.stdin.buffer


def _open(path: FilePath) -> IO[bytes]:
    try:
        return open(os.fspath(path), "rb")
    except ValueError as error:
        raise OSError("no file can have this name") from error


def _size_of(stream: IO[bytes]) -> int | None:
    """Return the size of a regular file, or None for a pipe or a device."""
    status = os.fstat(stream.fileno())
    return status.st_size if stat.S_ISREG(status.st_mode) else None


@contextmanager
def _spooled(stream: IO[bytes], source: str, max_size: int) -> Iterator[IO[bytes]]:
    """Copy `stream` to a temporary file, and stop with an error once it exceeds `max_size`."""
    # This import is late because tempfile is slow to import, and plain files do not need it.
    from tempfile import SpooledTemporaryFile

    with SpooledTemporaryFile(_MAX_SPOOL_MEMORY) as spool:
        while chunk := stream.read(MEGABYTE):
            if spool.tell() + len(chunk) > max_size:
                raise _too_large(source, max_size)
            spool.write(chunk)
        spool.seek(0)
        yield spool


def _decompressed(stream: IO[bytes], source: str, max_size: int) -> bytes:
    start = stream.read(_MAGIC_LENGTH)
    stream.seek(0)
    for name, module, magic in _COMPRESSIONS:
        if re.match(magic, start):
            try:
                with (
                    import_module(module).open(stream, "rb") as packed,
                    _spooled(packed, source, max_size) as spool,
                ):
                    return spool.read()
            except InputError:
                raise
            except Exception as error:  # The errors of these libraries share no other base class.
                cause = f"cannot be unpacked as {name}; it may be damaged or cut short ({error})"
                raise InputError(source, cause) from error
    return stream.read()


def _too_large(source: str, max_size: int) -> InputError:
    limit = f"{max_size / MEGABYTE:g} MB" if max_size >= MEGABYTE else f"{max_size:,} bytes"
    return InputError(source, f"holds more than the limit of {limit} of text; --max-size raises it")
