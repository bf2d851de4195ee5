"""Finds an assignment that tells two formulas apart, and says it in words.

Each method returns "" if there is no such assignment.
"""

from collections.abc import Sequence

from sattui.classroom.marking.cnf.comparison import Assignment
from sattui.classroom.marking.cnf.conversion_reader import Conversion
from sattui.classroom.marking.cnf.projection import lost_model
from sattui.explain.markup import listing, plain
from sattui.explain.notation import Notation
from sattui.formula.logic.circuit import TRUE
from sattui.formula.logic.subformula import spell

_MOST_VALUES = 100


class Differences:
    def __init__(self, conversion: Conversion, notation: Notation) -> None:
        self._formulas = conversion.formulas
        self._given = conversion.given
        self._own = conversion.own
        self._notation = notation

    def new_atoms(self, *nodes: int) -> set[int]:
        return self._formulas.atoms_of(*nodes).difference(self._own)

    def between(self, before: int, after: int, may_be_weaker: bool) -> str:
        formulas = self._formulas
        model = (
            formulas.model(before, -after) if may_be_weaker else formulas.difference(before, after)
        )
        if model is None:
            return ""
        values = self._values(model, formulas.atoms_of(before, after))
        was, now = ("true", "false") if before in model else ("false", "true")
        return (
            f"This is not equivalent to the formula before it. With {values}, that one is {was} "
            f"and this one is {now}."
        )

    def unless_implied(self, premises: int, node: int) -> str:
        model = self._formulas.model(premises, -node)
        if model is None:
            return ""
        values = self._values(model, self._formulas.atoms_of(premises, node))
        return f"This does not follow. With {values}, the formula is true, but this is false."

    def from_formula(self, clauses: Sequence[Sequence[int]], subject: str) -> str:
        """Compare the given formula with clauses, which `subject` names in the sentence."""
        formulas = self._formulas
        node = formulas.conjunction(clauses)
        if node == self._given:
            return ""
        new = self.new_atoms(node)
        is_are = "are" if subject.endswith("s") else "is"
        if (model := formulas.model(node, -self._given)) is not None:
            values = self._values(model, new.union(self._own))
            return f"With {values}, {subject} {is_are} true, but the formula is false."
        if new:
            model = lost_model(formulas, self._given, set(self._own), clauses)
        else:
            model = formulas.model(self._given, -node)
        if model is None:
            return ""
        start = f"With {self._values(model, set(self._own))}, the formula is true, but"
        if new:
            names = listing([self._name(atom) for atom in sorted(new)])
            return f"{start} no values of {names} make {subject} true."
        return f"{start} {subject} {is_are} false."

    def _values(self, model: Assignment, atoms: set[int]) -> str:
        values = [
            f"{self._name(atom)} = {'true' if atom in model else 'false'}" for atom in sorted(atoms)
        ]
        return listing(values, _MOST_VALUES) or "any values"

    def _name(self, atom: int) -> str:
        if atom in self._own:
            return plain(self._notation.lit(self._own[atom]))
        return self._notation.text(self._formulas.atoms[atom])

    def text(self, clauses: Sequence[Sequence[int]]) -> str:
        """Write clauses whose literals may be subformulas, with the signs of a keyboard."""
        gates = self._formulas.gates

        def spelled(node: int) -> str:
            sign = "" if node > 0 else "!"
            if abs(node) == TRUE:
                return "true" if node > 0 else "false"
            if abs(node) in gates:
                return f"{sign}({spell(gates, abs(node), spelled_operand, width=200)})"
            return sign + self._name(abs(node))

        def spelled_operand(node: int) -> str:
            return "(...)" if abs(node) in gates else spelled(node)

        return " & ".join(f"({' | '.join(map(spelled, clause)) or 'false'})" for clause in clauses)
