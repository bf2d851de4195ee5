"""Every sattui command in the manual runs as it is written, and prints what the manual shows.

The blocks of a page run in order, in one folder that has a copy of the examples.
- In an `sh` block, each line that calls sattui must work.
- In a `console` block, the lines under a `$` must also be in the command's output, in that order.
- A block that follows `<!-- file: NAME -->` is saved under that name.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(
    r"(?:<!-- file: (\S+) -->\n+)?^ *```(\w*)\n(.*?)^ *```$", re.DOTALL | re.MULTILINE
)
# A command that opens the screen says this only after it has read its flags and its file.
NO_SCREEN = "the output is not a terminal"
ANSWERS = (0, 3, 10, 20)  # These exit statuses are answers, and no errors.


def commands_in(language, text):
    """Yield each command of a block, with the lines that it should print."""
    text = text.replace("\\\n", "")
    if language == "sh":
        for line in text.splitlines():
            if re.match(r"(?:.*\| *)?sattui\b", line):
                yield line, []
    elif language == "console":
        for part in re.split(r"(?m)^\$ ", text)[1:]:
            command, *shown = part.splitlines()
            yield command, [line.rstrip() for line in shown if line.strip() not in ("", "...")]


def run(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-c", command],
        cwd=folder,
        env={**os.environ, "PATH": path},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    if done.returncode == 127:
        pytest.skip(f"a program is missing: {done.stdout}")
    return done.returncode, done.stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_commands_of_a_page_run_as_written(page, tmp_path):
    for folder in ("cnf", "examples"):
        if (ROOT / folder).exists():
            shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "docs" / "pictures").mkdir(parents=True)
    for name, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if name:
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
            continue
        assert language, f"say whether this is sh, console or text:\n{text}"
        for command, shown in commands_in(language, text):
            status, output = run(command, tmp_path)
            shows_the_error = any(line.startswith("error:") for line in shown)
            assert status in ANSWERS or NO_SCREEN in output or shows_the_error, (command, output)
            printed = iter(line.rstrip() for line in output.splitlines())
            for line in shown:
                assert line in printed, f"{command}\ndoes not print\n{line}\nbut\n{output}"
