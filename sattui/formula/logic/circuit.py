"""A logic formula as a table of nodes, so that nothing which walks it needs recursion.

A node is a number from 1, negative when negated, and larger than its operands. A subformula
that is written twice is one node.
"""

from typing import NamedTuple


class Gate(NamedTuple):
    operator: str  # as in Helper
    operands: tuple[int, ...]


TRUE = 1


class Circuit:
    def __init__(self) -> None:
        self.gates: dict[int, Gate] = {TRUE: Gate("true", ())}
        self.atoms: dict[int, str] = {}  # each one's name or digits, in order of appearance
        self.equalities: dict[int, tuple[str, str]] = {}  # the atoms that are a = b
        self._nodes: dict[Gate | str | frozenset[str], int] = {}

    def variable(self, word: str) -> int:
        node = self._node(word)
        self.atoms[node] = word
        return node

    def equality(self, left: str, right: str) -> int:
        node = self._node(frozenset((left, right)))
        self.atoms.setdefault(node, f"{left}={right}")
        self.equalities.setdefault(node, (left, right))
        return node

    def gate(self, operator: str, *operands: int) -> int:
        gate = Gate(operator, operands)
        node = self._node(gate)
        self.gates[node] = gate
        return node

    def _node(self, key: Gate | str | frozenset[str]) -> int:
        return self._nodes.setdefault(key, len(self._nodes) + TRUE + 1)
