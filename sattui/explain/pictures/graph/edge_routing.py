"""Finding a line for each edge of a graph, between nodes that have their places already.

Lines run from point to point of a lattice. Each edge has its own line. Two lines share a point only
where both go straight across it, so a reader can always tell which way a line goes on.
"""

from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush

from sattui.explain.pictures.picture import Area

Point = tuple[int, int]
Direction = tuple[int, int]
Heading = tuple[Point, Direction]  # A line has come to this point, going in this direction.

# A step costs 1. These costs come on top.
BEND_COST = 3
CROSSING_COST = 14
BESIDE_A_NODE_COST = 1  # A line that runs along a node is in the way of that node's own lines.


class Router:
    """The router lays one line after another. Each is the cheapest that the earlier ones allow."""

    def __init__(self, nodes: Sequence[Area], width: int, height: int) -> None:
        self.nodes = nodes
        self.crossings: list[Point] = []
        self._free = {(x, y) for x in range(width) for y in range(height)}
        for node in nodes:
            self._free -= {
                (node.x + x, node.y + y) for x in range(node.width) for y in range(node.height)
            }
        self._beside_a_node = {_step(*port) for node in nodes for port in _ports(node)}
        # A line goes straight through each of these points. True means that it is horizontal.
        self._straight: dict[Point, bool] = {}

    def connect(self, one: int, other: int) -> list[Point] | None:
        """Return a line from the border of one node to that of another, or None if none fits."""
        line = self._cheapest_line(self.nodes[one], self.nodes[other])
        if line is None:
            return None
        for before, point, after in zip(line, line[1:], line[2:], strict=False):
            self._free.discard(point)
            if point in self._straight:
                del self._straight[point]
                self.crossings.append(point)
            elif before[0] == after[0] or before[1] == after[1]:
                self._straight[point] = before[1] == after[1]
        return line

    def _cheapest_line(self, start: Area, goal: Area) -> list[Point] | None:
        """This is the A* search."""
        arrivals = {(point, (-dx, -dy)) for point, (dx, dy) in _ports(goal)}
        came_from: dict[Heading, Heading | None] = {}
        queue: list[tuple[int, int, Heading, Heading | None]]
        queue = [(_distance(port[0], goal), 0, port, None) for port in _ports(start)]
        heapify(queue)
        while queue:
            _, cost, heading, previous = heappop(queue)
            if heading in came_from:
                continue
            came_from[heading] = previous
            if heading in arrivals:
                return _line_to(heading, came_from)
            may_bend = heading[0] in self._free
            for following, extra in self._moves(heading, may_bend, arrivals):
                if following not in came_from:
                    estimate = cost + extra + _distance(following[0], goal)
                    heappush(queue, (estimate, cost + extra, following, heading))
        return None

    def _moves(
        self, heading: Heading, may_bend: bool, arrivals: set[Heading]
    ) -> Iterator[tuple[Heading, int]]:
        """Yield each step that a line can take next, with its cost."""
        point, (dx, dy) = heading
        directions = [(dx, dy), (dy, dx), (-dy, -dx)] if may_bend else [(dx, dy)]
        for direction in directions:
            following = _step(point, direction)
            cost = 1 if direction == (dx, dy) else 1 + BEND_COST
            if following in self._beside_a_node:
                cost += BESIDE_A_NODE_COST
            is_vertical = direction[0] == 0
            if following in self._free or (following, direction) in arrivals:
                yield (following, direction), cost
            elif self._straight.get(following) == is_vertical:
                yield (following, direction), cost + CROSSING_COST


def _ports(node: Area) -> list[Heading]:
    """Return the points of a node's border where a line may start, and the way out from each."""
    right, bottom = node.x + node.width - 1, node.y + node.height - 1
    middle_row = node.y + node.height // 2
    ports = [((node.x, middle_row), (-1, 0)), ((right, middle_row), (1, 0))]
    for x in range(node.x + 1, right):
        ports += [((x, node.y), (0, -1)), ((x, bottom), (0, 1))]
    return ports


def _step(point: Point, direction: Direction) -> Point:
    return point[0] + direction[0], point[1] + direction[1]


def _distance(point: Point, area: Area) -> int:
    x, y = point
    across = max(area.x - x, x - (area.x + area.width - 1), 0)
    down = max(area.y - y, y - (area.y + area.height - 1), 0)
    return across + down


def _line_to(end: Heading, came_from: dict[Heading, Heading | None]) -> list[Point]:
    headings = [end]
    while previous := came_from[headings[-1]]:
        headings.append(previous)
    return [point for point, _ in reversed(headings)]
