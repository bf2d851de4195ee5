"""This module draws an implication graph as text, in the style of `git log --graph`.

Each literal has a row, and its edges run in a column that is called a lane. The lane runs down
to the last row that the literal helps to force. In a conflict's graph the resolved literals come
last, so each step of the analysis is one horizontal cut.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.explain.markup import Line, faint, left, mark, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.implication_graph import CONFLICT, Graph
from sattui.solver.assignment import Assignment
from sattui.solver.conflicts.resolution_steps import Derivation

DECISION = mark("decision", "◆")
CURRENT = mark("current", "●")
EARLIER = faint("○")
UNFORCED = mark("flip", "◇")
FALSE_CLAUSE = mark("conflict", "✗")
UIP = mark("uip", "★")
LEARNED = mark("learned", "+")
LABEL_CELLS = 34  # The lanes leave this much room for the text beside them.
LANE_CELLS = 2
FEWEST_LANES = 3


class Row(NamedTuple):
    """A row holds one node, and says how the edges pass it."""

    node: int
    lane: int
    above: tuple[int | None, ...]  # These nodes own the lanes above the row. None is a free lane.
    below: tuple[int | None, ...]  # These nodes own the lanes below the row.
    cause_lanes: frozenset[int]
    crowded_out: bool  # This is true if no lane was free for the node's own edges.


class Drawing:
    """A drawing gives the lines of a graph that is at most `cells` wide."""

    def __init__(
        self, graph: Graph, notation: Notation, cells: int, derivation: Derivation | None = None
    ) -> None:
        self.graph = graph
        self.notation = notation
        self._entries = {entry.lit: entry for entry in graph.nodes}
        self._resolvents: list[Sequence[int]] = []
        self._learned: set[int] = set()
        self._uips: list[int] = []
        pivots: set[int] = set()
        if derivation:
            steps = derivation.resolutions
            self._resolvents = [derivation.start, *(step.resolvent for step in steps)]
            self._learned = {-lit for lit in derivation.learned}
            self._uips = graph.uips()
            pivots = {step.pivot for step in steps}
        order = [lit for lit in self._entries if lit not in pivots]
        order += [lit for lit in self._entries if lit in pivots]
        if graph.conflict is not None:
            order.append(CONFLICT)
        most_lanes = max(FEWEST_LANES, (cells - LABEL_CELLS) // LANE_CELLS)
        self.rows = _lay_out(order, graph, most_lanes)
        self.crowded = any(row.crowded_out for row in self.rows)
        self._lanes = max((len(row.below) for row in self.rows), default=0)
        self._name_cells = max((width(self._name(node)) for node in order), default=0)

    def cut_row(self, resolutions: int) -> int:
        """Return the row above which the cut runs after this many resolutions."""
        return len(self.rows) - 1 - resolutions

    def line(self, number: int, resolutions: int | None = None) -> Line:
        """Draw a row. The edges that cross the cut after `resolutions` are highlighted."""
        row = self.rows[number]
        on_cut = self._on_cut(resolutions)
        hang = self._verticals(row.below, " ", on_cut)
        head = f"{self._junctions(row, on_cut)} {left(self._name(row.node), self._name_cells)} "
        return Line(self._label(row.node), head, hang + " " * (self._name_cells + 2))

    def cut_line(self, resolutions: int) -> Line:
        """Draw the cut after this many resolutions, with the clause that it stands for."""
        lanes = self.rows[self.cut_row(resolutions)].above
        on_cut = self._on_cut(resolutions)
        clause = self.notation.lits(self._resolvents[resolutions]) or "the empty clause"
        head = self._verticals(lanes, mark("cut", "╌"), on_cut) + " "
        return Line(mark("cut", f"cut: {clause}"), head, self._verticals(lanes, " ", on_cut))

    def _on_cut(self, resolutions: int | None) -> set[int]:
        """Return the nodes whose edges cross the cut."""
        return set() if resolutions is None else {-lit for lit in self._resolvents[resolutions]}

    def _verticals(self, lanes: Sequence[int | None], blank: str, on_cut: set[int]) -> str:
        """Draw the lanes where there is no node. `blank` fills the cells between the edges."""
        text = ""
        for owner in lanes:
            text += blank if owner is None else _edge("│", owner in on_cut)
            text += blank
        return text + blank * LANE_CELLS * (self._lanes - len(lanes))

    def _junctions(self, row: Row, on_cut: set[int]) -> str:
        """Draw the lanes of a row, with a horizontal line from each cause's lane to the node."""
        first = min(row.cause_lanes | {row.lane})
        last = max(row.cause_lanes | {row.lane})
        cells = []
        for lane in range(self._lanes):
            owner = row.above[lane] if lane < len(row.above) else None
            if lane == row.lane:
                cell = self._glyph(row.node)
            elif lane in row.cause_lanes:
                glyph = _junction(lane, first, last, goes_on=row.below[lane] == owner)
                cell = _edge(glyph, owner in on_cut)
            elif owner is not None:
                cell = _edge("│", owner in on_cut)
            elif first < lane < last:
                cell = _edge("─")
            else:
                cell = " "
            cells.append(cell)
            cells.append(_link(lane, row.lane) if first <= lane < last else " ")
        return "".join(cells)

    def _glyph(self, node: int) -> str:
        if node == CONFLICT:
            return FALSE_CLAUSE
        entry = self._entries[node]
        if entry.clause is None:
            return DECISION if entry.kind == "decision" else UNFORCED
        return CURRENT if entry.level == self.graph.level else EARLIER

    def _name(self, node: int) -> str:
        if node == CONFLICT:
            return mark("conflict", "FAIL")
        entry = self._entries[node]
        role = "decision" if entry.kind == "decision" else "plain"
        marks = ""
        if node in self._uips:
            marks += UIP
        if node in self._learned:
            marks += LEARNED
        name = mark(role, self.notation.lit(node)) + faint(f"@{entry.level}")
        return f"{name} {marks}" if marks else name

    def _label(self, node: int) -> str:
        """Say why a node is true."""
        entry: Assignment | None = self._entries.get(node)
        clause = entry.clause if entry else self.graph.conflict
        if clause is None:
            assert entry is not None
            text = faint("flipped" if entry.kind == "flip" else entry.kind)
        else:
            text = f"{faint('clause')} {self.notation.clause(clause)}"
            if causes := self.graph.causes[node]:
                text += f" {faint('from')} {self.notation.lits(causes)}"
        if node in self._uips:
            text += mark("uip", "  first UIP" if node == self._uips[0] else "  UIP")
        return text


