"""The standard streams: what they can carry, and messages on standard error."""

import io
import os
import sys
from argparse import Namespace
from pathlib import Path

from sattui.support.strings import printable


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr)


def warn(message: str) -> None:
    tell(f"warning: {message}")


def fit_streams(args: Namespace | None = None) -> None:
    """A terminal that is not UTF-8 gets escapes for other letters. Pipes and files get UTF-8."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = "ascii" if stream.isatty() and ascii_only(args) else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def ascii_only(args: Namespace | None = None) -> bool:
    return bool(getattr(args, "ascii", False)) or not _locale_is_utf8()


def _locale_is_utf8() -> bool:
    """Ask the environment: in the C locale Python switches itself to UTF-8, and would say yes."""
    if sys.platform == "win32":
        return True
    given = _environment_at_start()
    name = given.get("LC_ALL") or given.get("LC_CTYPE") or given.get("LANG") or "C"
    return "utf8" in name.lower().replace("-", "")


def _environment_at_start() -> dict[str, str]:
    """Python's switch also sets LC_CTYPE to C.UTF-8. Linux can tell whether the user did."""
    given = dict(os.environ)
    if given.get("LC_CTYPE") in ("C.UTF-8", "C.utf8", "UTF-8"):
        try:
            original = Path("/proc/self/environ").read_bytes().split(b"\0")
            coerced = f"LC_CTYPE={given['LC_CTYPE']}".encode() not in original
        except OSError:
            coerced = bool(sys.flags.utf8_mode) and "PYTHONUTF8" not in given
        if coerced:
            return {}
    return given
