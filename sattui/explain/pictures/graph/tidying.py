"""This module moves the nodes of a small graph up and down, until its lines are easy to follow.

It is hill climbing: a move stays if the drawing then has fewer bends, crossings and crowded rows.
That takes some milliseconds, so it is kept for the graphs that a reader studies.
"""

from collections.abc import Collection, Iterator
from itertools import pairwise, product

from sattui.explain.pictures.graph.channel import tangle_of
from sattui.explain.pictures.graph.layout import LayeredLayout
from sattui.explain.pictures.graph.rows import Placement, links_into

MOST_NODES = 28  # The bends of long arrows count as nodes.
MOST_CHANNELS_TRIED = 500  # The climb ends after so many, so that a key does not have to wait.
MOVES = (1, -1, 2, -2)
CROWDING_COST = 8  # A label has something in the row just above it, or just below it.
LOST_NOTE_COST = 20


def tidied(placement: Placement, height: int, noted: Collection[int]) -> Placement:
    """Return a placement in `height` rows. The `noted` nodes would like a free row below them."""
    layout, used = placement.layout, placement.used_rows
    if len(placement.row_of) > MOST_NODES or len(used) > height:
        return placement
    # The climb starts from a drawing that is stretched to twice its height, if there is room.
    stretch = 2 if 2 * len(used) <= height else 1
    top = (height - stretch * (len(used) - 1)) // 2 if len(used) < height else 0
    row_of = [top + stretch * (row - used.start) for row in placement.row_of]
    climber = _Climber(layout, row_of, height, noted)
    climber.climb()
    return Placement(layout, climber.row_of, height)


class _Climber:
    def __init__(
        self, layout: LayeredLayout, row_of: list[int], height: int, noted: Collection[int]
    ) -> None:
        self.layout = layout
        self.row_of = row_of
        self.height = height
        self.noted = noted
        self._costs = [self._cost(layer, row_of) for layer in range(len(layout.layers))]
        self._channels_tried = 0

    def climb(self) -> None:
        """Try every move, again and again, until none of them helps."""
        before = None
        while self.row_of != before:
            before = self.row_of
            for nodes, rows in product(dict.fromkeys(self._things_to_move()), MOVES):
                if self._channels_tried > MOST_CHANNELS_TRIED:
                    return
                self._try(nodes, rows)

    def _try(self, nodes: frozenset[int], rows: int) -> None:
        layers = {self.layout.layer_of[node] for node in nodes}
        moved = self._moved(nodes, layers, rows)
        if moved is None:
            return
        costs = list(self._costs)
        for layer in range(len(costs)):
            if layer in layers or layer - 1 in layers:
                costs[layer] = self._cost(layer, moved)
                self._channels_tried += 1
        if sum(costs) < sum(self._costs):
            self.row_of, self._costs = moved, costs

    def _things_to_move(self) -> Iterator[frozenset[int]]:
        """Yield each node, alone and with the straight lines that lead to it or from it."""
        before, after = self.layout.before, self.layout.after
        for node in range(len(self.row_of)):
            behind, ahead = self._in_line(node, before), self._in_line(node, after)
            yield from map(frozenset, (behind + ahead, behind, ahead, [node]))
        # Moving all the nodes on one side of a row opens a gap there, or closes one.
        for row in sorted(set(self.row_of)):
            yield frozenset(node for node, own in enumerate(self.row_of) if own >= row)
            yield frozenset(node for node, own in enumerate(self.row_of) if own < row)

    def _in_line(self, node: int, neighbours: list[list[int]]) -> list[int]:
        for other in neighbours[node]:
            if self.row_of[other] == self.row_of[node]:
                return [node, *self._in_line(other, neighbours)]
        return [node]

    def _moved(self, nodes: frozenset[int], layers: set[int], rows: int) -> list[int] | None:
        """Move `nodes` down by `rows`, and push others along. Return None if there is no room."""
        row_of = list(self.row_of)
        for node in nodes:
            row_of[node] += rows
        step = 1 if rows > 0 else -1
        for layer in layers:
            for pushing, pushed in pairwise(self.layout.layers[layer][::step]):
                if (row_of[pushed] - row_of[pushing]) * step < 1:
                    row_of[pushed] = row_of[pushing] + step
        return row_of if min(row_of) >= 0 and max(row_of) < self.height else None

    def _cost(self, number: int, row_of: list[int]) -> int:
        """Add up what is untidy in one layer, and in the channel before it."""
        layer = self.layout.layers[number]
        cost = tangle_of(links_into(self.layout, layer, row_of), self.height)
        for upper, lower in pairwise(layer):
            if row_of[upper] + 1 == row_of[lower]:
                labels = sum(node < self.layout.boxes for node in (upper, lower))
                cost += CROWDING_COST * labels + LOST_NOTE_COST * (upper in self.noted)
        if layer[-1] in self.noted and row_of[layer[-1]] + 1 == self.height:
            cost += LOST_NOTE_COST
        return cost
