"""This module writes a drawing in TikZ. It runs across or down, whichever makes it larger."""

from collections.abc import Iterator
from itertools import pairwise
from math import dist, inf

from sattui.explain.export.blocks import Box, Drawing
from sattui.explain.export.latex_text import inline
from sattui.explain.markup import plain
from sattui.explain.pictures.graph.layout import LayeredLayout

# All lengths are in points.
PAGE_WIDTH = 483
PAGE_HEIGHT = 620
LEAST_SCALE = 0.45  # Smaller print cannot be read.
LARGE_ENOUGH = 0.75  # At this scale, a drawing keeps its usual direction.
MOST_BOXES = 200
MOST_ARROWS = 400
BETWEEN_BOXES = 12
BEND = 12  # A bend of an arrow takes this much room in its layer.
LABEL_CHARACTER_WIDTH = 6.4
NOTE_CHARACTER_WIDTH = 4.3
BOX_PADDING = 8
LABEL_MARGIN = 4
LABEL_HEIGHT = 9
BETWEEN_ARROWHEADS = 6
ONE_LINE_HEIGHT = 16
TWO_LINE_HEIGHT = 25
TREE_LAYER_GAP = 14
GRAPH_LAYER_GAP = 20  # A graph's gap also has room for the arrows' labels.
MOST_EXTRA_GAP = 30
NARROW_MARGIN = 28  # A box is narrow if its layer is deeper by more than this.
# A label may stand at these fractions of an arrow's length. The best place is first.
LABEL_PLACES = (0.45, 0.33, 0.57)
# Arrows enter a layer on one side, and leave it on the other.
ENTRY = -1
EXIT = 1

Point = tuple[float, float]


def picture(drawing: Drawing) -> list[str] | None:
    """Return the lines of the picture, or None if it would be too small to read on a page."""
    if len(drawing.boxes) > MOST_BOXES or len(drawing.arrows) > MOST_ARROWS:
        return None
    # Separate arrows are easier to follow, but arrows that share a line take less room.
    best = _best_layout(drawing, shares_bends=False)
    if best is None or best.scale < LARGE_ENOUGH:
        best = _best_layout(drawing, shares_bends=True)
    return list(best.lines()) if best and best.scale >= LEAST_SCALE else None


def _best_layout(drawing: Drawing, shares_bends: bool) -> "_Layout | None":
    layers = LayeredLayout(len(drawing.boxes), drawing.arrows, shares_bends=shares_bends)
    if max(map(len, layers.layers)) * BEND * LEAST_SCALE > PAGE_HEIGHT:
        return None
    if not drawing.is_tree:
        layers.untangle()
    usual = _Layout(drawing, layers, down=drawing.is_tree)
    if usual.scale >= LARGE_ENOUGH:
        return usual
    turned = _Layout(drawing, layers, down=not drawing.is_tree)
    return max(usual, turned, key=lambda layout: layout.scale)


def _label_width(label: str) -> float:
    return NOTE_CHARACTER_WIDTH * len(plain(label)) + LABEL_MARGIN


def _size(box: Box) -> Point:
    """Estimate the width and the height of a box."""
    label_width = LABEL_CHARACTER_WIDTH * len(plain(box.label))
    note_width = NOTE_CHARACTER_WIDTH * len(plain(box.note))
    height = TWO_LINE_HEIGHT if box.note else ONE_LINE_HEIGHT
    return max(label_width, note_width) + BOX_PADDING, height


