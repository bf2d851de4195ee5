"""This module defines --csv and --json for the commands that write a mark sheet."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from sattui.support.atomic_write import refuse_overwrite, whole_file
from sattui.support.csv_writer import CsvWriter
from sattui.support.errors import UsageError

SHEET_ENDINGS = (".csv", ".json", ".jsonl")


def add_sheet_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    for flag, what in (("--csv", "CSV"), ("--json", "JSON, an object a line")):
        add(flag, nargs="?", const="-", metavar="SHEET",
            help=f"a mark sheet as {what}, to this file or to standard output")  # fmt: skip


def refuse_sheet_clashes(args: Namespace, inputs: Sequence[str], columns: Sequence[str]) -> None:
    """Raise UsageError if a sheet would be written over something else."""
    if args.csv and args.csv == args.json:
        raise UsageError("--csv and --json cannot both go to one place")
    for flag, sheet in (("--csv", args.csv), ("--json", args.json)):
        if sheet not in (None, "-"):
            refuse_overwrite(sheet, inputs)
            _refuse_other_file(flag, Path(sheet), columns[0])


def _refuse_other_file(flag: str, sheet: Path, first_column: str) -> None:
    """Refuse to write the mark sheet over a file that holds something else.

    In `--csv answers/*.txt`, the shell makes the first student's file the name of the sheet.
    """
    if not sheet.is_file() or sheet.stat().st_size == 0 or sheet.suffix.lower() in SHEET_ENDINGS:
        return
    # A CSV sheet begins with the name of its first column. A JSON sheet has a brace before that.
    name = f'"{first_column}"'.encode()
    with sheet.open("rb") as old:
        beginning = old.read(len(name) + 1)
    if not beginning.lstrip(b"{").startswith(name):
        raise UsageError(f"{flag} would write over {sheet}, which is no mark sheet")


def write_sheets(args: Namespace, columns: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    if args.csv:
        with whole_file(args.csv) as stream:
            sheet = CsvWriter(stream, columns)
            for row in rows:
                sheet.row(row)
    if args.json:
        with whole_file(args.json) as stream:
            objects = (dict(zip(columns, row, strict=True)) for row in rows)
            stream.writelines(json.dumps(one) + "\n" for one in objects)
