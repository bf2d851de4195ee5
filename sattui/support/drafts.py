"""This module knows which files are half written. atomic_write.py calls such a file a draft."""

from contextlib import suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pathlib import Path

DRAFTS: set["Path"] = set()


def has_drafts() -> bool:
    """Tell whether some file is being written."""
    return bool(DRAFTS)


def delete_drafts() -> None:
    """Delete every unfinished file, because the program is about to end at once."""
    for draft in list(DRAFTS):
        with suppress(OSError):
            draft.unlink()
