"""A formula in the solver's own encoding, with the facts about it that no search changes.

The variables are renumbered 0, 1, 2 and so on, in rising order. So a file with a few large variable
numbers costs no more than any other. literals.py says how the literals are written.
"""

from collections.abc import Iterable
from functools import cached_property

from sattui.formula.assumptions import with_assumptions
from sattui.formula.cnf import Formula
from sattui.solver.clause import Clause
from sattui.solver.literals import make_literal, variable_of


class EncodedFormula:
    """`coded` turns a literal of the file into the solver's, and `in_file` turns it back."""

    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.size = len(formula.variables)
        self.literals = range(2 * self.size)
        self.in_file = [lit for variable in formula.variables for lit in (variable, -variable)]
        self.coded = {lit: code for code, lit in enumerate(self.in_file)}
        # On a large file, `map` with this method is much quicker than a loop over the literals.
        encode = self.coded.__getitem__
        self.clauses = [
            Clause(number, tuple(map(encode, lits))) for number, lits in enumerate(formula.clauses)
        ]
        self._neighbours: dict[int, frozenset[int]] = {}

    def assuming(self, lits: Iterable[int]) -> "EncodedFormula":
        """Return this formula with a clause for each of the assumptions `lits`."""
        formula = with_assumptions(self.formula, lits)
        return self if formula is self.formula else EncodedFormula(formula)

    def decode(self, lits: Iterable[int]) -> tuple[int, ...]:
        """Return `lits` as the file writes them."""
        in_file = self.in_file
        return tuple([in_file[lit] for lit in lits])

    @cached_property
    def occurrences(self) -> list[list[Clause]]:
        """List, for each literal, the original clauses that hold it, lowest number first."""
        lists: list[list[Clause]] = [[] for _ in self.literals]
        for clause in self.clauses:
            for lit in clause.lits:
                lists[lit].append(clause)
        return lists

    def find_neighbours(self, variable: int) -> frozenset[int]:
        """Return the other variables that share an original clause with `variable`."""
        lits: set[int] = set()
        for negative in (False, True):
            for clause in self.occurrences[make_literal(variable, negative)]:
                lits.update(clause.lits)
        return frozenset(map(variable_of, lits)) - {variable}

    def neighbours(self, variable: int) -> frozenset[int]:
        """Return the same as `find_neighbours`, and remember it for the next call."""
        if variable not in self._neighbours:
            self._neighbours[variable] = self.find_neighbours(variable)
        return self._neighbours[variable]
