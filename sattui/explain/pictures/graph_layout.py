"""A layered layout, after Sugiyama: arrows point to later layers, and few of them cross.

An arrow that passes over layers has a bend in each, which takes up room like a thin box.
"""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise
from statistics import fmean

from sattui.explain.export.blocks import Arrow

SWEEPS = 6


class LayeredLayout:
    """Nodes are numbers: first the boxes, then the bends."""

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
        passed = range(self.layer_of[arrow.source] + 1, self.layer_of[arrow.target])
        bends = range(len(self.layer_of), len(self.layer_of) + len(passed))
        self.layer_of += passed
        return [arrow.source, *bends, arrow.target]

    def untangle(self) -> None:
        """Sort each layer by where its nodes' neighbours are, and keep the best order seen."""
        best, fewest = [list(layer) for layer in self.layers], self._crossings()
        for sweep in range(2 * SWEEPS):
            place = {node: float(n) for layer in self.layers for n, node in enumerate(layer)}
            neighbours = self.before if sweep % 2 else self.after
            for layer in self.layers if sweep % 2 else reversed(self.layers):
                wanted = dict(zip(layer, _means(layer, neighbours, place), strict=True))
                layer.sort(key=wanted.__getitem__)
                place.update((node, n) for n, node in enumerate(layer))
            if (crossings := self._crossings()) < fewest:
                best, fewest = [list(layer) for layer in self.layers], crossings
        self.layers = best

    def _crossings(self) -> int:
        place = {node: n for layer in self.layers for n, node in enumerate(layer)}
        count = 0
        for layer in self.layers:
            ends = [end for node in layer for end in sorted(place[n] for n in self.after[node])]
            count += sum(one > other for one, other in combinations(ends, 2))
        return count

    def spread(self, sizes: Sequence[float]) -> dict[int, float]:
        """Where each node's middle is within its layer: near its neighbours, clear of the rest."""
        place = dict.fromkeys(range(len(sizes)), 0.0)
        for sweep in range(2 * SWEEPS):
            neighbours = self.after if sweep % 2 else self.before
            for layer in reversed(self.layers) if sweep % 2 else self.layers:
                spaced = _apart(_means(layer, neighbours, place), [sizes[node] for node in layer])
                place.update(zip(layer, spaced, strict=True))
        return place


def _layer_of(boxes: int, arrows: Sequence[Arrow]) -> list[int]:
    """A box comes as early as its causes allow; one with no cause, as late as its effects do."""
    layer = [0] * boxes
    for arrow in sorted(arrows):
        layer[arrow.target] = max(layer[arrow.target], layer[arrow.source] + 1)
    first_effect: dict[int, int] = {}
    for source, target, _ in arrows:
        first_effect[source] = min(layer[target], first_effect.get(source, boxes))
    return [layer[box] or first_effect.get(box, 1) - 1 for box in range(boxes)]


def _means(layer: list[int], neighbours: list[list[int]], place: dict[int, float]) -> list[float]:
    return [fmean(place[other] for other in neighbours[node] or [node]) for node in layer]


def _apart(wanted: list[float], sizes: list[float]) -> list[float]:
    """The places nearest to `wanted` at which neighbours do not overlap."""
    offsets = [0, *accumulate((one + other) / 2 for one, other in pairwise(sizes))]
    groups: list[list[float]] = []  # nodes that touch move as one
    for place, offset in zip(wanted, offsets, strict=True):
        groups.append([place - offset])
        while len(groups) > 1 and fmean(groups[-2]) > fmean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    starts = [start for group in groups for start in [fmean(group)] * len(group)]
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]
