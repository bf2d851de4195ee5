"""This module stores a logic formula as a table of nodes, so that no code needs recursion.

A node is a number from 1 up, and a negative number is the negated node. A node's number is larger
than those of its operands. A subformula that is written twice is only one node.
"""

from typing import NamedTuple


class Gate(NamedTuple):
    """A Gate applies an operator to other nodes."""

    operator: str  # This is "and", "or", "xor", "implies", "iff" or "true".
    operands: tuple[int, ...]


# This node is the constant true, so -TRUE is the constant false.
TRUE = 1


class Circuit:
    """A Circuit holds the nodes of a formula. Each node is either a gate or an atom."""

    def __init__(self) -> None:
        self.gates: dict[int, Gate] = {TRUE: Gate("true", ())}
        self.atoms: dict[int, str] = {}  # This gives each atom's text, in order of appearance.
        self.equalities: dict[int, tuple[str, str]] = {}  # This gives the terms of each atom a = b.
        self._nodes: dict[Gate | str | frozenset[str], int] = {}

    def variable(self, word: str) -> int:
        """Return the node of the variable `word`."""
        node = self._node(word)
        self.atoms[node] = word
        return node

    def equality(self, left: str, right: str) -> int:
        """Return the node of the atom `left = right`, which is also that of `right = left`."""
        node = self._node(frozenset((left, right)))
        self.atoms.setdefault(node, f"{left}={right}")
        self.equalities.setdefault(node, (left, right))
        return node

    def gate(self, operator: str, *operands: int) -> int:
        """Return the node that applies `operator` to `operands`."""
        gate = Gate(operator, operands)
        node = self._node(gate)
        self.gates[node] = gate
        return node

    def _node(self, key: Gate | str | frozenset[str]) -> int:
        """Return the node for `key`. A new key gets the next free number."""
        next_free = TRUE + 1 + len(self._nodes)
        return self._nodes.setdefault(key, next_free)
