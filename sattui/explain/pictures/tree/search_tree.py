"""The search tree of the exports: decisions, flips, conflicts and jumps in the order of the run."""

from dataclasses import dataclass

from sattui.explain.markup import mark
from sattui.explain.notation import Notation, skipping, verdict
from sattui.solver.event_effects import undoes_to
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Event,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.support.exhaustive import assert_never
from sattui.support.strings import plural
from sattui.timeline.event_log import EventLog


@dataclass
class Node:
    """A node is one event. The root has none, and stands for all events before the tree."""

    event: Event | None
    position: int  # The run stands at this position after the node.
    parent: int | None  # This is an index into the same list of nodes.
    depth: int
    forced: tuple[int, ...] = ()  # Propagation forced these literals after the event.


def search_tree(event_log: EventLog, start: int, stop: int) -> list[Node]:
    """Return the tree of the events from index `start` up to `stop`, each parent first."""
    nodes = [Node(None, start, None, 0, _forced(event_log, start, stop))]
    # The path holds the index and the level of each node from the root down. The root has
    # level -1, so it is never undone.
    path = [(0, -1)]
    for nth in range(event_log.count("node", start), event_log.count("node", stop)):
        index = event_log.index("node", nth)
        event = event_log[index]
        kept_level = undoes_to(event)
        if kept_level is not None:
            path = [(number, level) for number, level in path if level <= kept_level]
        parent, _ = path[-1]
        position = index + 1
        if isinstance(event, Backjump):
            # A jump is shown together with the literal that the learned clause then forces.
            position = min(stop, position + 1)
        node = Node(event, position, parent, len(path), _forced(event_log, index + 1, stop))
        nodes.append(node)
        branch_level = _branch_level(event)
        if branch_level is not None:
            path.append((len(nodes) - 1, branch_level))
    return nodes


def _branch_level(event: Event) -> int | None:
    """Return the level of the branch that `event` starts, or None if it starts no branch."""
    match event:
        case Decide() | Backtrack() | Backjump():
            return event.level
        case Conflict() | Restart() | Model() | End():
            return None
        case Propagate() | Pure() | Learn() | Forget() | Theory() | Block():
            return None
        case _:
            assert_never(event)


def _forced(event_log: EventLog, start: int, stop: int) -> tuple[int, ...]:
    """Return the literals of the unbroken series of propagations from index `start`."""
    lits = []
    for index in range(start, stop):
        event = event_log[index]
        if not isinstance(event, Propagate):
            break
        lits.append(event.lit)
    return tuple(lits)


def node_label(notation: Notation, node: Node) -> str:
    event = node.event
    if event is None:
        return f"the first {plural(node.position, 'event')}" if node.position else "start"
    match event:
        case Decide():
            return mark("decision", f"decide {notation.lit(event.lit)}")
        case Backtrack():
            return mark("flip", f"flip to {notation.lit(event.lit)}") + skipping(event.skipped)
        case Backjump():
            jump = "jump back" if notation.textbook else "jump"
            return mark("flip", f"{jump} to level {event.level}") + skipping(event.skipped)
        case Conflict():
            words = "conflict in" if notation.textbook else "FAIL"
            return mark("conflict", f"{words} {notation.number(event.clause)}")
        case Restart():
            return mark("flip", "restart" if notation.textbook else "RESTART")
        case Model():
            return mark("sat", "SAT")
        case End():
            return verdict(event)
        case Propagate() | Pure() | Learn() | Forget() | Theory() | Block():
            raise AssertionError(f"{event} is not a node of the search tree")
        case _:
            assert_never(event)
