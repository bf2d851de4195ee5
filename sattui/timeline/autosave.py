"""Autosave keeps the current run in the user's state folder, for `sattui --resume`."""

import os
from contextlib import suppress
from pathlib import Path

from sattui.support.atomic_write import whole_file
from sattui.support.errors import InputError
from sattui.support.user_folders import state_folder
from sattui.timeline.run_file import dump_run
from sattui.timeline.saved_formula import dump_formula
from sattui.timeline.timeline import Timeline

MOST_RUNS = 10
MOST_BYTES = 20_000_000


def saved_runs() -> list[Path]:
    """Return the files of the autosaved runs, the newest first."""
    return _newest_first(state_folder())


class Autosave:
    """Each run has a file of its own, so two terminals never overwrite each other."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._name = f"run-{os.urandom(6).hex()}.json"
        self._formula_json: str | None = None
        self._written = ""

    def save(self) -> None:
        """Write the run if it has changed. Raise InputError if that cannot be done."""
        if self._formula_json is None:
            self._formula_json = dump_formula(self._timeline.formula)
        text = dump_run(self._timeline, self._formula_json)
        folder = state_folder()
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
        _delete_old_runs(folder, keep=folder / self._name)


def _delete_old_runs(folder: Path, keep: Path) -> None:
    """Delete the oldest runs that are over the limits, but never the file `keep`."""
    with suppress(OSError):  # Another terminal may be deleting the same files.
        total = keep.stat().st_size
        others = [path for path in _newest_first(folder) if path != keep]
        for count, path in enumerate(others, start=2):  # The file `keep` is the first run.
            total += path.stat().st_size
            if count > MOST_RUNS or total > MOST_BYTES:
                path.unlink()


def _newest_first(folder: Path) -> list[Path]:
    try:
        return sorted(folder.glob("run-*.json"), key=lambda p: p.stat().st_mtime_ns, reverse=True)
    except OSError:
        return []
