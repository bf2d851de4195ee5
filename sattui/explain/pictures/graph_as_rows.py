"""An implication graph as text: a literal a row, with its edges in lanes as in `git log --graph`.

A literal's lane runs down from its row to the last row that it helps to force. In a conflict's
graph the resolved literals come last, so each step of the analysis is one horizontal cut.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.explain.markup import Line, faint, left, mark, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.implication_graph import CONFLICT, Graph
from sattui.solver.assignment import Assignment
from sattui.solver.conflicts.resolution_steps import Derivation

DECISION, CURRENT, EARLIER = mark("decision", "◆"), mark("current", "●"), faint("○")
UNFORCED, FALSE_CLAUSE = mark("flip", "◇"), mark("conflict", "✗")
UIP, LEARNED = mark("uip", "★"), mark("learned", "+")
LABEL_CELLS = 34


class Row(NamedTuple):
    node: int
    lane: int
    above: tuple[int | None, ...]  # whose edges run in each lane as they reach this row
    below: tuple[int | None, ...]
    taps: frozenset[int]  # the lanes of its causes
    crowded_out: bool  # there was no room for its own edges


class Drawing:
    def __init__(
        self, graph: Graph, notation: Notation, cells: int, derivation: Derivation | None = None
    ) -> None:
        self.graph, self.notation = graph, notation
        self._entries = {entry.lit: entry for entry in graph.nodes}
        self._pivots = [step.pivot for step in derivation.resolutions] if derivation else []
        self._resolvents = (
            [derivation.start, *(step.resolvent for step in derivation.resolutions)]
            if derivation
            else []
        )
        self._learned = {-lit for lit in derivation.learned} if derivation else set()
        self._uips = graph.uips() if derivation else []
        resolved = set(self._pivots)
        order = sorted(self._entries, key=lambda lit: lit in resolved)  # stable: in trail order
        order += [CONFLICT] * (graph.conflict is not None)
        self.rows = _lay_out(order, graph, most_lanes=max(3, (cells - LABEL_CELLS) // 2))
        self.crowded = any(row.crowded_out for row in self.rows)
        self._lanes = max((len(row.below) for row in self.rows), default=0)
        self._name_cells = max((width(self._name(node)) for node in order), default=0)

    def cut_row(self, resolutions: int) -> int:
        """The row above which the cut runs, after this many resolutions."""
        return len(self.rows) - 1 - resolutions

    def line(self, number: int, resolutions: int | None = None) -> Line:
        row, on_cut = self.rows[number], self._on_cut(resolutions)
        hang = self._verticals(row.below, " ", on_cut)
        head = f"{self._junctions(row, on_cut)} {left(self._name(row.node), self._name_cells)} "
        return Line(self._label(row.node), head, hang + " " * (self._name_cells + 2))

    def cut_line(self, resolutions: int) -> Line:
        lanes, on_cut = self.rows[self.cut_row(resolutions)].above, self._on_cut(resolutions)
        clause = self.notation.lits(self._resolvents[resolutions]) or "the empty clause"
        head = self._verticals(lanes, mark("cut", "╌"), on_cut) + " "
        return Line(mark("cut", f"cut: {clause}"), head, self._verticals(lanes, " ", on_cut))

    def _on_cut(self, resolutions: int | None) -> set[int]:
        return set() if resolutions is None else {-lit for lit in self._resolvents[resolutions]}

    def _verticals(self, lanes: Sequence[int | None], blank: str, on_cut: set[int]) -> str:
        owners = [*lanes, *[None] * (self._lanes - len(lanes))]
        return "".join((blank if o is None else _edge("│", o in on_cut)) + blank for o in owners)

    def _junctions(self, row: Row, on_cut: set[int]) -> str:
        first, last = min(row.taps | {row.lane}), max(row.taps | {row.lane})
        cells = []
        for lane in range(self._lanes):
            owner = row.above[lane] if lane < len(row.above) else None
            if lane == row.lane:
                cell = self._glyph(row.node)
            elif lane in row.taps:
                goes_on = row.below[lane] == owner
                place = 0 if lane == first else 2 if lane == last else 1
                cell = _edge(("├┼┤" if goes_on else "╰┴╯")[place], owner in on_cut)
            elif owner is not None:
                cell = _edge("│", owner in on_cut)
            else:
                cell = _edge("─") if first < lane < last else " "
            link = ">" if lane + 1 == row.lane else "<" if lane == row.lane else "─"
            cells.append(cell + (_edge(link) if first <= lane < last else " "))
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
        marks = UIP * (node in self._uips) + LEARNED * (node in self._learned)
        name = mark(role, self.notation.lit(node)) + faint(f"@{entry.level}")
        return f"{name} {marks}" if marks else name

    def _label(self, node: int) -> str:
        entry: Assignment | None = self._entries.get(node)
        clause = entry.clause if entry else self.graph.conflict
        if clause is None:
            text = faint({"flip": "flipped"}.get(entry.kind, entry.kind) if entry else "")
        else:
            text = f"{faint('clause')} {self.notation.clause(clause)}"
            if causes := self.graph.causes[node]:
                text += f" {faint('from')} {self.notation.lits(causes)}"
        if node in self._uips:
            text += mark("uip", "  first UIP" if node == self._uips[0] else "  UIP")
        return text


def legend(graph: Graph, learns: bool, cells: int) -> str:
    """As much of the legend as fits on a row."""
    items = [(DECISION, "decision"), (CURRENT, "this level"), (EARLIER, "earlier")]
    kinds = {node.kind for node in graph.nodes}
    items += [(UNFORCED, " or ".join(both))] if (both := sorted(kinds & {"flip", "pure"})) else []
    items += [(UIP, "UIP"), (LEARNED, "learned, negated")] * learns
    items += [(FALSE_CLAUSE, "conflict")] * (graph.conflict is not None)
    while width(text := "  ".join(f"{glyph} {faint(words)}" for glyph, words in items)) > cells:
        items.pop()
    return text


def _edge(glyph: str, on_cut: bool = False) -> str:
    return mark("cut" if on_cut else "edge", glyph)


def _lay_out(order: list[int], graph: Graph, most_lanes: int) -> list[Row]:
    last_use = {cause: place for place, node in enumerate(order) for cause in graph.causes[node]}
    lanes: list[int | None] = []
    rows = []
    for place, node in enumerate(order):
        above = tuple(lanes)
        taps = frozenset(lanes.index(cause) for cause in graph.causes[node] if cause in lanes)
        ended = [lane for lane in sorted(taps) if last_use[above[lane] or 0] == place]
        # Never a cause's own lane: with no row between the two, that edge would not show.
        free = [lane for lane, owner in enumerate(lanes) if owner is None]
        if not free:
            free, lanes = [len(lanes)], [*lanes, None]
        for lane in ended:
            lanes[lane] = None
        needs_lane = last_use.get(node, -1) > place
        has_room = free[0] < most_lanes - 1  # the last lane is kept for a node alone
        if needs_lane and has_room:
            lanes[free[0]] = node
        rows.append(Row(node, free[0], above, tuple(lanes), taps, needs_lane and not has_room))
    return rows
