"""This module reads the entries of a lesson that start a run: its formula and its options."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from sattui.classroom.tour.lesson_file import Entry
from sattui.formula.cnf import Formula
from sattui.formula.read import parse_formula, read_formula
from sattui.solver.option_table import TABLE
from sattui.solver.options import Options
from sattui.solver.state import refuse_mismatch
from sattui.support.errors import InputError, UsageError

MOST_CLAUSES = 2_000
FLAGS = {option.flag: option for option in TABLE.values()}


def formula_of(entry: Entry) -> Formula:
    """Read the formula of a `formula:` or a `file:` entry."""
    if entry.keyword == "file":
        try:
            formula = read_formula(Path(entry.source).parent / entry.text)
        except InputError as error:
            raise entry.error(str(error)) from error
    else:
        # With these blank lines in front, an error in the formula has the lesson's line number.
        text = "\n" * (entry.line - 1) + "\n".join(line.strip() for line in entry.lines)
        formula = replace(parse_formula(text, source=entry.source), source="lesson")
    if len(formula.clauses) > MOST_CLAUSES:
        raise entry.error(f"a lesson's formula may have at most {MOST_CLAUSES:,} clauses")
    # The trail pane would show the formula's comment, but the lesson speaks for itself.
    return replace(formula, comment="")


def options_of(text: str, formula: Formula) -> Options:
    """Read solver options that are written as on the command line."""
    given: dict[str, Any] = {}
    words = text.replace("=", " ").split()
    while words:
        flag = words.pop(0)
        option = FLAGS.get(flag) or FLAGS.get(flag.replace("--no-", "--"))
        if option is None or (flag != option.flag and option.values is not bool):
            raise UsageError(f"there is no solver option '{flag}'; sattui --help lists them")
        if option.values is bool:
            given[option.name] = flag == option.flag
        elif not words:
            raise UsageError(f"{flag} needs a value")
        elif option.values is list:
            given[option.name] = formula.literals(words.pop(0))
        else:
            given[option.name] = words.pop(0)
    options = Options(**given)
    refuse_mismatch(formula, options)
    return options
