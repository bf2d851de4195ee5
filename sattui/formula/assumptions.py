"""An assumption is a literal that must be true in one run, although the formula does not say so.

Each assumption becomes a clause with one literal, after the formula's own clauses. So every
algorithm respects it, and a refutation shows which assumptions it needs.
"""

import re
from collections.abc import Iterable

from sattui.formula.cnf import CleanClauses, Formula
from sattui.support.errors import UsageError
from sattui.support.lazy_dataclass import replace

HEADING = "Your assumptions"


def with_assumptions(formula: Formula, lits: Iterable[int]) -> Formula:
    """Return `formula` with these assumptions, in place of any that it had."""
    assumptions = tuple(dict.fromkeys(lits))
    if assumptions == formula.assumptions:
        return formula
    own = formula.own_clause_count
    headings = {clause: text for clause, text in formula.headings.items() if clause < own}
    if assumptions:
        headings[own] = HEADING
    clauses = CleanClauses([*formula.clauses[:own], *((lit,) for lit in assumptions)])
    return replace(formula, clauses=clauses, headings=headings, assumptions=assumptions)


def refuse_unknown_variables(formula: Formula, lits: Iterable[int]) -> None:
    """Raise UsageError unless the formula uses, names or declares each variable of `lits`."""
    for variable in map(abs, lits):
        is_announced = variable <= formula.declared or variable in formula.names
        is_kept = formula.original is not None and variable in formula.original.kept
        if not (is_announced or is_kept or variable in formula.variables):
            raise UsageError(f"--assume: no clause has a variable '{variable}'")


def read_assumptions(formula: Formula, text: str) -> list[int]:
    """Read a typed list of literals. It may have a declared variable that is in no clause."""
    numbers = map(int, re.findall("[0-9]{1,19}", text))
    declared = [number for number in numbers if 1 <= number <= formula.declared]
    # Only a variable of a clause can be read, so a stand-in has them all in one clause.
    stand_in = replace(formula, clauses=[(*formula.variables, *formula.names, *declared)])
    return stand_in.literals(text)
