"""From the files and folders that were named to the formulas of a comparison."""

import os
import re
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from sattui.classroom.experiments.run import Instance
from sattui.formula.cnf import Formula
from sattui.formula.read import parse_formula, read_formula
from sattui.formula.text.decode import read_text, source_name
from sattui.support.errors import InputError

SUFFIXES = ("cnf", "dimacs", "clauses", "for")
_FORMULA_FILE = re.compile(rf"(?is)[^.].*\.({'|'.join(SUFFIXES)})(\.(gz|bz2|xz|lzma))?")


def is_formula_file(path: str) -> bool:
    return _FORMULA_FILE.fullmatch(Path(path).name) is not None


def instances(paths: Iterable[str], input_format: str | None, max_size: int) -> list[Instance]:
    """One for each file, once. What cannot be read fails when it is loaded, and stops nothing."""
    found: dict[str, Instance] = {}
    for path in paths:
        try:
            for file in _in_folder(path) if _is_folder(path) else [path]:
                if (known := os.path.realpath(file)) not in found:
                    found[known] = _instance(file, input_format, max_size)
        except InputError as error:
            found.setdefault(path, Instance(source_name(path), partial(_fail, error)))
    return list(found.values())


def _is_folder(path: str) -> bool:
    return path != "-" and os.path.isdir(path)  # noqa: PTH112  Path.is_dir can raise


def _instance(path: str, input_format: str | None, max_size: int) -> Instance:
    name = source_name(path)
    if path != "-" and os.path.isfile(path):  # noqa: PTH113
        return Instance(
            name, partial(read_formula, path, input_format=input_format, max_size=max_size)
        )
    text = read_text(path, max_size)  # a pipe can be read only once, and only by this process
    return Instance(name, partial(parse_formula, text, source=name, input_format=input_format))


def _in_folder(folder: str) -> list[str]:
    files = sorted(_walk(folder), key=_numbers_in_order)
    if not files:
        endings = ", ".join(f".{suffix}" for suffix in SUFFIXES)
        raise InputError(folder, f"this folder has no formula files ({endings})")
    return files


def _walk(folder: str) -> Iterator[str]:
    closed: list[OSError] = []
    for parent, folders, files in os.walk(folder, onerror=closed.append):
        folders[:] = [name for name in folders if not name.startswith(".")]
        yield from (str(Path(parent, name)) for name in files if is_formula_file(name))
    yield from (error.filename for error in closed if error.filename != folder)  # to be reported


def _numbers_in_order(path: str) -> str:
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), path)


def _fail(error: InputError) -> Formula:
    raise error
