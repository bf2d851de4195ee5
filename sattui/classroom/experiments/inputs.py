"""This module finds the formulas of a comparison in the files and folders that were named."""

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
    """Tell whether the name is that of a formula file, perhaps compressed, and not hidden."""
    return _FORMULA_FILE.fullmatch(Path(path).name) is not None


def instances(paths: Iterable[str], input_format: str | None, max_size: int) -> list[Instance]:
    """Return one instance for each file, even if the file is named twice.

    A file that cannot be read gets an instance too. It fails when it is loaded, so the other files
    are still compared.
    """
    found: dict[str, Instance] = {}
    for path in paths:
        try:
            for file in formula_files(path):
                real_path = os.path.realpath(file)
                if real_path not in found:
                    found[real_path] = _instance(file, input_format, max_size)
        except InputError as error:
            found.setdefault(path, Instance(source_name(path), partial(_fail, error)))
    return list(found.values())


def formula_files(path: str) -> list[str]:
    """Return the formula files in a folder, in order. A file stands for itself."""
    return _in_folder(path) if _is_folder(path) else [path]


def _is_folder(path: str) -> bool:
    # Path.is_dir can raise an error, whereas os.path.isdir returns False.
    return path != "-" and os.path.isdir(path)  # noqa: PTH112


def _instance(path: str, input_format: str | None, max_size: int) -> Instance:
    name = source_name(path)
    if path != "-" and os.path.isfile(path):  # noqa: PTH113
        return Instance(
            name, partial(read_formula, path, input_format=input_format, max_size=max_size)
        )
    # A pipe can be read only once, and only by this process, so its text is read now.
    text = read_text(path, max_size)
    return Instance(name, partial(parse_formula, text, source=name, input_format=input_format))


def _in_folder(folder: str) -> list[str]:
    files = sorted(_formula_files(folder), key=_numbers_in_order)
    if not files:
        endings = ", ".join(f".{suffix}" for suffix in SUFFIXES)
        raise InputError(folder, f"this folder has no formula files ({endings})")
    return files


def _formula_files(folder: str) -> Iterator[str]:
    """Yield the formula files in the folder and in its subfolders that are not hidden."""
    errors: list[OSError] = []
    for parent, folders, files in os.walk(folder, onerror=errors.append):
        folders[:] = [name for name in folders if not name.startswith(".")]
        yield from (str(Path(parent, name)) for name in files if is_formula_file(name))
    # A subfolder that cannot be opened is yielded as a file, so that its error gets reported.
    yield from (error.filename for error in errors if error.filename != folder)


def _numbers_in_order(path: str) -> str:
    """Return a sort key that pads numbers with zeros, so that hole9 comes before hole10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), path)


def _fail(error: InputError) -> Formula:
    raise error
