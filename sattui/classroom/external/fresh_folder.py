"""This module lets a solver run in an empty folder, and still find the files that it needs.

An answer from an earlier run must never be taken for a new one. So programs and folders are
linked, but a file that could hold an answer is copied, and read only if the solver changes it.
"""

import os
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

DATA_SUFFIXES = ("", ".txt", ".out", ".res", ".sol", ".log", ".json", ".csv", ".cnf", ".result")
UNCHANGED = 0  # A copy gets this time of change. Any write gives it a later one.


@dataclass(frozen=True)
class FreshFolder:
    """The recipe for the folder of each run."""

    home: Path  # The user typed the command in this folder.
    # Some commands use files that they do not name, as `java Solver` and most scripts do.
    links_all_programs: bool = False

    def furnish(self, folder: Path, words: Sequence[str]) -> list[str]:
        """Put into `folder` what the command needs, and return its words as they work there."""
        program, *arguments = words
        if "/" in program:
            program = str(self.home / program)
        words = [program, *(self._argument(word, folder) for word in arguments)]
        if self.links_all_programs:
            for path in self.home.iterdir():
                if not _could_hold_an_answer(path):
                    _bring(path, folder)
        return words

    def _argument(self, word: str, folder: Path) -> str:
        flag, equals, name = word.partition("=") if word.startswith("-") else ("", "", word)
        path = self.home / name
        if not name or not os.path.exists(path):  # noqa: PTH110  (Path.exists can raise an error.)
            return word
        is_plain_name = name == path.name and name != ".."
        # A plain name may be no path at all, as in `python3 -m solver`, so it stays as it is.
        if is_plain_name and (path.is_dir() or _could_hold_an_answer(path)):
            _bring(path, folder)
            return word
        return f"{flag}{equals}{path}"


def _could_hold_an_answer(path: Path) -> bool:
    is_data = path.suffix.lower() in DATA_SUFFIXES or path.name.startswith("formula.cnf")
    return is_data and path.is_file() and not (path.suffix == "" and os.access(path, os.X_OK))


def _bring(path: Path, folder: Path) -> None:
    target = folder / path.name
    if os.path.lexists(target):
        return
    if _could_hold_an_answer(path):
        shutil.copyfile(path, target)
        os.utime(target, (UNCHANGED, UNCHANGED))
    else:
        target.symlink_to(path)


def written_files(folder: Path) -> Iterator[Path]:
    """Yield the files in `folder` and below it that the solver has made or changed."""
    for parent, _, names in sorted(os.walk(folder)):
        for name in sorted(names):
            path = Path(parent, name)
            if path.is_file() and not path.is_symlink() and path.stat().st_mtime != UNCHANGED:
                yield path
