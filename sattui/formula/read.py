"""This module reads a Formula from a file or a text, in any of the input formats."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from sattui.formula.cnf import Formula
from sattui.formula.formats.detect import detect
from sattui.formula.formats.dimacs import parse_dimacs
from sattui.formula.formats.named_clauses import parse_named
from sattui.formula.text.decode import GuessedText, normalise, read_text, source_name
from sattui.formula.text.decompress import MAX_SIZE
from sattui.formula.text.diagnostics import Diagnostics, line_at, quoted
from sattui.formula.text.unsupported_formats import refuse_text
from sattui.support.errors import InputError
from sattui.support.garbage_collection import collector_paused

__all__ = ["FORMATS", "MAX_SIZE", "parse_formula", "read_formula"]

# A reader takes the text of a file, and the Diagnostics that collect its warnings.
Reader = Callable[[str, Diagnostics], Formula]


def _parse_logic(text: str, diagnostics: Diagnostics) -> Formula:
    # This import is late because Lark is slow to import, and no other format needs it.
    from sattui.formula.formats.logic_formula import parse_logic

    return parse_logic(text, diagnostics)


# Each input format has one line here: the name that the user gives, and its reader.
READERS: dict[str, Reader] = {
    "dimacs": parse_dimacs,
    "clauses": parse_named,
    "formula": _parse_logic,
}
FORMATS = tuple(READERS)


def read_formula(
    path: str | Path, *, input_format: str | None = None, max_size: int = MAX_SIZE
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
    if input_format is None:
        input_format = detect(text, source)
    reader = READERS[input_format]
    with collector_paused():
        formula = reader(text, diagnostics)
    if isinstance(text, GuessedText):
        _warn_of_guessed_encoding(text, formula, diagnostics)
    return replace(formula, source=source, warnings=diagnostics.warnings, notes=diagnostics.notes)


def _warn_of_guessed_encoding(text: str, formula: Formula, diagnostics: Diagnostics) -> None:
    """Tell the user where a wrong guess of the file's encoding would matter.

    In another encoding, a letter outside ASCII could be another letter, or even a negation sign.
    """
    guessed_names = [name for name in formula.names.values() if not name.isascii()]
    if guessed_names:
        name = guessed_names[0]
        letter = next(char for char in name if not char.isascii())
        line = line_at(text, text.find(letter))
        message = f"the file is not UTF-8, so {quoted(name)} is read as Windows-1252"
        diagnostics.warn(line, f"{message}; if that is wrong, save the file as UTF-8")
    elif re.search(r"[^\0-\x7f]{3}", formula.comment):
        # Words in Western languages do not have three letters outside ASCII in a row.
        diagnostics.notes += ("the file is not UTF-8, so the letters of its comment may be wrong",)
