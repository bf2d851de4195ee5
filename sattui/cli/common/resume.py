"""This module finds the run for --resume. If the newest is damaged, it offers the older ones."""

import shlex
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from time import localtime, strftime

from sattui.cli.common.console import tell
from sattui.formula.text.decode import read_text
from sattui.support.errors import InputError
from sattui.timeline.autosave import saved_runs
from sattui.timeline.run_file import summary_of_run
from sattui.timeline.timeline import Timeline

NEXT_STEP = "open a formula with sattui FILE"


def resumed_run(load: Callable[[str], Timeline]) -> Timeline:
    """Return the newest run, or the older one that the user chooses. `load` opens a file."""
    runs = saved_runs()
    if not runs:
        raise InputError("--resume", f"there is no run to resume: {NEXT_STEP}")
    chosen = runs[0]
    while True:
        runs.remove(chosen)
        try:
            # The summary refuses a file that is so damaged that it would be read as a formula.
            _describe(chosen)
            return load(str(chosen))
        except InputError as error:
            tell(f"error: {error}")
        chosen = _choose(runs)


def _describe(path: Path) -> str:
    summary = summary_of_run(read_text(str(path)), str(path))
    saved = strftime("%d %b at %H:%M", localtime(path.stat().st_mtime))
    return f"{summary}, saved on {saved}"


def _choose(runs: list[Path]) -> Path:
    """List the runs that are whole, and ask for one. Raise InputError if none is chosen."""
    offered = []
    for path in runs:
        with suppress(InputError, OSError):
            offered.append((path, _describe(path)))
    if not offered:
        raise InputError("--resume", f"there is no older run to resume: {NEXT_STEP}")
    tell("These older runs are not damaged:")
    for number, (path, description) in enumerate(offered, 1):
        tell(f"{number:3}  {description}")
        tell(f"     sattui {shlex.quote(str(path))}")
    by_answer = {str(number): path for number, (path, _) in enumerate(offered, 1)}
    while sys.stdin.isatty() and sys.stderr.isatty():
        question = "Type the number of a run, or q for none. Enter alone opens run 1: "
        print(question, end="", file=sys.stderr, flush=True)
        line = sys.stdin.readline()
        answer = line.strip() or "1"
        if not line or answer.lower() == "q":
            break
        if answer in by_answer:
            return by_answer[answer]
    raise InputError("--resume", "no run was opened; the command under each run opens it")
