"""This is the first code that runs in sattui.pyz. It checks the machine, and then starts sattui.

Python 3.6 must be able to read this file, so it uses no newer syntax.
"""

import atexit
import os
import shutil
import stat
import sys
import tempfile
from pathlib import Path

LEAST_PYTHON = (3, 10)


def refuse_old_python() -> None:
    if sys.version_info < LEAST_PYTHON:
        needed = ".".join(map(str, LEAST_PYTHON))
        found = ".".join(map(str, sys.version_info[:2]))
        sys.exit(
            "error: sattui needs Python "
            + needed
            + " or later, and this is Python "
            + found
            + ".\n"
            "If this machine has a newer one, name it, as in: python" + needed + " " + sys.argv[0]
        )


def can_unpack_at_home() -> bool:
    """The file unpacks itself into ~/.shiv when it first runs."""
    try:
        folder = Path.home() / ".shiv"
        folder.mkdir(exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except (OSError, RuntimeError):
        return False
    return True


def private_temporary_folder() -> Path:
    """Return a folder that no other user can write to, because code will run from it."""
    if hasattr(os, "getuid"):
        folder = Path(tempfile.gettempdir(), f"sattui-{os.getuid()}")
        try:
            folder.mkdir(mode=0o700, exist_ok=True)
            found = folder.lstat()
            if found.st_uid == os.getuid() and found.st_mode == stat.S_IFDIR | 0o700:
                return folder
        except OSError:
            pass
    # Something else has that name, so this run unpacks into a folder of its own.
    folder = Path(tempfile.mkdtemp(prefix="sattui-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def main() -> None:
    refuse_old_python()
    if "SHIV_ROOT" not in os.environ and not can_unpack_at_home():
        os.environ["SHIV_ROOT"] = str(private_temporary_folder())
    # This is shiv's own start-up code. It is imported late because an old Python cannot read it.
    import _bootstrap

    _bootstrap.bootstrap()


if __name__ == "__main__":
    main()