class _Layout:
    """A layout places a drawing in one direction.

    Its points are pairs (along, across), and the layers follow each other along the first axis.
    A node's size along that axis is its depth, and its size across it is its breadth.
    """

    def __init__(self, drawing: Drawing, layers: LayeredLayout, down: bool) -> None:
        self.drawing = drawing
        self.layers = layers
        self.down = down
        sizes = [self._turned(_size(box)) for box in drawing.boxes]
        bends = len(layers.layer_of) - len(sizes)
        self.depth = [depth for depth, _ in sizes] + [0] * bends
        self.breadth = [size for _, size in sizes]
        widest = max((_label_width(arrow.label) for arrow in drawing.arrows), default=0)
        self.label_depth = LABEL_HEIGHT if down else widest
        breadth = [size + BETWEEN_BOXES for _, size in sizes] + [BEND] * bends
        self.across = layers.spread(breadth)
        self.layer_depth = [max(self.depth[node] for node in layer) for layer in layers.layers]
        self.along = [0.0]
        for number, (depth, next_depth) in enumerate(pairwise(self.layer_depth)):
            step = (depth + next_depth) / 2 + self._gap(layers.layers[number])
            self.along.append(self.along[-1] + step)

        length = self.along[-1] + (self.layer_depth[0] + self.layer_depth[-1]) / 2
        lowest = min(middle - breadth[node] / 2 for node, middle in self.across.items())
        highest = max(middle + breadth[node] / 2 for node, middle in self.across.items())
        width, height = self._turned((length, highest - lowest))
        self.scale = min(PAGE_WIDTH / width, PAGE_HEIGHT / height)

    def _turned(self, point: Point) -> Point:
        """Convert (x, y) to (along, across), or back."""
        first, second = point
        return (second, first) if self.down else (first, second)

    def _gap(self, layer: list[int]) -> float:
        """Return the room between `layer` and the next one. Steep arrows need more room."""
        after = self.layers.after
        across = self.across
        steepest = max((abs(across[a] - across[b]) for a in layer for b in after[a]), default=0)
        usual = TREE_LAYER_GAP if self.drawing.is_tree else GRAPH_LAYER_GAP + self.label_depth
        return usual + min(steepest / 6, MOST_EXTRA_GAP)

    def lines(self) -> Iterator[str]:
        yield r"\begin{tikzpicture}[x=1pt, y=-1pt]"
        for node, box in enumerate(self.drawing.boxes):
            text = inline(box.label, coloured=False)
            if box.note:
                text += rf"\\[-2pt]\scriptsize {inline(box.note)}"
            style = f"box, fill={box.look}"
            if box.bold:
                style += ", cut"
            yield rf"\node[{style}] (n{node}) at {self._written(self._point(node))} {{{text}}};"
        for route in self.layers.routes:
            yield rf"\draw[arrow] {' -- '.join(self._path(route))};"
        yield from self._labels()
        yield r"\end{tikzpicture}"

    def _point(self, node: int, shift: float = 0) -> Point:
        return self.along[self.layers.layer_of[node]] + shift, self.across[node]

    def _edge(self, node: int, side: int) -> Point:
        """Return where the node's layer begins or ends.

        Arrows slant only between layers, so that they cross no box.
        """
        return self._point(node, side * self.layer_depth[self.layers.layer_of[node]] / 2)

    def _path(self, route: list[int]) -> Iterator[str]:
        """Yield the points of an arrow."""
        source, *bends, target = route
        yield self._anchor(source, EXIT, route[1])
        if self._is_narrow(source):
            yield self._written(self._end(source, EXIT, route[1]))
        for bend in bends:
            yield self._written(self._edge(bend, ENTRY))
            yield self._written(self._edge(bend, EXIT))
        if self._is_narrow(target):
            yield self._written(self._end(target, ENTRY, route[-2]))
        yield self._anchor(target, ENTRY, route[-2])

    def _offset(self, node: int, side: int, neighbour: int) -> float:
        """Each arrow of a graph meets a box at a point of its own, this far from the middle."""
        if self.drawing.is_tree or node >= len(self.drawing.boxes):
            return 0
        neighbours = (self.layers.before if side == ENTRY else self.layers.after)[node]
        place = sorted(neighbours, key=self.across.__getitem__).index(neighbour)
        step = min(BETWEEN_ARROWHEADS, self.breadth[node] / len(neighbours))
        return step * (place - (len(neighbours) - 1) / 2)

    def _anchor(self, box: int, side: int, neighbour: int) -> str:
        """Return the point at which the arrow to or from `neighbour` meets a box."""
        entry, exit_ = ("north", "south") if self.down else ("west", "east")
        offset = self._offset(box, side, neighbour)
        shift = f"[xshift={offset:.1f}pt]" if self.down else f"[yshift={-offset:.1f}pt]"
        return f"({shift if offset else ''}n{box}.{entry if side == ENTRY else exit_})"

    def _is_narrow(self, node: int) -> bool:
        return self.layer_depth[self.layers.layer_of[node]] - self.depth[node] > NARROW_MARGIN

    def _labels(self) -> Iterator[str]:
        """Put each arrow's label at the best spot that is clear of the other labels."""
        taken: list[Point] = []
        for arrow, route in zip(self.drawing.arrows, self.layers.routes, strict=True):
            if not arrow.label:
                continue
            room = {spot: _distance_to_nearest(spot, taken) for spot in self._spots(route)}
            # If no spot has room for the label, the one with the most room is enough.
            enough = min(max(room.values()), _label_width(arrow.label))
            chosen = next(spot for spot in room if room[spot] >= enough)
            taken.append(chosen)
            yield rf"\node[clause] at {self._written(chosen)} {{{arrow.label}}};"

    def _spots(self, route: list[int]) -> Iterator[Point]:
        """Yield the spots for an arrow's label. Only its last part is surely its own."""
        start_along, start_across = self._end(route[-2], EXIT, route[-1])
        end_along, end_across = self._end(route[-1], ENTRY, route[-2])
        for fraction in LABEL_PLACES:
            along = start_along + fraction * (end_along - start_along)
            across = start_across + fraction * (end_across - start_across)
            yield along, across

    def _end(self, node: int, side: int, neighbour: int) -> Point:
        """Return where the slanting part of the arrow to or from `neighbour` meets a node."""
        if node >= len(self.drawing.boxes) or self._is_narrow(node):
            along, across = self._edge(node, side)
        else:
            along, across = self._point(node, side * self.depth[node] / 2)
        return along, across + self._offset(node, side, neighbour)

    def _written(self, point: Point) -> str:
        x, y = self._turned(point)
        return f"({x:.0f},{y:.0f})"


def _distance_to_nearest(point: Point, others: list[Point]) -> float:
    return min((dist(point, other) for other in others), default=inf)
