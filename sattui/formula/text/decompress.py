"""The bytes of a file or a pipe, decompressed, and never more of them than the limit.

Input of unknown size waits in a temporary file until it is known to fit, so refusing a huge
one takes little memory.
"""

import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from pathlib import Path
from typing import IO

from sattui.support.errors import InputError

MEGABYTE = 1_000_000
MAX_SIZE = 100 * MEGABYTE

# Each format's name, its module in the standard library, and how its files begin.
_COMPRESSIONS = (
    ("gzip", "gzip", rb"\x1f\x8b"),
    ("bzip2", "bz2", rb"BZh[1-9](1AY&SY|\x17rE8P)"),
    ("xz", "lzma", rb"\xfd7zXZ\0"),
    ("lzma", "lzma", rb"\]\0\0[\0-\xff]{2}\xff{8}"),
)


def read_bytes(path: str | Path, source: str, max_size: int) -> bytes:
    try:
        with ExitStack() as stack:
            stream = _standard_input() if path == "-" else stack.enter_context(_open(path))
            size = None if path == "-" else _size_of(stream)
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


def _open(path: str | Path) -> IO[bytes]:
    try:
        return Path(path).open("rb")
    except ValueError as error:
        raise OSError("no file can have this name") from error


def _size_of(stream: IO[bytes]) -> int | None:
    status = os.fstat(stream.fileno())
    return status.st_size if stat.S_ISREG(status.st_mode) else None


@contextmanager
def _spooled(stream: IO[bytes], source: str, max_size: int) -> Iterator[IO[bytes]]:
    from tempfile import SpooledTemporaryFile  # slow to import, and plain files do without

    with SpooledTemporaryFile(8 * MEGABYTE) as spool:
        while chunk := stream.read(MEGABYTE):
            if spool.tell() + len(chunk) > max_size:
                raise _too_large(source, max_size)
            spool.write(chunk)
        spool.seek(0)
        yield spool


def _decompressed(stream: IO[bytes], source: str, max_size: int) -> bytes:
    start = stream.read(16)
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
            except Exception as error:  # each library has errors of its own, with no common base
                cause = f"cannot be unpacked as {name}; it may be damaged or cut short ({error})"
                raise InputError(source, cause) from error
    return stream.read()


def _too_large(source: str, max_size: int) -> InputError:
    limit = f"{max_size / MEGABYTE:g} MB" if max_size >= MEGABYTE else f"{max_size:,} bytes"
    return InputError(source, f"holds more than the limit of {limit} of text; --max-size raises it")
