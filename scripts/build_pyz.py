"""Build sattui.pyz, one file that needs only Python 3.10 or later. This script needs shiv."""

import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
OUTPUT = Path("sattui.pyz")
FIRST_LINE = b"#!/usr/bin/env python3\n"
# pip would otherwise choose the libraries that suit the Python and the machine that build the file.
FOR_ANY_MACHINE = ["--python-version", "3.10", "--platform", "any", "--only-binary", ":all:"]


def run(*words: str | Path) -> None:
    # The file must hold plain Python, even if this shell is set up for the compiled build.
    plain = {name: value for name, value in os.environ.items() if "HATCH_BUILD_HOOK" not in name}
    subprocess.run([sys.executable, "-m", *map(str, words)], env=plain, check=True)


def copy_with_our_start(built: Path, output: Path) -> None:
    """Copy shiv's archive, with pyz_main.py in place of its `__main__.py`."""
    with output.open("wb") as stream:
        stream.write(FIRST_LINE)
        with zipfile.ZipFile(built) as source, zipfile.ZipFile(stream, "w") as target:
            for entry in source.infolist():
                if entry.filename == "__main__.py":
                    target.writestr(entry, (HERE / "pyz_main.py").read_bytes())
                else:
                    target.writestr(entry, source.read(entry))
    output.chmod(0o755)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        run("pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", scratch, HERE.parent)
        (wheel,) = scratch.glob("*.whl")
        built = scratch / "built.pyz"
        shiv_flags = ["--console-script", "sattui", "--compile-pyc", "--output-file"]
        run("shiv", *shiv_flags, built, "--quiet", "--no-compile", *FOR_ANY_MACHINE, wheel)
        copy_with_our_start(built, OUTPUT)
    print(f"{OUTPUT} is ready.")


if __name__ == "__main__":
    main()
