"""This module writes CSV files that are safe to open in a spreadsheet."""

import csv
import unicodedata
from collections.abc import Iterable
from typing import TextIO

from sattui.support.strings import printable

# A spreadsheet runs a cell as a formula if the cell starts with one of these characters.
_FORMULA_STARTS = ("=", "+", "-", "@")


class CsvWriter:
    """A CsvWriter writes each row at once, and lets no cell start a spreadsheet formula."""

    def __init__(self, stream: TextIO, header: Iterable[str]) -> None:
        self._stream = stream
        # All text is quoted, because some spreadsheets would split `a;=1+1` into two cells.
        self._writer = csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
        self.row(header)

    def row(self, values: Iterable[object]) -> None:
        """Write one row. Numbers stay numbers, None is an empty cell, and all else is text."""
        self._writer.writerow([_cell(value) for value in values])
        self._stream.flush()


def _cell(value: object) -> int | float | str:
    """Return `value` as a cell. Text that looks like a formula gets an apostrophe in front."""
    if isinstance(value, int | float):
        return value
    text = "" if value is None else printable(str(value))
    # Some spreadsheets trim a cell first, and some take a full-width sign for the plain one.
    risky = unicodedata.normalize("NFKC", text).lstrip().startswith(_FORMULA_STARTS)
    return f"'{text}" if risky else text
