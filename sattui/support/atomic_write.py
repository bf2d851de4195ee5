"""Write a file whole or not at all, and never over an input."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TextIO

from sattui.support.errors import InputError, UsageError

_DRAFT = ".sattui-draft-"


def refuse_overwrite(path: str | Path, inputs: Iterable[str | Path]) -> None:
    for source in inputs:
        with suppress(OSError):  # a file that is not there cannot be lost
            if Path(path).samefile(source):
                raise UsageError(f"{path} is an input: choose another name for the output")


@contextmanager
def whole_file(
    path: str | Path | None, inputs: Iterable[str | Path] = (), private: bool = False
) -> Iterator[TextIO]:
    """A stream that becomes `path` if the block ends well. None and `-` are standard output."""
    if path is None or path == "-":
        yield sys.stdout
        return
    refuse_overwrite(path, inputs)
    try:
        if Path(path).exists() and not Path(path).is_file():  # a device or a pipe has no draft
            with Path(path).open("w", encoding="utf-8") as stream:
                yield stream
        else:
            with _draft_of(Path(os.path.realpath(path)), 0o600 if private else 0o666) as stream:
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(str(path), f"cannot be written: {error.strerror}") from error


def discard(stream: TextIO) -> None:
    """Let a stream from `whole_file` close without becoming its file."""
    draft = Path(str(getattr(stream, "name", "")))
    if draft.name.startswith(_DRAFT):
        stream.close()
        draft.unlink()


@contextmanager
def _draft_of(path: Path, mode: int) -> Iterator[TextIO]:
    draft = path.with_name(f"{_DRAFT}{os.urandom(6).hex()}.tmp")
    opener = partial(os.open, mode=mode)
    try:
        with open(draft, "x", encoding="utf-8", errors="replace", newline="", opener=opener) as out:
            yield out
        if draft.exists():
            draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
