"""A formula as the solver wants it, and all else about it that no search changes.

Variables are renumbered 0, 1, 2... in rising order, so a sparse file costs nothing. As in MiniSat,
variable v has the literals 2v and 2v + 1 (negated): `lit ^ 1` negates, `lit >> 1` is the variable.
"""

from collections.abc import Iterable
from functools import cached_property

from sattui.formula.cnf import Formula
from sattui.solver.clause import Clause


class EncodedFormula:
    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.size = len(formula.variables)
        self.in_file = [lit for v in formula.variables for lit in (v, -v)]
        self.coded = {lit: code for code, lit in enumerate(self.in_file)}
        code = self.coded.__getitem__
        self.clauses = [Clause(n, tuple(map(code, lits))) for n, lits in enumerate(formula.clauses)]
        self._neighbours: dict[int, frozenset[int]] = {}

    def decode(self, lits: Iterable[int]) -> tuple[int, ...]:
        in_file = self.in_file
        return tuple([in_file[lit] for lit in lits])

    @cached_property
    def occurrences(self) -> list[list[Clause]]:
        """For each literal, the original clauses that hold it, lowest number first."""
        lists: list[list[Clause]] = [[] for _ in self.in_file]
        for clause in self.clauses:
            for lit in clause.lits:
                lists[lit].append(clause)
        return lists

    def sharing_a_clause(self, variable: int) -> frozenset[int]:
        clauses = self.occurrences[2 * variable] + self.occurrences[2 * variable + 1]
        return frozenset({lit >> 1 for clause in clauses for lit in clause.lits} - {variable})

    def neighbours(self, variable: int) -> frozenset[int]:
        """`sharing_a_clause`, remembered."""
        if variable not in self._neighbours:
            self._neighbours[variable] = self.sharing_a_clause(variable)
        return self._neighbours[variable]
