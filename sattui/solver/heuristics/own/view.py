"""What the user's function sees of the search. Every number is as in the formula's file."""

from collections.abc import Iterable
from functools import cached_property

from sattui.solver.clause import Clause
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.literals import negate
from sattui.solver.trail import Trail


class View:
    """The search just before a decision. The lists are copies, so a function may change them."""

    def __init__(self, encoded: EncodedFormula, trail: Trail, clauses: Iterable[Clause]) -> None:
        self._encoded = encoded
        self._true = list(trail.lits)
        self._all_clauses = list(clauses)

    @cached_property
    def trail(self) -> list[int]:
        """The literals that are true, the oldest first."""
        return list(self._encoded.decode(self._true))

    @cached_property
    def unassigned(self) -> list[int]:
        """The variables that have no value, the lowest first."""
        assigned = set(map(abs, self._encoded.decode(self._true)))
        variables = self._encoded.formula.variables
        return [variable for variable in variables if variable not in assigned]

    @cached_property
    def clauses(self) -> list[list[int]]:
        """The clauses not yet satisfied, learned ones too, without their false literals."""
        in_file = self._encoded.in_file
        true = set(self._true)
        false = {negate(lit) for lit in true}
        return [
            [in_file[lit] for lit in clause.lits if lit not in false]
            for clause in self._all_clauses
            if true.isdisjoint(clause.lits)
        ]

    def __repr__(self) -> str:
        return f"View(trail={self.trail}, unassigned={self.unassigned}, clauses={self.clauses})"
