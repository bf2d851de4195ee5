"""Try an installed sattui from an empty folder: python -m tests.installed COMMAND..."""

import email
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from tests.terminal import Terminal

OLDEST_PYTHON = {"python_version": "3.10", "python_full_version": "3.10.0", "extra": ""}


def step_and_quit(command, folder, home):
    env = {"HOME": home, "XDG_STATE_HOME": "", "XDG_CONFIG_HOME": "", "TMPDIR": str(folder.parent)}
    with Terminal(*command, cwd=folder, env=env) as terminal:
        terminal.expect("exercise.cnf", "queens.cnf")
        terminal.press("exercise\rc", "conflict in C12")
        assert "q quit" in terminal.rows[-1], "the stylesheet puts the key bar at the bottom"
        terminal.press("To!p & (p | q)\re", "SAT: the trail is a model")
        terminal.send("q")
        assert terminal.wait() == 0
    assert list(folder.iterdir()) == []


def check_single_file(path):
    """The file holds plain Python, and all that Python 3.10 needs. An older Python is told so."""
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        texts = [archive.read(name) for name in names if name.endswith(".dist-info/METADATA")]
    assert not [name for name in names if name.endswith((".so", ".pyd"))]
    libraries = list(map(email.message_from_bytes, texts))
    bundled = {canonicalize_name(library["Name"]) for library in libraries}
    for library in libraries:
        assert "3.10.0" in SpecifierSet(library["Requires-Python"] or ""), library["Name"]
        for needed in map(Requirement, library.get_all("Requires-Dist", [])):
            if not needed.marker or needed.marker.evaluate(OLDEST_PYTHON):
                assert canonicalize_name(needed.name) in bundled, needed
    start = f"runpy.run_path({path!r}, run_name='__main__')"
    as_old = f"import runpy, sys; sys.version_info = (3, 9); {start}"
    done = subprocess.run([sys.executable, "-c", as_old], capture_output=True, text=True)
    assert done.returncode == 1 and "needs Python 3.10 or later" in done.stderr


def main(command):
    with tempfile.TemporaryDirectory() as home:
        empty = Path(home, "empty")
        empty.mkdir()
        # Not even root can write to /proc, so it stands for a read-only home folder.
        for folder in (home, "/proc", "/proc/missing"):
            step_and_quit(command, empty, folder)
        for words in (
            "generate queens 4 --output queens.cnf",
            "compare queens.cnf --with=-dpll --with=-cdcl --jobs 2",
        ):
            subprocess.run([*command, *words.split()], cwd=empty, check=True, capture_output=True)
    if command[-1].endswith(".pyz"):
        check_single_file(command[-1])
    print(f"{command[-1]} works")


if __name__ == "__main__":
    main(sys.argv[1:])
