"""The implication graph shows which literals forced which, and through which clause."""

from collections.abc import Iterable
from dataclasses import dataclass

from sattui.solver.assignment import Assignment
from sattui.timeline.moment import Moment

CONFLICT = 0  # This node stands for the false clause. Every other node is a true literal.


@dataclass(frozen=True)
class Graph:
    """An edge of the graph runs from each cause to the literal that it helped to force."""

    nodes: list[Assignment]  # The nodes are in the order of the trail.
    causes: dict[int, tuple[int, ...]]  # Each node, also CONFLICT, maps to its causes.
    level: int  # This is the current decision level.
    conflict: int | None = None  # This is the number of the false clause, if there is one.

    def uips(self) -> list[int]:
        """Return the unique implication points, the newest first.

        A UIP is a literal on every path from the level's decision to the conflict.
        """
        if self.conflict is None or self.level == 0:
            return []
        current = [entry.lit for entry in self.nodes if entry.level == self.level]
        on_this_level = set(current)
        # Go back from the conflict, and replace each literal by its causes. Whenever only
        # one literal is left in the frontier, every path goes through that literal.
        frontier = on_this_level.intersection(self.causes[CONFLICT])
        found = []
        for lit in reversed(current):
            if frontier == {lit}:
                found.append(lit)
            frontier.discard(lit)
            frontier.update(on_this_level.intersection(self.causes[lit]))
        return found


def causes_of(moment: Moment, entry: Assignment) -> tuple[int, ...]:
    """Return the true literals that made the reason of `entry` a unit clause."""
    if entry.clause is None:
        return ()
    return tuple(-lit for lit in moment.clause(entry.clause) if lit != entry.lit)


def trail_graph(moment: Moment) -> Graph:
    """Return the graph of the whole trail."""
    causes = {entry.lit: causes_of(moment, entry) for entry in moment.trail}
    return Graph(list(moment.trail), causes, moment.level)


def graph_behind(moment: Moment, lits: Iterable[int]) -> Graph:
    """Return the graph of the true literals `lits`, and of all that they depend on."""
    causes: dict[int, tuple[int, ...]] = {}
    waiting = list(lits)
    while waiting:
        lit = waiting.pop()
        if lit not in causes:
            causes[lit] = causes_of(moment, moment.assigned[abs(lit)])
            waiting += causes[lit]
    nodes = sorted((moment.assigned[abs(lit)] for lit in causes), key=lambda entry: entry.at)
    return Graph(nodes, causes, moment.level)


def conflict_graph(moment: Moment, clause: int) -> Graph:
    """Return the graph of all the literals that led to the false `clause`."""
    falsifiers = tuple(-lit for lit in moment.clause(clause))
    behind = graph_behind(moment, falsifiers)
    return Graph(behind.nodes, {**behind.causes, CONFLICT: falsifiers}, moment.level, clause)
