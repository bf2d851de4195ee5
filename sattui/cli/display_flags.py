"""What the terminal can show, and the flags that say otherwise."""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from sattui.tui.display import THEMES


def add_display_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("display").add_argument
    add("--ascii", action="store_true", help="write nothing but ASCII")
    add("--theme", choices=THEMES, help="terminal keeps the terminal's own colours")
    add("--numbers", action="store_true", help="variables by number even if they have names")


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
