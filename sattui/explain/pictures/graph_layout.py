"""This module lays out a graph in layers, by Sugiyama's method.

Every arrow points to a later layer, and few arrows cross. An arrow that passes over layers has a
bend in each of them. A bend takes up room like a thin box.
"""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise
from statistics import fmean
from typing import NamedTuple

SWEEPS = 6  # The layout is improved this many times in each direction.


class Arrow(NamedTuple):
    """An arrow joins two boxes, given by index. The source has the smaller index."""

    source: int
    target: int
    label: str = ""


class LayeredLayout:
    """The layout puts each node in a layer. Nodes are numbers: first boxes, then bends."""

    def __init__(self, boxes: int, arrows: Sequence[Arrow]) -> None:
        self.layer_of = _layer_of(boxes, arrows)
        self.routes = [self._route(arrow) for arrow in arrows]
        self.before: list[list[int]] = [[] for _ in self.layer_of]
        self.after: list[list[int]] = [[] for _ in self.layer_of]
        for route in self.routes:
            for source, target in pairwise(route):
                self.after[source].append(target)
                self.before[target].append(source)
        self.layers: list[list[int]] = [[] for _ in range(max(self.layer_of) + 1)]
        for node, layer in enumerate(self.layer_of):
            self.layers[layer].append(node)

    def _route(self, arrow: Arrow) -> list[int]:
        """Add a bend in each layer that `arrow` passes, and return the nodes along it."""
        passed = range(self.layer_of[arrow.source] + 1, self.layer_of[arrow.target])
        bends = range(len(self.layer_of), len(self.layer_of) + len(passed))
        self.layer_of += passed
        return [arrow.source, *bends, arrow.target]

    def untangle(self) -> None:
        """Sort each layer by where its nodes' neighbours are. Keep the best order seen."""
        best = [list(layer) for layer in self.layers]
        fewest = self._crossings()
        for _ in range(SWEEPS):
            for layers, neighbours in (self._backwards(), self._forwards()):
                self._sort(layers, neighbours)
                crossings = self._crossings()
                if crossings < fewest:
                    best = [list(layer) for layer in self.layers]
                    fewest = crossings
        self.layers = best

    def _forwards(self) -> tuple[list[list[int]], list[list[int]]]:
        """Return the layers from first to last, and each node's neighbours in the layer before."""
        return self.layers, self.before

    def _backwards(self) -> tuple[list[list[int]], list[list[int]]]:
        """Return the layers from last to first, and each node's neighbours in the layer after."""
        return self.layers[::-1], self.after

    def _sort(self, layers: list[list[int]], neighbours: list[list[int]]) -> None:
        place = {node: float(n) for layer in layers for n, node in enumerate(layer)}
        for layer in layers:
            wanted = dict(zip(layer, _means(layer, neighbours, place), strict=True))
            layer.sort(key=wanted.__getitem__)
            place.update((node, n) for n, node in enumerate(layer))

    def _crossings(self) -> int:
        """Count the pairs of arrows that cross."""
        place = {node: n for layer in self.layers for n, node in enumerate(layer)}
        count = 0
        for layer in self.layers:
            ends = [end for node in layer for end in sorted(place[n] for n in self.after[node])]
            count += sum(1 for one, other in combinations(ends, 2) if one > other)
        return count

    def spread(self, sizes: Sequence[float]) -> dict[int, float]:
        """Place each node's middle within its layer, near its neighbours and with no overlap."""
        place = dict.fromkeys(range(len(sizes)), 0.0)
        for _ in range(SWEEPS):
            for layers, neighbours in (self._forwards(), self._backwards()):
                for layer in layers:
                    wanted = _means(layer, neighbours, place)
                    spaced = _without_overlap(wanted, [sizes[node] for node in layer])
                    place.update(zip(layer, spaced, strict=True))
        return place


def _layer_of(boxes: int, arrows: Sequence[Arrow]) -> list[int]:
    """Put each box as early as its causes allow, or with no cause, as late as possible."""
    layer = [0] * boxes
    for arrow in sorted(arrows):
        layer[arrow.target] = max(layer[arrow.target], layer[arrow.source] + 1)
    first_effect: dict[int, int] = {}
    for source, target, _ in arrows:
        first_effect[source] = min(layer[target], first_effect.get(source, boxes))
    for box, effect_layer in first_effect.items():
        if layer[box] == 0:
            layer[box] = effect_layer - 1
    return layer


def _means(layer: list[int], neighbours: list[list[int]], place: dict[int, float]) -> list[float]:
    """Return the mean place of each node's neighbours. A node with none keeps its place."""
    return [fmean(place[other] for other in neighbours[node] or [node]) for node in layer]


def _without_overlap(wanted: list[float], sizes: list[float]) -> list[float]:
    """Return the places nearest to `wanted` at which neighbours do not overlap."""
    offsets = [0, *accumulate((one + other) / 2 for one, other in pairwise(sizes))]
    groups: list[list[float]] = []  # Nodes that touch form a group, which moves as one.
    for place, offset in zip(wanted, offsets, strict=True):
        groups.append([place - offset])
        while len(groups) > 1 and fmean(groups[-2]) > fmean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    starts = []
    for group in groups:
        starts += [fmean(group)] * len(group)
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]
