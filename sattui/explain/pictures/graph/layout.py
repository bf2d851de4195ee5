"""This module lays out a graph in layers, by Sugiyama's method. The terminal and TikZ both use it.

Every arrow points to a later layer, and few arrows cross. An arrow that passes over layers has a
bend in each of them. A bend takes up room like a thin box. The arrows from one box may share it.
"""

from bisect import bisect, insort
from collections.abc import Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

SWEEPS = 6  # The layout is improved at most this many times in each direction.

Layers = list[list[int]]
Neighbours = list[list[int]]


class Arrow(NamedTuple):
    """An arrow joins two boxes, given by index. The source has the smaller index."""

    source: int
    target: int
    label: str = ""


class LayeredLayout:
    """The layout puts each node in a layer. Nodes are numbers: first boxes, then bends.

    Each box may have a stage. It then stands in a later layer than all the boxes of lower stages,
    so a straight line can part the stages. No arrow may point to a lower stage.
    """

    def __init__(
        self,
        boxes: int,
        arrows: Sequence[Arrow],
        stages: Sequence[int] = (),
        shares_bends: bool = True,
    ) -> None:
        self._shares_bends = shares_bends
        self.boxes = boxes
        self.layer_of = _layer_of(boxes, arrows, stages or [0] * boxes)
        self.before: Neighbours = [[] for _ in range(boxes)]
        self.after: Neighbours = [[] for _ in range(boxes)]
        self._ways_out = [[box] for box in range(boxes)]  # Each holds a box, and then its bends.
        self.routes = [self._route(arrow) for arrow in arrows]
        self.layers: Layers = [[] for _ in range(max(self.layer_of) + 1)]
        for node, layer in enumerate(self.layer_of):
            self.layers[layer].append(node)

    def _route(self, arrow: Arrow) -> list[int]:
        """Add the bends that `arrow` still needs, and return the nodes along it."""
        way = self._ways_out[arrow.source] if self._shares_bends else [arrow.source]
        length = self.layer_of[arrow.target] - self.layer_of[arrow.source]
        while len(way) < length:
            bend = len(self.layer_of)
            self.layer_of.append(self.layer_of[way[-1]] + 1)
            self.before.append([way[-1]])
            self.after.append([])
            self.after[way[-1]].append(bend)
            way.append(bend)
        last = way[length - 1]
        self.after[last].append(arrow.target)
        self.before[arrow.target].append(last)
        return [*way[:length], arrow.target]

    def forwards(self) -> tuple[Layers, Neighbours]:
        """Return the layers from first to last, and each node's neighbours in the layer before."""
        return self.layers, self.before

    def backwards(self) -> tuple[Layers, Neighbours]:
        """Return the layers from last to first, and each node's neighbours in the layer after."""
        return self.layers[::-1], self.after

    def untangle(self) -> None:
        """Sort each layer by where its nodes' neighbours are, until that no longer helps."""
        place = [0.0] * len(self.layer_of)
        for layer in self.layers:
            _number(layer, place)
        best = [list(layer) for layer in self.layers]
        fewest = self._crossings(place)
        for _ in range(SWEEPS):
            before_the_sweep = fewest
            for layers, neighbours in (self.backwards(), self.forwards()):
                if fewest == 0:
                    break
                _sort(layers, neighbours, place)
                crossings = self._crossings(place)
                if crossings < fewest:
                    best = [list(layer) for layer in self.layers]
                    fewest = crossings
            if fewest == before_the_sweep:
                break
        self.layers = best

    def _crossings(self, place: list[float]) -> int:
        """Count the pairs of arrows that cross."""
        count = 0
        for layer in self.layers:
            ends_above: list[float] = []
            for node in layer:
                ends = [place[target] for target in self.after[node]]
                for end in ends:
                    count += len(ends_above) - bisect(ends_above, end)
                for end in ends:
                    insort(ends_above, end)
        return count

    def spread(self, sizes: Sequence[float]) -> dict[int, float]:
        """Place each node's middle within its layer, near its neighbours and with no overlap."""
        place = [0.0] * len(sizes)
        for _ in range(SWEEPS):
            for layers, neighbours in (self.forwards(), self.backwards()):
                for layer in layers:
                    wanted = [mean_place(neighbours[node] or [node], place) for node in layer]
                    distances = [(sizes[one] + sizes[other]) / 2 for one, other in pairwise(layer)]
                    spaced = kept_apart(wanted, distances, [1] * len(layer))
                    for node, middle in zip(layer, spaced, strict=True):
                        place[node] = middle
        return dict(enumerate(place))


def _layer_of(boxes: int, arrows: Sequence[Arrow], stages: Sequence[int]) -> list[int]:
    """Put each box as early as its causes allow. Then move some up to their first effect."""
    causes: Neighbours = [[] for _ in range(boxes)]
    effects: Neighbours = [[] for _ in range(boxes)]
    for source, target, _ in arrows:
        causes[target].append(source)
        effects[source].append(target)

    layer = [0] * boxes
    last_layer = {}  # Each stage ends with this layer.
    first = 0
    by_stage = sorted(range(boxes), key=stages.__getitem__)
    for stage, group in groupby(by_stage, key=stages.__getitem__):
        members = list(group)
        for box in members:
            layer[box] = max([first, *(layer[cause] + 1 for cause in causes[box])])
        last_layer[stage] = max(layer[box] for box in members)
        first = last_layer[stage] + 1

    # A box with two causes stays, because moving it would make two arrows longer and one shorter.
    for box in reversed(by_stage):
        if effects[box] and len(causes[box]) < 2:
            first_effect = min(layer[effect] for effect in effects[box])
            layer[box] = min(first_effect - 1, last_layer[stages[box]])
    return layer


def _sort(layers: Layers, neighbours: Neighbours, place: list[float]) -> None:
    """Sort each layer by the mean place of its nodes' neighbours, which is their barycentre."""
    for layer in layers:
        if len(layer) > 1:
            layer.sort(key=lambda node: mean_place(neighbours[node] or [node], place))
            _number(layer, place)


def _number(layer: list[int], place: list[float]) -> None:
    """Give the nodes of `layer` evenly spaced places between 0 and 1."""
    for number, node in enumerate(layer):
        place[node] = (number + 0.5) / len(layer)


def mean_place(nodes: list[int], place: Sequence[float]) -> float:
    if len(nodes) == 1:  # Most nodes have one neighbour, and this saves time for them.
        return place[nodes[0]]
    return sum([place[node] for node in nodes]) / len(nodes)


def kept_apart(
    wanted: Sequence[float], distances: Sequence[float], weights: Sequence[float]
) -> list[float]:
    """Return the places nearest to `wanted` at which neighbours are at least `distances` apart.

    A node with a greater weight gives way less.
    """
    offsets = [0, *accumulate(distances)]
    # Nodes that touch form a group, which moves as one. It has a start, a weight and a size.
    groups: list[tuple[float, float, int]] = []
    for place, offset, weight in zip(wanted, offsets, weights, strict=True):
        start, size = place - offset, 1
        while groups and groups[-1][0] > start:
            other_start, other_weight, other_size = groups.pop()
            start = (start * weight + other_start * other_weight) / (weight + other_weight)
            weight += other_weight
            size += other_size
        groups.append((start, weight, size))
    starts = [start for start, _, size in groups for _ in range(size)]
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]
