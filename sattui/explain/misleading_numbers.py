"""This module warns when a typed number is not the variable that its author probably meant.

Variables are numbered in the order in which the file first names them. So if the file begins with
x3, a bare 1 is x3, although most people who type 1 mean x1.
"""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from sattui.formula.cnf import NEGATIONS, Formula
from sattui.support.strings import printable

_INDEXED_NAME = re.compile(r"[^\W\d_]+_?\{?([0-9]{1,18})\}?")  # It matches x3, p_3 and x_{3}.
_BARE_NUMBER = re.compile(rf"(?<![^\s,])[{NEGATIONS}+]?([0-9]{{1,18}})(?![^\s,@])")


class NameIndexes:
    """The index in the name of each of the user's variables, such as the 3 of x3."""

    def __init__(self, formula: Formula) -> None:
        self._formula = formula

    @cached_property
    def _index_of(self) -> dict[int, int]:
        """Map a variable to its index. An index that two names share, as in a1 and b1, is none."""
        formula = self._formula
        found = {}
        for variable in formula.variables:
            indexed = _INDEXED_NAME.fullmatch(formula.names.get(variable, ""))
            if indexed and variable not in formula.helpers:
                found[variable] = int(indexed[1])
        uses = Counter(found.values())
        return {variable: index for variable, index in found.items() if uses[index] == 1}

    @cached_property
    def variable_with(self) -> dict[int, int]:
        """Map an index to the variable whose name has it."""
        return {index: variable for variable, index in self._index_of.items()}

    def disagree(self, number: int) -> bool:
        """Tell whether variable `number` has another index, or another variable has this one."""
        return (
            self._index_of.get(number, number) != number
            or self.variable_with.get(number, number) != number
        )

    def name(self, variable: int) -> str:
        formula = self._formula
        return printable(formula.names.get(variable, f"{formula.number_prefix}{variable}"))

    def warning(self, numbers: Iterable[int]) -> str:
        """Return the warning about the first of `numbers` that misleads, or "" if none does."""
        for number in numbers:
            if number in self._formula.names and self.disagree(number):
                other = self.variable_with.get(number)
                instead = f", not {self.name(other)}" if other else ""
                return (
                    f"{number} is {self.name(number)} here{instead}: a bare number counts the"
                    " variables in the order of the file. Write the name to be sure."
                )
        return ""


def number_warning(formula: Formula, typed: str) -> str:
    """Return the warning about the bare numbers among some typed literals, or ""."""
    return NameIndexes(formula).warning(map(int, _BARE_NUMBER.findall(typed)))
