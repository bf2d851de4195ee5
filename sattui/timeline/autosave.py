"""Keeping the current run in the user's state folder, for `sattui --resume`."""

import os
from contextlib import suppress
from pathlib import Path

from sattui.support.atomic_write import whole_file
from sattui.support.errors import InputError
from sattui.timeline.run_file import dump_formula, dump_run
from sattui.timeline.timeline import Timeline

MOST_RUNS = 10
MOST_BYTES = 20_000_000


def state_folder() -> Path:
    from platformdirs import user_state_path  # only once there is something to save

    return user_state_path("sattui", appauthor=False)


def latest_run() -> Path:
    for path in _newest_first(state_folder()):
        return path
    raise InputError("--resume", "there is no run to resume: open a formula with sattui FILE")


class Autosave:
    """Each run has a file of its own, so two terminals never overwrite each other."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._name = f"run-{os.urandom(6).hex()}.json"
        self._formula_json: str | None = None
        self._written = ""

    def save(self) -> None:
        """Write the run if it has changed. Raises InputError if that cannot be done."""
        self._formula_json = self._formula_json or dump_formula(self._timeline.formula)
        text, folder = dump_run(self._timeline, self._formula_json), state_folder()
        if text == self._written:
            return
        if len(text) > MOST_BYTES:
            raise InputError(str(folder), f"holds at most {MOST_BYTES // 10**6} MB of saved runs")
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(str(folder), f"cannot be made: {error.strerror}") from error
        with whole_file(folder / self._name, private=True) as stream:
            stream.write(text)
        self._written = text
        _prune(folder, keep=folder / self._name)


def _prune(folder: Path, keep: Path) -> None:
    with suppress(OSError):  # another terminal may be pruning too
        total = keep.stat().st_size
        for count, path in enumerate((p for p in _newest_first(folder) if p != keep), 2):
            total += path.stat().st_size
            if count > MOST_RUNS or total > MOST_BYTES:
                path.unlink()


def _newest_first(folder: Path) -> list[Path]:
    try:
        return sorted(folder.glob("run-*.json"), key=lambda p: p.stat().st_mtime_ns, reverse=True)
    except OSError:
        return []
