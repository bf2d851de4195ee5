"""A drawing as a TikZ picture, across the page or down it, whichever leaves it larger."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from math import dist

from sattui.explain.export.blocks import Box, Drawing
from sattui.explain.export.latex_text import inline
from sattui.explain.markup import plain
from sattui.explain.pictures.graph_layout import LayeredLayout

# All lengths are in points.
PAGE_WIDTH, PAGE_HEIGHT = 483, 620
LEAST_SCALE = 0.45  # smaller print cannot be read
LARGE_ENOUGH = 0.75  # to keep to the usual direction
MOST_BOXES, MOST_ARROWS = 200, 400
BETWEEN_BOXES, BEND = 12, 9
LABEL_PLACES = (0.5, 0.35, 0.62, 0.22, 0.72)  # along an arrow, the best first

Point = tuple[float, float]


def picture(drawing: Drawing) -> list[str] | None:
    """None if no page could hold it legibly."""
    if len(drawing.boxes) > MOST_BOXES or len(drawing.arrows) > MOST_ARROWS:
        return None
    layers = LayeredLayout(len(drawing.boxes), drawing.arrows)
    if max(map(len, layers.layers)) * BEND * LEAST_SCALE > PAGE_HEIGHT:
        return None
    if not drawing.is_tree:
        layers.untangle()
    best = _Layout(drawing, layers, down=drawing.is_tree)
    if best.scale < LARGE_ENOUGH:
        turned = _Layout(drawing, layers, down=not drawing.is_tree)
        best = max(best, turned, key=lambda layout: layout.scale)
    return list(best.lines()) if best.scale >= LEAST_SCALE else None


def _size(box: Box) -> Point:
    width = max(5.6 * len(plain(box.label)), 4.3 * len(plain(box.note)))
    return width + 8, 25 if box.note else 16


class _Layout:
    """Points are (along, across): layers follow each other along the first axis."""

    def __init__(self, drawing: Drawing, layers: LayeredLayout, down: bool) -> None:
        self.drawing, self.layers, self.down = drawing, layers, down
        sizes = [_size(box)[::-1] if down else _size(box) for box in drawing.boxes]
        bends = len(layers.layer_of) - len(sizes)
        self.depth = [depth for depth, _ in sizes] + [0] * bends
        breadth = [size + BETWEEN_BOXES for _, size in sizes] + [BEND] * bends
        self.across = layers.spread(breadth)
        self.layer_depth = [max(self.depth[node] for node in layer) for layer in layers.layers]
        steps = zip(pairwise(self.layer_depth), layers.layers, strict=False)
        self.along = [0, *accumulate((a + b) / 2 + self._gap(layer) for (a, b), layer in steps)]
        length = self.along[-1] + (self.layer_depth[0] + self.layer_depth[-1]) / 2
        sides = [at + side * breadth[n] / 2 for n, at in self.across.items() for side in (-1, 1)]
        width, height = (length, max(sides) - min(sides))[:: -1 if down else 1]
        self.scale = min(PAGE_WIDTH / width, PAGE_HEIGHT / height)

    def _gap(self, layer: list[int]) -> float:
        """Steep arrows need more room between two layers."""
        after, across = self.layers.after, self.across
        steepest = max((abs(across[a] - across[b]) for a in layer for b in after[a]), default=0)
        return (14 if self.drawing.is_tree else 26) + min(steepest / 6, 30)

    def lines(self) -> Iterator[str]:
        yield r"\begin{tikzpicture}[x=1pt, y=-1pt]"
        for node, box in enumerate(self.drawing.boxes):
            text = inline(box.label, coloured=False)
            if box.note:
                text += rf"\\[-2pt]\scriptsize {inline(box.note)}"
            style = f"box, fill={box.look}" + ", cut" * box.bold
            yield rf"\node[{style}] (n{node}) at {self._written(self._point(node))} {{{text}}};"
        for route in self.layers.routes:
            yield rf"\draw[arrow] {' -- '.join(self._path(route))};"
        yield from self._labels()
        yield r"\end{tikzpicture}"

    def _point(self, node: int, shift: float = 0) -> Point:
        return self.along[self.layers.layer_of[node]] + shift, self.across[node]

    def _edge(self, node: int, side: int) -> Point:
        """Where the node's layer begins or ends. Arrows slant only between layers, past no box."""
        return self._point(node, side * self.layer_depth[self.layers.layer_of[node]] / 2)

    def _path(self, route: list[int]) -> Iterator[str]:
        source, *bends, target = route
        yield f"(n{source}.{'south' if self.down else 'east'})"
        if self._is_narrow(source):
            yield self._written(self._edge(source, 1))
        yield from (self._written(self._edge(bend, side)) for bend in bends for side in (-1, 1))
        if self._is_narrow(target):
            yield self._written(self._edge(target, -1))
        yield f"(n{target}.{'north' if self.down else 'west'})"

    def _is_narrow(self, node: int) -> bool:
        return self.layer_depth[self.layers.layer_of[node]] - self.depth[node] > 28

    def _labels(self) -> Iterator[str]:
        taken: list[Point] = []
        for arrow, route in zip(self.drawing.arrows, self.layers.routes, strict=True):
            if arrow.label:
                spots = list(self._spots(route))
                room = [min((dist(spot, t) for t in taken), default=99) for spot in spots]
                enough = min(max(room), 4 * len(arrow.label) + 6)
                taken.append(next(s for s, r in zip(spots, room, strict=True) if r >= enough))
                yield rf"\node[clause] at {self._written(taken[-1])} {{{arrow.label}}};"

    def _spots(self, route: list[int]) -> Iterator[Point]:
        for source, target in reversed(list(pairwise(route))):
            (a, b), (c, d) = self._end(source, 1), self._end(target, -1)
            yield from ((a + share * (c - a), b + share * (d - b)) for share in LABEL_PLACES)

    def _end(self, node: int, side: int) -> Point:
        """Where the slanting part of an arrow meets a node."""
        if node >= len(self.drawing.boxes) or self._is_narrow(node):
            return self._edge(node, side)
        return self._point(node, side * self.depth[node] / 2)

    def _written(self, point: Point) -> str:
        x, y = point[::-1] if self.down else point
        return f"({x:.0f},{y:.0f})"