def legend(graph: Graph, learns: bool, cells: int) -> str:
    """Return as much of the legend as fits in `cells`."""
    items = [(DECISION, "decision"), (CURRENT, "this level"), (EARLIER, "earlier")]
    unforced_kinds = {node.kind for node in graph.nodes} & {"flip", "pure"}
    if unforced_kinds:
        items.append((UNFORCED, " or ".join(sorted(unforced_kinds))))
    if learns:
        items += [(UIP, "UIP"), (LEARNED, "learned, negated")]
    if graph.conflict is not None:
        items.append((FALSE_CLAUSE, "conflict"))
    texts = [f"{glyph} {faint(words)}" for glyph, words in items]
    while width("  ".join(texts)) > cells:
        texts.pop()
    return "  ".join(texts)


def _junction(lane: int, first: int, last: int, goes_on: bool) -> str:
    """Return the glyph where a lane meets the horizontal line from lane `first` to `last`."""
    if lane == first:
        return "├" if goes_on else "╰"
    if lane == last:
        return "┤" if goes_on else "╯"
    return "┼" if goes_on else "┴"


def _link(lane: int, node_lane: int) -> str:
    """Draw the horizontal line to the right of `lane`. Next to the node it is an arrowhead."""
    if lane + 1 == node_lane:
        return _edge(">")
    if lane == node_lane:
        return _edge("<")
    return _edge("─")


def _edge(glyph: str, on_cut: bool = False) -> str:
    return mark("cut" if on_cut else "edge", glyph)


def _lay_out(order: list[int], graph: Graph, most_lanes: int) -> list[Row]:
    """Give each node a row and a lane. A lane becomes free after its owner's last edge."""
    last_use = {cause: place for place, node in enumerate(order) for cause in graph.causes[node]}
    lanes: list[int | None] = []
    rows = []
    for place, node in enumerate(order):
        above = tuple(lanes)
        lane_of = {cause: lanes.index(cause) for cause in graph.causes[node] if cause in lanes}
        ended = [lane for cause, lane in lane_of.items() if last_use[cause] == place]
        # The node never takes the lane of one of its causes. With no row between the two
        # nodes, that edge would not show.
        free = [lane for lane, owner in enumerate(lanes) if owner is None]
        if not free:
            free.append(len(lanes))
            lanes.append(None)
        for lane in ended:
            lanes[lane] = None
        needs_lane = last_use.get(node, -1) > place
        # The last lane never holds an edge, so that there is always room for a node.
        has_room = free[0] < most_lanes - 1
        if needs_lane and has_room:
            lanes[free[0]] = node
        crowded_out = needs_lane and not has_room
        rows.append(
            Row(node, free[0], above, tuple(lanes), frozenset(lane_of.values()), crowded_out)
        )
    return rows
