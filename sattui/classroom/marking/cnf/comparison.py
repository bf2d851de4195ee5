"""Compares formulas with our own solver. All of them are nodes of one Circuit."""

from collections.abc import Callable, Iterable, Sequence

from sattui.classroom.rules.model_search import find_model
from sattui.formula.cnf import Formula
from sattui.formula.conversion.parse_tree import top_clause_count
from sattui.formula.logic.circuit import TRUE, Circuit
from sattui.formula.logic.tseitin import definition

MOST_CONFLICTS = 50_000
Assignment = set[int]  # It holds the true one of each atom and its negation.


class Formulas(Circuit):
    """A Circuit that can take in a Formula, and can search for a model of its nodes."""

    def all_of(self, nodes: Iterable[int]) -> int:
        operands = sorted(set(nodes) - {TRUE})
        if -TRUE in operands or not operands:
            return -TRUE if operands else TRUE
        return operands[0] if len(operands) == 1 else self.gate("and", *operands)

    def any_of(self, nodes: Iterable[int]) -> int:
        return -self.all_of(-node for node in nodes)

    def clauses_of(self, formula: Formula, atom: Callable[[int], int]) -> list[list[int]]:
        """Return the formula's outermost clauses. A helper becomes the node of its subformula."""
        nodes: dict[int, int] = {}

        def node(lit: int) -> int:
            found = nodes.get(abs(lit)) or atom(abs(lit))
            return found if lit > 0 else -found

        for variable, helper in formula.helpers.items():
            nodes[variable] = self.gate(helper.operator, *map(node, helper.operands))
        return [list(map(node, clause)) for clause in formula.clauses[: top_clause_count(formula)]]

    def conjunction(self, clauses: Iterable[Sequence[int]]) -> int:
        return self.all_of(map(self.any_of, clauses))

    def below(self, nodes: Iterable[int]) -> set[int]:
        """Return the gates and the atoms that `nodes` are made of."""
        found = set(map(abs, nodes))
        unvisited = list(found)
        while unvisited:
            gate = self.gates.get(unvisited.pop())
            new = set(map(abs, gate.operands)) - found if gate else set()
            found |= new
            unvisited += new
        return found

    def atoms_of(self, *nodes: int) -> set[int]:
        return self.below(nodes).intersection(self.atoms)

    def definitions(self, nodes: Iterable[int]) -> list[tuple[int, ...]]:
        """Return Tseitin's clauses for the gates in `nodes`. Each node is its own variable."""
        gates = sorted(self.below(nodes).intersection(self.gates))
        return [clause for node in gates for clause in definition(node, *self.gates[node])]

    def model(self, *nodes: int) -> Assignment | None:
        """Return values that make all of `nodes` true, or None. This may raise TooHard."""
        found = find_model([*self.definitions(nodes), *((node,) for node in nodes)], MOST_CONFLICTS)
        return None if found is None else set(found)

    def difference(self, first: int, second: int) -> Assignment | None:
        """Return values that make one of two nodes true and the other false, or None."""
        if first == second:
            return None
        found = self.model(first, -second)
        return self.model(-first, second) if found is None else found
