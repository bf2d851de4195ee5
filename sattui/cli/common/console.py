"""This module sets the encoding of the standard streams, and prints to standard error."""

import io
import os
import sys
from argparse import Namespace
from contextlib import suppress

from sattui.support.strings import printable

STANDARD_OUTPUT = 1  # This is the stream's file descriptor.


def tell(message: str) -> None:
    """Print a message on standard error, with its control characters made harmless."""
    print(printable(message), file=sys.stderr)


def warn(message: str) -> None:
    tell(f"warning: {message}")


def fit_streams(args: Namespace | None = None) -> None:
    """Set the encoding of standard output and standard error, and the size of the output.

    Pipes and files get UTF-8. A terminal that is limited to ASCII gets escapes for other letters.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = "ascii" if stream.isatty() and ascii_only(args) else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    _trust_the_terminals_size()


def _trust_the_terminals_size() -> None:
    """Drop COLUMNS and LINES if the terminal knows its size. They do not follow a resize."""
    with suppress(OSError):
        if all(os.get_terminal_size(STANDARD_OUTPUT)):
            os.environ.pop("COLUMNS", None)
            os.environ.pop("LINES", None)


def ascii_only(args: Namespace | None = None) -> bool:
    """Tell whether --ascii or the locale limits the output to ASCII."""
    return bool(getattr(args, "ascii", False)) or not _locale_is_utf8()


def _locale_is_utf8() -> bool:
    """Tell from the environment variables whether the user's locale is UTF-8.

    Python's own answer cannot be used, because Python switches itself to UTF-8 in the C locale.
    """
    if sys.platform == "win32":
        return True
    given = _environment_at_start()
    name = given.get("LC_ALL") or given.get("LC_CTYPE") or given.get("LANG") or "C"
    return "utf8" in name.lower().replace("-", "")


def _environment_at_start() -> dict[str, str]:
    """Return the environment variables as they were before Python changed them.

    In the C locale, and in one that is not installed, Python sets LC_CTYPE to C.UTF-8. Linux keeps
    the original variables. On other systems, Python's UTF-8 mode is the sign of that change.
    """
    given = dict(os.environ)
    if given.get("LC_CTYPE") not in ("C.UTF-8", "C.utf8", "UTF-8"):
        return given
    try:
        with open("/proc/self/environ", "rb") as stream:
            lines = os.fsdecode(stream.read()).split("\0")
        original = dict(line.partition("=")[::2] for line in lines)
        given["LC_CTYPE"] = original.get("LC_CTYPE", "")
    except OSError:
        if sys.flags.utf8_mode and "PYTHONUTF8" not in given:
            del given["LC_CTYPE"]
    return given
