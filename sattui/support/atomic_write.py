"""This module writes a file completely or not at all, and never over an input file.

The text goes to a temporary file, the draft. The draft gets the real name only at the end.
"""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TextIO

from sattui.support.drafts import DRAFTS
from sattui.support.errors import InputError, UsageError
from sattui.support.permissions import copy_permissions, refuse_read_only
from sattui.support.pipes import open_pipe

_DRAFT_PREFIX = ".sattui-draft-"
_OWNER_ONLY = 0o600  # Only the owner may read and write a file with these permissions.
_EVERYONE = 0o666  # These are the usual permissions. The user's umask reduces them.


def refuse_overwrite(path: str | Path, inputs: Iterable[str | Path]) -> None:
    """Raise UsageError if `path` is the same file as one of the `inputs`."""
    for source in inputs:
        with suppress(OSError):  # A file that does not exist cannot be overwritten.
            if Path(path).samefile(source):
                raise UsageError(f"{path} is an input: choose another name for the output")


@contextmanager
def whole_file(
    path: str | Path | None, inputs: Iterable[str | Path] = (), private: bool = False
) -> Iterator[TextIO]:
    """Give a stream that becomes the file `path` if the `with` block raises no error.

    The paths None and `-` mean standard output. Only its owner can read a new `private` file.
    A file that is replaced keeps its permissions, and a read-only one is refused.
    """
    if path is None or path == "-":
        yield sys.stdout
        return
    refuse_overwrite(path, inputs)
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe cannot be replaced by a draft, so it is written directly.
            with open_pipe(str(path)) as stream:
                yield stream
        else:
            mode = _OWNER_ONLY if private else _EVERYONE
            with _draft_of(Path(os.path.realpath(path)), mode) as stream:
                yield stream
    except OSError as error:
        raise InputError(str(path), f"cannot be written: {error.strerror}") from error


def discard(stream: TextIO) -> None:
    """Delete the draft behind a stream from `whole_file`, so that no file is written."""
    draft = Path(str(getattr(stream, "name", "")))
    if draft.name.startswith(_DRAFT_PREFIX):
        stream.close()
        draft.unlink()


@contextmanager
def _draft_of(path: Path, mode: int) -> Iterator[TextIO]:
    """Open a draft beside `path`, and rename it to `path` when the block has succeeded."""
    draft = path.with_name(f"{_DRAFT_PREFIX}{os.urandom(6).hex()}.tmp")
    is_replacing = path.exists()
    if is_replacing:
        refuse_read_only(path)
    opener = partial(os.open, mode=_OWNER_ONLY if is_replacing else mode)
    DRAFTS.add(draft)
    try:
        with open(draft, "x", encoding="utf-8", errors="replace", newline="", opener=opener) as out:
            if is_replacing:
                copy_permissions(path, draft)
            yield out
        if draft.exists():  # The draft is gone if `discard` was called.
            draft.replace(path)
    finally:
        with suppress(OSError):  # This must not hide the error that has ended the block.
            draft.unlink()
        DRAFTS.discard(draft)
