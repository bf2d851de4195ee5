"""Placing the nodes of an undirected graph in rows and columns, so that its edges are short."""

from collections.abc import Sequence
from math import exp
from random import Random

Edge = tuple[int, int]  # The nodes of a graph are numbered from 0.
Slot = tuple[int, int]  # A slot is a column and a row.

SWAPS_FOR_EACH_NODE = 250
FIRST_TEMPERATURE = 2.0
# A weak pull towards reading order keeps the drawing compact, with the first node at the top left.
PULL_TO_READING_ORDER = 0.1


def place_nodes(
    count: int, edges: Sequence[Edge], columns: int, rows: int, seed: int
) -> list[Slot]:
    """Return a slot for each node. This is simulated annealing, and `seed` fixes its result."""
    slots = [(column, row) for row in range(rows) for column in range(columns)]
    edge_costs = [[_edge_cost(one, other) for other in slots] for one in slots]
    pull_costs = [[PULL_TO_READING_ORDER * _distance(a, b) for b in slots] for a in slots]
    # Each spare slot holds a node without edges, so that every move is a swap of two nodes.
    neighbours: list[list[int]] = [[] for _ in slots]
    for one, other in edges:
        neighbours[one].append(other)
        neighbours[other].append(one)
    slot_of = list(range(len(slots)))

    def cost(node: int) -> float:
        if node >= count:
            return 0
        costs_from_here = edge_costs[slot_of[node]]
        total = pull_costs[node][slot_of[node]]
        for neighbour in neighbours[node]:
            total += costs_from_here[slot_of[neighbour]]
        return total

    random = Random(seed)
    swaps = SWAPS_FOR_EACH_NODE * count
    for swap in range(swaps):
        one, other = int(random.random() * count), int(random.random() * len(slots))
        before = cost(one) + cost(other)
        slot_of[one], slot_of[other] = slot_of[other], slot_of[one]
        worse_by = cost(one) + cost(other) - before
        # A swap for the worse may stay at first. That lets the search leave a poor arrangement.
        temperature = FIRST_TEMPERATURE * (1 - swap / swaps) ** 2
        if worse_by > 0 and random.random() >= exp(-worse_by / temperature):
            slot_of[one], slot_of[other] = slot_of[other], slot_of[one]
    return _without_empty_lines([slots[slot] for slot in slot_of[:count]])


def _distance(one: Slot, other: Slot) -> int:
    return abs(one[0] - other[0]) + abs(one[1] - other[1])


def _edge_cost(one: Slot, other: Slot) -> float:
    """A long edge costs more than its length, since it crosses more of the other edges."""
    return float(_distance(one, other) ** 1.3)


def _without_empty_lines(slots: list[Slot]) -> list[Slot]:
    columns = sorted({column for column, _ in slots})
    rows = sorted({row for _, row in slots})
    return [(columns.index(column), rows.index(row)) for column, row in slots]
