"""When a file is dragged onto a terminal, the terminal pastes its path. Each has its own way.

'/my files/a.cnf'       /my\\ files/a.cnf       file:///my%20files/a.cnf
"""

import os
import re
import shlex
from contextlib import suppress
from urllib.parse import unquote

# This does not match a formula that starts with the operator /\ or with a comment.
_START_OF_A_PATH = re.compile(r"""\s*['"]?(?:file:/|~/|[A-Z]:\\|/[\w.].*[/.])""")
_URI = re.compile(r"file:(?://[^/]*)?(?P<path>/[^\r\n]*)")


def looks_dragged(text: str) -> bool:
    """Tell whether `text` is a full path, in any of the forms above."""
    return bool(_START_OF_A_PATH.match(text))


def names_a_file(text: str) -> bool:
    """Tell whether pasted text is a dragged file, or a shorter path that leads to a file."""
    return looks_dragged(text) or _exists(text.strip())


def path_in(text: str) -> str:
    """Return the plain path that `text` stands for. Of several files, return the first."""
    text = text.strip()
    if _exists(text):
        return text
    with suppress(ValueError):  # A quote that is never closed is a part of the name.
        words = shlex.split(text)
        if len(words) == 1 or (words and all(map(looks_dragged, words))):
            # A Windows path has backslashes of its own.
            text = text.strip('"') if re.match(r'"?[A-Z]:\\', text) else words[0]
    if uri := _URI.match(text):
        return unquote(uri["path"], errors="surrogateescape")
    return text


def _exists(path: str) -> bool:
    return os.path.lexists(os.path.expanduser(path))  # noqa: PTH111
