"""Laying out a small undirected graph in a pane, and drawing it.

╭────╮     ╭────╮
│ x1 ├─────┤ x2 │        Where there are few rows:   ( x1 )─────( x2 )
╰─┬──╯     ╰─┬──╯
"""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from math import ceil, sqrt
from typing import NamedTuple

from sattui.explain.markup import left, mark, shade, spans, width
from sattui.explain.pictures.graph.edge_routing import Point, Router
from sattui.explain.pictures.graph.node_placement import Edge, Slot, place_nodes
from sattui.explain.pictures.grid import Grid
from sattui.explain.pictures.picture import Area

# A graph with more than these is a tangle, in which nobody can follow a line.
MOST_NODES = 30
MOST_EDGES = 45
MOST_NEIGHBOURS = 8
MOST_CROSSINGS_FOR_EACH_EDGE = 0.5

# A point of the lattice is two cells wide, so two vertical lines always have a space between them.
CELLS_PER_POINT = 2
BOX_ROWS = 3
MOST_MARGIN = 2
MOST_COLUMN_GAP = 4
EDGES_ROUTED = 60  # Several placements are tried, until about this many edges have been routed.
THICK = str.maketrans("─│╭╮╰╯", "━┃┏┓┗┛")


class Layout(NamedTuple):
    """The place of each node and the line of each edge, in cells."""

    nodes: list[Area]
    lines: dict[Edge, list[Point]]
    crossings: list[Point]


class _Frame(NamedTuple):
    """The rows and columns that nodes can stand in. All sizes are in points of the lattice."""

    columns: int
    rows: int
    node_width: int
    node_height: int
    column_gap: int
    row_gap: int
    margin_x: int
    margin_y: int

    def area(self, slot: Slot) -> Area:
        x = self.margin_x + slot[0] * (self.node_width + self.column_gap)
        y = self.margin_y + slot[1] * (self.node_height + self.row_gap)
        return Area(x, y, self.node_width, self.node_height)


