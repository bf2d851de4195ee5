"""This module gives each node of a layered graph a row of the terminal."""

from itertools import accumulate, pairwise
from math import floor

from sattui.explain.pictures.graph.channel import Channel, Link, draw_channel
from sattui.explain.pictures.graph.layout import LayeredLayout, Neighbours, kept_apart, mean_place

# A long line should run straight, so its bends give way much less than a box does.
STRAIGHT_LINE_WEIGHT = 20
LOOSE_WEIGHT = 0.05  # A node with no neighbour on the side that counts gives way to all others.


class Placement:
    """The row of each node, and the lines that follow from these rows."""

    def __init__(self, layout: LayeredLayout, row_of: list[int], height: int) -> None:
        self.layout = layout
        self.row_of = row_of
        each_layers_links = (links_into(layout, layer, row_of) for layer in layout.layers)
        # A channel stands before each layer.
        self.channels = [
            draw_channel(links, height) if links else Channel(0, {}) for links in each_layers_links
        ]
        used = set(row_of).union(*(channel.rows for channel in self.channels))
        self.used_rows = range(min(used), max(used) + 1)


def links_into(layout: LayeredLayout, layer: list[int], row_of: list[int]) -> tuple[Link, ...]:
    before = layout.before
    return tuple([Link(row_of[cause], row_of[node]) for node in layer for cause in before[node]])


def rows_of_nodes(layout: LayeredLayout, height: int) -> list[int]:
    """Return each node's row, near its neighbours. No layer may have more nodes than `height`."""
    placer = _Placer(layout, height)
    for layers, neighbours in (layout.backwards(), layout.forwards()) * 2:
        before = list(placer.row)
        for layer in layers:
            placer.place(layer, neighbours)
        if placer.row == before:
            break
    return placer.row


class _Placer:
    """The placer moves one layer at a time towards the layer beside it."""

    def __init__(self, layout: LayeredLayout, height: int) -> None:
        self.layout = layout
        self.height = height
        self.row = [0] * len(layout.layer_of)
        self._distances = [self._distances_in(layer) for layer in layout.layers]
        for layer, distances in zip(layout.layers, self._distances, strict=True):
            top = (height - 1 - sum(distances)) // 2
            for node, row in zip(layer, accumulate(distances, initial=top), strict=True):
                self.row[node] = row

    def _distances_in(self, layer: list[int]) -> list[int]:
        """Leave a blank row next to each box, for as long as the layer has rows to spare."""
        spare = self.height - len(layer)
        distances = []
        for pair in pairwise(layer):
            gap = 1 if spare > 0 and min(pair) < self.layout.boxes else 0
            spare -= gap
            distances.append(1 + gap)
        return distances

    def place(self, layer: list[int], neighbours: Neighbours) -> None:
        if len(layer) == 1:
            self.row[layer[0]] = floor(self._wanted_row(layer[0], neighbours)[0] + 0.5)
            return
        distances = self._distances[self.layout.layer_of[layer[0]]]
        wishes = [self._wanted_row(node, neighbours) for node in layer]
        wanted, weights = zip(*wishes, strict=True)
        places = kept_apart(wanted, distances, weights)
        # The nodes above and below a node need their rows too, which limits where it can go.
        highest, lowest = 0, self.height - 1 - sum(distances)
        for node, place, distance in zip(layer, places, [*distances, 0], strict=True):
            self.row[node] = min(max(floor(place + 0.5), highest), lowest)
            highest = self.row[node] + distance
            lowest += distance

    def _wanted_row(self, node: int, neighbours: Neighbours) -> tuple[float, float]:
        """Return the row that a node would like, and the weight of that wish."""
        layout = self.layout
        near = neighbours[node]
        if not near:
            other_side = layout.before[node] or layout.after[node] or [node]
            return mean_place(other_side, self.row), LOOSE_WEIGHT
        if node >= layout.boxes and (bend := max(near)) >= layout.boxes:
            return self.row[bend], STRAIGHT_LINE_WEIGHT
        return mean_place(near, self.row), 1
