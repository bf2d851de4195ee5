"""This module turns the files that a user names into test cases."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sattui.classroom.experiments.inputs import formula_files
from sattui.classroom.external.case import Case
from sattui.formula.cnf import MOST_UNUSED_LISTED
from sattui.formula.read import parse_formula
from sattui.formula.text.decode import read_text, source_name
from sattui.support.errors import InputError

_HEADER = re.compile(r"(?m)^p\s+cnf\s")


class GivenFile(NamedTuple):
    name: str
    case: Case
    text: str | None  # This is the file as it is written, if it is DIMACS but not in clean form.
    warnings: tuple[str, ...]


def given_files(
    paths: Iterable[str], input_format: str | None, max_size: int
) -> Iterator[GivenFile]:
    """Read each file, and each formula file in each folder. The only error is InputError."""
    files = [file for path in paths for file in formula_files(path)]
    for path in dict.fromkeys(files):
        name = source_name(path)
        text = read_text(path, max_size)
        formula = parse_formula(text, source=name, input_format=input_format)
        if formula.theory:
            raise InputError(name, f"DIMACS cannot carry the theory of {formula.theory.name}")
        case = Case(tuple(formula.clauses), max([formula.declared, *formula.variables[-1:]]))
        if case.variables - len(formula.variables) > MOST_UNUSED_LISTED:
            # A solver allocates memory for every number up to the largest.
            yield GivenFile(name, Case.renumbered(formula.clauses), None, formula.warnings)
            continue
        differs = _HEADER.search(text) and text != "".join(case.dimacs())
        yield GivenFile(name, case, text if differs else None, formula.warnings)
