"""The way in: from a path or a text to a Formula, whatever its format."""

import re
from dataclasses import replace
from pathlib import Path

from sattui.formula.cnf import Formula
from sattui.formula.formats.detect import detect
from sattui.formula.formats.dimacs import parse_dimacs
from sattui.formula.formats.named_clauses import parse_named
from sattui.formula.text.decode import GuessedText, normalise, read_text, source_name
from sattui.formula.text.decompress import MAX_SIZE
from sattui.formula.text.diagnostics import Diagnostics, line_at, quoted
from sattui.formula.text.tokens import without_comments
from sattui.formula.text.unsupported_formats import refuse_text
from sattui.support.errors import InputError
from sattui.support.garbage_collection import collector_paused

__all__ = ["FORMATS", "MAX_SIZE", "parse_formula", "read_formula"]

FORMATS = ("dimacs", "clauses", "formula")


def read_formula(
    path: str | Path, *, input_format: str | None = None, max_size: int = MAX_SIZE
) -> Formula:
    """Read a file, or standard input for `-`, of at most `max_size` bytes once decompressed.

    `input_format` is one of FORMATS; without it the content decides. Raises InputError only.
    """
    text = read_text(path, max_size)
    return parse_formula(text, source=source_name(path), input_format=input_format)


def parse_formula(
    text: str, *, source: str = "formula", input_format: str | None = None
) -> Formula:
    """Read a formula from `text`, which messages call `source`. Raises InputError only."""
    if input_format not in (None, *FORMATS):
        raise InputError(source, f"the format is one of {', '.join(FORMATS)}, not {input_format}")
    text = normalise(text)
    refuse_text(text, source)
    report = Diagnostics(source)
    with collector_paused():
        formula = _parse(text, input_format or detect(text, source), report)
    if isinstance(text, GuessedText):
        _own_up_to_guess(text, formula, report)
    return replace(formula, source=source, warnings=report.warnings, notes=report.notes)


def _parse(text: str, input_format: str, report: Diagnostics) -> Formula:
    if input_format == "dimacs":
        return parse_dimacs(text, report)
    if not without_comments(text).strip():
        raise report.error(None, "there is no formula: it is empty, or has only comments")
    if input_format == "clauses":
        return parse_named(text, report)
    from sattui.formula.formats.logic_formula import parse_logic  # Lark is slow to import

    return parse_logic(text, report)


def _own_up_to_guess(text: str, formula: Formula, report: Diagnostics) -> None:
    """In another code page the odd letter could be a different one, or even a negation sign."""
    if name := next((name for name in formula.names.values() if not name.isascii()), None):
        line = line_at(text, text.find(next(char for char in name if not char.isascii())))
        message = f"the file is not UTF-8, so {quoted(name)} is read as Windows-1252"
        report.warn(line, f"{message}; if that is wrong, save the file as UTF-8")
    elif re.search(r"[^\0-\x7f]{3}", formula.comment):  # no Western word has such a run
        report.notes += ("the file is not UTF-8, so the letters of its comment may be wrong",)
