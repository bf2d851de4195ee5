"""CSV for a spreadsheet: no cell starts a formula, and each row is written out as it is given."""

import csv
import unicodedata
from collections.abc import Iterable
from typing import TextIO

from sattui.support.strings import printable

_FORMULA_STARTS = ("=", "+", "-", "@")


class CsvWriter:
    def __init__(self, stream: TextIO, header: Iterable[str]) -> None:
        self._stream = stream
        # Unquoted, `a;=1+1` would be two cells where a spreadsheet splits at semicolons.
        self._writer = csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
        self.row(header)

    def row(self, values: Iterable[object]) -> None:
        """Numbers stay numbers, None is an empty cell, and all else is text."""
        self._writer.writerow([_cell(value) for value in values])
        self._stream.flush()


def _cell(value: object) -> int | float | str:
    if isinstance(value, int | float):
        return value
    text = "" if value is None else printable(str(value))
    # Some spreadsheets trim a cell first, and some take a full-width sign for the plain one.
    risky = unicodedata.normalize("NFKC", text).lstrip().startswith(_FORMULA_STARTS)
    return f"'{text}" if risky else text
