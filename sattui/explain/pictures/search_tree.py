"""The search tree: decisions, flips, conflicts and jumps, in the order in which they happened."""

from dataclasses import dataclass
from itertools import takewhile

from sattui.explain.markup import Line, faint, mark
from sattui.explain.notation import Notation
from sattui.explain.panes.trails import verdict
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Conflict,
    Decide,
    End,
    Event,
    Model,
    Propagate,
    Restart,
)
from sattui.support.strings import plural
from sattui.timeline.event_log import EventLog

MOST_FORCED_SHOWN = 6


@dataclass
class Node:
    """The root has no event, and stands for all that came before the first node asked for."""

    event: Event | None
    position: int  # where choosing it goes
    parent: int | None  # an index into the same list
    depth: int
    forced: tuple[int, ...] = ()  # what propagation then gave
    last_child: bool = True


def search_tree(event_log: EventLog, start: int, stop: int) -> list[Node]:
    """The tree of the events from index `start` up to `stop`. A parent precedes its children."""
    nodes = [Node(None, start, None, 0, _forced(event_log, start, stop))]
    path = [(0, -1)]  # from the root: each node's index, and the level that undoing it goes below
    youngest: dict[int, Node] = {}
    for nth in range(event_log.count("node", start), event_log.count("node", stop)):
        index = event_log.index("node", nth)
        event = event_log[index]
        if isinstance(event, Backtrack | Backjump | Restart):
            level = 0 if isinstance(event, Restart) else event.level
            path = list(takewhile(lambda step: step[1] <= level, path))  # noqa: B023
        parent = path[-1][0]
        position = min(stop, index + 1 + isinstance(event, Backjump))  # with its forced literal
        nodes.append(Node(event, position, parent, len(path), _forced(event_log, index + 1, stop)))
        if parent in youngest:
            youngest[parent].last_child = False
        youngest[parent] = nodes[-1]
        if isinstance(event, Decide | Backtrack | Backjump):
            path.append((len(nodes) - 1, event.level))
    return nodes


def _forced(event_log: EventLog, start: int, stop: int) -> tuple[int, ...]:
    lits = []
    while start < stop and isinstance(event := event_log[start], Propagate):
        lits.append(event.lit)
        start += 1
    return tuple(lits)


def node_label(notation: Notation, node: Node) -> str:
    match event := node.event:
        case Decide():
            return mark("decision", f"decide {notation.lit(event.lit)}")
        case Backtrack():
            return mark("flip", f"flip to {notation.lit(event.lit)}") + _skipped(event.skipped)
        case Backjump():
            return mark("flip", f"jump to level {event.level}") + _skipped(event.skipped)
        case Conflict():
            return mark("conflict", f"FAIL {notation.number(event.clause)}")
        case Restart():
            return mark("flip", "RESTART")
        case Model():
            return mark("sat", "SAT")
        case End():
            return verdict(event)
    return f"the first {plural(node.position, 'event')}" if node.position else "start"


def _skipped(levels: int) -> str:
    return f", skipping {plural(levels, 'level')}" if levels else ""


def tree_lines(notation: Notation, nodes: list[Node], most_depth: int) -> list[Line]:
    """A line for each node. Past `most_depth` the outer guides give way to a count."""
    lines, guides = [], [""]
    for node in nodes:
        del guides[max(1, node.depth) :]
        head = [*guides[1:], "╰ " if node.last_child else "├ "] if node.depth else []
        guides.append("  " if node.last_child else "│ ")
        if len(head) > most_depth:
            head = [f"{node.depth:>4} … ", *head[4 - most_depth :]]
        body = node_label(notation, node)
        if node.forced:
            more = len(node.forced) - MOST_FORCED_SHOWN
            forced = notation.lits(node.forced[:MOST_FORCED_SHOWN])
            body += faint(f"  forces {forced}" + (f" and {more:,} more" if more > 0 else ""))
        lines.append(Line(body, mark("edge", "".join(head))))
    return lines
