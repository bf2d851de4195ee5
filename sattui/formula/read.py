"""This module reads a Formula from a file or a text, in any of the input formats."""

import re
from collections.abc import Callable
from functools import partial

from sattui.formula.cnf import Formula
from sattui.formula.formats.detect import is_dimacs
from sattui.formula.formats.dimacs import parse_dimacs
from sattui.formula.text.decode import GuessedText, normalise, read_text, source_name
from sattui.formula.text.decompress import MAX_SIZE, FilePath
from sattui.formula.text.diagnostics import Diagnostics, line_at, quoted
from sattui.formula.text.unsupported_formats import refuse_sudoku, refuse_text
from sattui.support.errors import InputError
from sattui.support.garbage_collection import collector_paused
from sattui.support.lazy_dataclass import replace

__all__ = ["FORMATS", "MAX_SIZE", "parse_formula", "read_formula"]

# A reader takes the text of a file, and the Diagnostics that collect its warnings.
Reader = Callable[[str, Diagnostics], Formula]


# The next three functions import their modules late, so that DIMACS never waits for them.
def _parse_sheet(text: str, diagnostics: Diagnostics, input_format: str | None) -> Formula:
    from sattui.formula.notations.sheet import parse_sheet

    return parse_sheet(text, diagnostics, input_format)


def _parse_knuth(text: str, diagnostics: Diagnostics) -> Formula:
    from sattui.formula.formats.knuth import parse_knuth

    return parse_knuth(text, diagnostics)


def _parse_any(text: str, diagnostics: Diagnostics) -> Formula:
    """Read `text` in the format that its content shows."""
    refuse_sudoku(text, diagnostics.source)
    if is_dimacs(text, diagnostics.source):
        return parse_dimacs(text, diagnostics)
    from sattui.formula.formats.knuth import is_knuth

    if is_knuth(text, diagnostics):
        return _parse_knuth(text, diagnostics)
    return _parse_sheet(text, diagnostics, None)


# Each input format has one line here: the name that the user gives, and its reader.
READERS: dict[str, Reader] = {
    "dimacs": parse_dimacs,
    "clauses": partial(_parse_sheet, input_format="clauses"),
    "formula": partial(_parse_sheet, input_format="formula"),
    "knuth": _parse_knuth,
}
FORMATS = tuple(READERS)


def read_formula(
    path: FilePath, *, input_format: str | None = None, max_size: int = MAX_SIZE
) -> Formula:
    """Read a formula from a file, or from standard input if `path` is `-`.

    The file may hold at most `max_size` bytes once it is decompressed. `input_format` is one of
    FORMATS; without it, the content decides. The only error raised is InputError.
    """
    text = read_text(path, max_size)
    return parse_formula(text, source=source_name(path), input_format=input_format)


def parse_formula(
    text: str, *, source: str = "formula", input_format: str | None = None
) -> Formula:
    """Read a formula from `text`. Messages call it `source`. The only error is InputError."""
    if input_format is not None and input_format not in FORMATS:
        raise InputError(source, f"the format is one of {', '.join(FORMATS)}, not {input_format}")
    text = normalise(text)
    refuse_text(text, source)
    diagnostics = Diagnostics(source)
    reader = _parse_any if input_format is None else READERS[input_format]
    with collector_paused():
        formula = reader(text, diagnostics)
    if isinstance(text, GuessedText):
        _warn_of_guessed_encoding(text, formula, diagnostics)
    return replace(formula, source=source, warnings=diagnostics.warnings, notes=diagnostics.notes)


def _warn_of_guessed_encoding(text: str, formula: Formula, diagnostics: Diagnostics) -> None:
    """Tell the user where a wrong guess of the file's encoding would matter.

    In another encoding, a letter outside ASCII could be another letter, or even a negation sign.
    """
    letters = set(text)
    guessed_names = [name for name in formula.names.values() if not name.isascii()]
    # A name may also come from a LaTeX command, and is then not in the text.
    guessed_names = [name for name in guessed_names if set(name) <= letters]
    if guessed_names:
        name = guessed_names[0]
        letter = next(char for char in name if not char.isascii())
        line = line_at(text, text.find(letter))
        message = f"the file is not UTF-8, so {quoted(name)} is read as Windows-1252"
        diagnostics.warn(line, f"{message}; if that is wrong, save the file as UTF-8")
    elif re.search(r"[^\0-\x7f]{3}", formula.comment):
        # Words in Western languages do not have three letters outside ASCII in a row.
        diagnostics.notes += ("the file is not UTF-8, so the letters of its comment may be wrong",)
