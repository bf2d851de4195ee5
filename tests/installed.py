"""Try an installed sattui from an empty folder: python -m tests.installed COMMAND..."""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.terminal import Terminal


def main(command):
    with tempfile.TemporaryDirectory() as home:
        empty = Path(home, "empty")
        empty.mkdir()
        env = {"HOME": home, "XDG_STATE_HOME": home, "XDG_CONFIG_HOME": home}
        with Terminal(*command, cwd=empty, env=env) as terminal:
            terminal.expect("exercise.cnf", "queens.cnf")
            terminal.press("\rc", "conflict in C12")
            assert "q quit" in terminal.rows[-1], "the stylesheet puts the key bar at the bottom"
            terminal.press("o!p & (p | q)\re", "SAT: the trail is a model")
            terminal.send("q")
            assert terminal.wait() == 0
        for words in (
            "generate queens 4 --output queens.cnf",
            "compare queens.cnf --with=-dpll --with=-cdcl --jobs 2",
        ):
            subprocess.run([*command, *words.split()], cwd=empty, check=True, capture_output=True)
    print(f"{command[-1]} works")


if __name__ == "__main__":
    main(sys.argv[1:])