@lru_cache(maxsize=8)
def lay_out(
    count: int, edges: tuple[Edge, ...], label_cells: int, cells: int, rows: int
) -> Layout | None:
    """Lay out `count` nodes in this room. Return None if no drawing there can be followed."""
    ends = [node for edge in edges for node in edge]
    most_neighbours = max(map(ends.count, range(count)), default=0)
    if not 0 < count <= MOST_NODES or len(edges) > MOST_EDGES or most_neighbours > MOST_NEIGHBOURS:
        return None
    # A node has its label between two borders, and a point of its border for each of its lines.
    node_width = max(ceil((label_cells + 3) / CELLS_PER_POINT), ceil(most_neighbours / 2) + 2)
    tries = min(max(EDGES_ROUTED // max(len(edges), 1), 1), 4)
    for frame in _frames(count, node_width, (cells + 1) // CELLS_PER_POINT, rows):
        layouts = []
        for seed in range(tries):
            slots = place_nodes(count, edges, frame.columns, frame.rows, seed)
            layout = _routed(frame, slots, edges)
            if layout and not layout.crossings:
                return layout
            if layout:
                layouts.append(layout)
        if layouts:
            return min(layouts, key=lambda layout: len(layout.crossings))
    return None


def _frames(count: int, node_width: int, points: int, rows: int) -> Iterator[_Frame]:
    """Yield the frames that fit the room, the one that is easiest to read first."""
    for node_height, row_gap in [(BOX_ROWS, 3), (BOX_ROWS, 2), (1, 3), (1, 2), (1, 1)]:
        # One row above the nodes and one below are kept for the lines that go round.
        rows_that_fit = (rows - 2 + row_gap) // (node_height + row_gap)
        node_rows = min(rows_that_fit, ceil(sqrt(count)))
        if node_rows < min(2, count) and (node_height, row_gap) != (1, 1):
            continue
        node_rows = max(node_rows, 1)
        columns_that_fit = points // (node_width + 2)
        columns = min(count // node_rows + 1, columns_that_fit)
        is_too_flat = node_height == BOX_ROWS and columns > 2 * node_rows + 1
        if columns * node_rows < count or is_too_flat:
            continue
        spare_points = points - columns * node_width
        column_gap = min(spare_points // columns, MOST_COLUMN_GAP)
        margin_x = min((spare_points - (columns - 1) * column_gap) // 2, MOST_MARGIN)
        spare_rows = rows - node_rows * (node_height + row_gap) + row_gap
        margin_y = min(spare_rows // 2, MOST_MARGIN)
        if margin_y >= 0:
            yield _Frame(
                columns, node_rows, node_width, node_height, column_gap, row_gap, margin_x, margin_y
            )


def _routed(frame: _Frame, slots: Sequence[Slot], edges: Sequence[Edge]) -> Layout | None:
    nodes = [frame.area(slot) for slot in slots]
    right = max(node.x + node.width for node in nodes) + frame.margin_x
    bottom = max(node.y + node.height for node in nodes) + frame.margin_y
    router = Router(nodes, right, bottom)

    def length(edge: Edge) -> int:
        (x1, y1), (x2, y2) = slots[edge[0]], slots[edge[1]]
        return abs(x1 - x2) + abs(y1 - y2)

    lines = {}
    # The short edges come first, so that they get the straight lines.
    for edge in sorted(edges, key=length):
        line = router.connect(*edge)
        if line is None or len(router.crossings) > MOST_CROSSINGS_FOR_EACH_EDGE * len(edges):
            return None
        lines[edge] = line
    return _in_cells(Layout(nodes, lines, router.crossings))


def _in_cells(layout: Layout) -> Layout:
    """Turn points into cells, and take away the margins that no line has used."""
    points = [(node.x, node.y) for node in layout.nodes]
    points += [point for line in layout.lines.values() for point in line]
    first_x, first_y = min(x for x, _ in points), min(y for _, y in points)

    def cell(point: Point) -> Point:
        return (point[0] - first_x) * CELLS_PER_POINT, point[1] - first_y

    return Layout(
        [
            Area(*cell((node.x, node.y)), (node.width - 1) * CELLS_PER_POINT + 1, node.height)
            for node in layout.nodes
        ],
        {edge: list(map(cell, line)) for edge, line in layout.lines.items()},
        list(map(cell, layout.crossings)),
    )


def draw_graph(
    layout: Layout, labels: Sequence[str], border_roles: Sequence[str], thick: Collection[Edge]
) -> list[str]:
    """Return the rows of the drawing. The eye should follow the `thick` edges."""
    grid = Grid()
    crossings = set(layout.crossings)
    for edge, line in layout.lines.items():
        role = "path" if edge in thick else "edge"
        grid.line(*line, role=role)
        for before, point in pairwise(line):
            # The vertical line goes on unbroken, so a crossing never looks like a junction.
            if point in crossings and before[0] == point[0]:
                grid.write(*point, mark(role, "│"))
    for area, label, role in zip(layout.nodes, labels, border_roles, strict=True):
        _draw_node(grid, area, label, role)
    return [_thickened(row) for row in grid.rows()]


def _draw_node(grid: Grid, area: Area, label: str, role: str) -> None:
    room = area.width - 2
    inside = left(" " * ((room - width(label)) // 2) + label, room)
    if area.height < BOX_ROWS:
        grid.write(area.x, area.y, mark(role, "(") + inside + mark(role, ")"))
        return
    right, bottom = area.x + area.width - 1, area.y + area.height - 1
    corners = [(area.x, area.y), (right, area.y), (right, bottom), (area.x, bottom)]
    grid.line(*corners, corners[0], role=role)
    grid.write(area.x + 1, area.y + 1, inside)


def _thickened(row: str) -> str:
    """Draw the lines of the role "path" thick, so that they stand out without colour too."""
    pieces = []
    for piece, roles in spans(row):
        styled = piece.translate(THICK) if roles == ("path",) else piece
        for role in reversed(roles):
            styled = shade(role, styled)
        pieces.append(styled)
    return "".join(pieces)
