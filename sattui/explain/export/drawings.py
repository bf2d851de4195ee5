"""This module turns implication graphs and the search tree into boxes and arrows."""

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.conflicts.implication_graph import CONFLICT, Graph, trail_graph
from sattui.explain.export.blocks import MOST_ROWS, Box, Drawing, listing_of, table_of
from sattui.explain.export.print_notation import PrintNotation
from sattui.explain.markup import faint, mark
from sattui.explain.pictures.graph.layout import Arrow
from sattui.explain.pictures.tree.search_tree import Node, node_label, search_tree
from sattui.solver.assignment import Assignment
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.support.exhaustive import assert_never
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Moment

# A conflict's graph with more nodes leaves out what forced the literals of earlier levels.
MOST_NODES_IN_FULL = 20
# A tree with more nodes shows only the selected part of the run, and not what came before it.
MOST_NODES_FROM_THE_ROOT = 40
MOST_TREE_NODES = 2 * MOST_ROWS
MOST_FORCED_SHOWN = 4
DEEPEST_INDENT = 20

GRAPH_LEGEND = "A box is a true literal @ its level. The number on an arrow is a clause."
TEXTBOOK_GRAPH_LEGEND = "A box is a true literal @ its level. The label on an arrow is a clause."
LOOK_WORDS = {
    "decision": "blue is a decision",
    "flip": "purple is a flipped decision",
    "earlier": "grey is from an earlier level",
    "uip": "yellow is the UIP",
}
UNFORCED = {"decision": "decision", "flip": "flipped", "pure": "pure"}


def conflict_drawing(title: str, analysis: Analysis, notation: PrintNotation) -> Drawing:
    graph = analysis.graph
    title = f"{title}: implication graph"
    cut = [-lit for lit in analysis.derivation.learned] if analysis.derivation else []
    legend = " The learned clause has the negation of each box with a thick border." if cut else ""
    if len(graph.nodes) > MOST_NODES_IN_FULL:
        graph = _down_to_the_cut(graph, cut, analysis)
    if graph.causes != analysis.graph.causes:
        legend += " What forced the literals of earlier levels is left out."
    return _drawing(title, graph, cut, legend, notation)


def trail_drawing(moment: Moment, notation: PrintNotation) -> Drawing:
    return _drawing("The last trail: implication graph", trail_graph(moment), [], "", notation)


def _down_to_the_cut(graph: Graph, cut: list[int], analysis: Analysis) -> Graph:
    """Keep only the current level and every pivot, with their direct causes."""
    explained = {CONFLICT, *(entry.lit for entry in graph.nodes if entry.level == graph.level)}
    if analysis.derivation:
        explained.update(step.pivot for step in analysis.derivation.resolutions)
    kept = explained.union(cut, *(graph.causes[lit] for lit in explained))
    causes = {lit: graph.causes[lit] if lit in explained else () for lit in kept}
    return Graph([e for e in graph.nodes if e.lit in kept], causes, graph.level, graph.conflict)


def _drawing(
    title: str, graph: Graph, cut: list[int], legend: str, notation: PrintNotation
) -> Drawing:
    """Draw an implication graph. `cut` holds the negations of the learned clause's literals."""
    boxes = [_box(entry, graph, cut, notation) for entry in graph.nodes]
    reasons = {entry.lit: entry.clause for entry in graph.nodes}
    if graph.conflict is not None:
        boxes.append(Box("conflict", look="conflict"))
        reasons[CONFLICT] = graph.conflict
    place = {lit: index for index, lit in enumerate(reasons)}
    arrows = []
    rows = []
    for (lit, clause), box in zip(reasons.items(), boxes, strict=True):
        number = "" if clause is None else notation.number(clause)
        arrows += [Arrow(place[cause], place[lit], number) for cause in graph.causes[lit]]
        rows.append([box.label, number or box.note, notation.lits(graph.causes[lit])])
    looks = {box.look for box in boxes}
    colours = ", ".join(words for look, words in LOOK_WORDS.items() if look in looks)
    if colours:
        colours = f" {colours[0].upper()}{colours[1:]}."
    in_words = table_of(["Literal", "Reason", "Arrows from"], rows)
    start = TEXTBOOK_GRAPH_LEGEND if notation.textbook else GRAPH_LEGEND
    return Drawing(title, boxes, arrows, start + colours + legend, in_words)


def _box(entry: Assignment, graph: Graph, cut: list[int], notation: PrintNotation) -> Box:
    notes = [UNFORCED[entry.kind]] if entry.kind in UNFORCED else []
    look = "earlier" if entry.level < graph.level and graph.conflict is not None else "plain"
    if entry.kind in ("decision", "flip"):
        look = entry.kind
    if entry.clause is not None and not graph.causes[entry.lit]:
        notes.append(f"clause {notation.number(entry.clause)}")
    if cut and entry.lit == cut[0]:
        look = "uip"
        notes.append("UIP")
    label = notation.lit(entry.lit) + faint(f"@{entry.level}")
    return Box(label, ", ".join(notes), look, bold=entry.lit in cut)


def tree_drawing(event_log: EventLog, events: range, notation: PrintNotation) -> Drawing:
    start = events.start
    count = event_log.count("node", events.stop)
    if count <= MOST_NODES_FROM_THE_ROOT:
        start = 0
    elif count - event_log.count("node", start) > MOST_TREE_NODES:
        start = event_log.index("node", count - MOST_TREE_NODES)
    nodes = search_tree(event_log, start, events.stop)
    boxes = [Box(_label(n, notation), _forced(n, notation), _look(n)) for n in nodes]
    arrows = [Arrow(node.parent, n) for n, node in enumerate(nodes) if node.parent is not None]
    rows = [
        ("", f"{_indent(node.depth)}{box.label} {faint(box.note)}".rstrip())
        for node, box in zip(nodes, boxes, strict=True)
    ]
    legend = "A node's branches are in the order in which the search took them."
    return Drawing("Search tree", boxes, arrows, legend, listing_of(rows, len(rows)), is_tree=True)


def _label(node: Node, notation: PrintNotation) -> str:
    if notation.textbook and isinstance(node.event, Conflict):
        return mark("conflict", f"conflict in {notation.number(node.event.clause)}")
    return node_label(notation, node)


def _indent(depth: int) -> str:
    return faint(". " * depth if depth <= DEEPEST_INDENT else f". . . depth {depth}: ")


def _forced(node: Node, notation: PrintNotation) -> str:
    if len(node.forced) > MOST_FORCED_SHOWN:
        shown = node.forced[: MOST_FORCED_SHOWN - 1]
        return f"forces {notation.lits(shown)} and {len(node.forced) - len(shown):,} more"
    return f"forces {notation.lits(node.forced)}" if node.forced else ""


def _look(node: Node) -> str:
    """Return the key of the node's colour in FILLS."""
    event = node.event
    match event:
        case Decide():
            return "decision"
        case Backtrack() | Backjump() | Restart():
            return "flip"
        case Conflict():
            return "conflict"
        case Model():
            return "sat"
        case End():
            return "sat" if event.result == "SAT" else "conflict"
        case None | Propagate() | Pure() | Learn() | Forget() | Theory() | Block():
            return "plain"
        case _:
            assert_never(event)
