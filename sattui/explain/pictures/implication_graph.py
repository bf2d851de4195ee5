"""The implication graph of a moment: which literals forced which, and through which clause."""

from collections.abc import Iterable
from dataclasses import dataclass

from sattui.solver.assignment import Assignment
from sattui.timeline.moment import Moment

CONFLICT = 0  # the node of the false clause; every other node is a true literal


@dataclass(frozen=True)
class Graph:
    nodes: list[Assignment]  # in trail order
    causes: dict[int, tuple[int, ...]]  # by node, CONFLICT too: where its edges come from
    level: int  # the current one
    conflict: int | None = None  # the false clause

    def uips(self) -> list[int]:
        """The literals on every path from the level's decision to the conflict, newest first."""
        current = {entry.lit: entry for entry in self.nodes if entry.level == self.level}
        if self.conflict is None or self.level == 0:
            return []
        # Sweep back from the conflict: where a single edge's source is left, all paths cross it.
        frontier, found = current.keys() & self.causes[CONFLICT], []
        for lit in reversed(current):
            if frontier == {lit}:
                found.append(lit)
            frontier = frontier - {lit} | current.keys() & self.causes[lit]
        return found


def causes_of(moment: Moment, entry: Assignment) -> tuple[int, ...]:
    if entry.clause is None:
        return ()
    return tuple(-lit for lit in moment.clause(entry.clause) if lit != entry.lit)


def trail_graph(moment: Moment) -> Graph:
    causes = {entry.lit: causes_of(moment, entry) for entry in moment.trail}
    return Graph(list(moment.trail), causes, moment.level)


def graph_behind(moment: Moment, lits: Iterable[int]) -> Graph:
    """The true literals `lits`, and all that they depend on."""
    causes: dict[int, tuple[int, ...]] = {}
    waiting = list(lits)
    while waiting:
        if (lit := waiting.pop()) not in causes:
            causes[lit] = causes_of(moment, moment.assigned[abs(lit)])
            waiting += causes[lit]
    return Graph([entry for entry in moment.trail if entry.lit in causes], causes, moment.level)


def conflict_graph(moment: Moment, clause: int) -> Graph:
    falsifiers = tuple(-lit for lit in moment.clause(clause))
    behind = graph_behind(moment, falsifiers)
    return Graph(behind.nodes, {**behind.causes, CONFLICT: falsifiers}, moment.level, clause)
