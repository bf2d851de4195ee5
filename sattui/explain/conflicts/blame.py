"""The ways from a false clause to the decisions that graph-based backjumping blames for it.

solver/conflicts/graph_backjumping.py only collects the culprits. This module follows the same
causes, and remembers a shortest way to each variable, so that the way can be drawn.
"""

from collections import deque
from collections.abc import Sequence

from sattui.solver.assignment import Assignment
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Backtrack, Conflict
from sattui.solver.literals import variable_of
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Moment


def is_at_blame(moment: Moment) -> bool:
    """Return whether graph-based backjumping stands at a conflict, or at the jump after one."""
    is_backjumping = moment.options.algorithm == "backjumping"
    return is_backjumping and isinstance(moment.step, (Conflict, Backtrack))


def neighbours_of(encoded: EncodedFormula, variable: int) -> list[int]:
    """Return the variables that share a clause with `variable`, in the file's numbers."""
    in_file = encoded.formula.variables
    return [in_file[v] for v in sorted(encoded.neighbours(_coded(encoded, variable)))]


def _coded(encoded: EncodedFormula, variable: int) -> int:
    return variable_of(encoded.coded[variable])


class Blame:
    """The blame for the conflict that `moment` is at, or has just jumped back from.

    Variables are the file's numbers. The values are those at the conflict, before the jump.
    """

    def __init__(self, moment: Moment) -> None:
        event_log = moment.event_log
        self.has_jumped = isinstance(moment.step, Backtrack)
        position = moment.position - 1 if self.has_jumped else moment.position
        conflict = event_log[position - 1]
        assert isinstance(conflict, Conflict)
        self.clause = conflict.clause
        self.dead_end = [abs(lit) for lit in moment.clause(conflict.clause)]

        trail = event_log.trail_at(position) if self.has_jumped else moment.trail
        self.assigned = {abs(entry.lit): entry for entry in trail}
        # Each variable was reached from this one. Those of the false clause have None.
        self.reached_from: dict[int, int | None] = dict.fromkeys(self.dead_end)
        # These variables were not reached as neighbours, but as the culprits of an earlier flip.
        self.inherited: set[int] = set()
        decisions = [entry for entry in trail if entry.kind == "decision"]
        self._follow_causes(event_log, decisions)

        self.culprits = [entry for entry in decisions if abs(entry.lit) in self.reached_from]
        latest_level = self.culprits[-1].level if self.culprits else 0
        self.skipped = [entry for entry in decisions if entry.level > latest_level]

    def _follow_causes(self, event_log: EventLog, decisions: Sequence[Assignment]) -> None:
        """Search breadth first, until nothing new is reached or every decision is."""
        encoded = event_log.encoded
        in_file, assigned, reached_from = (
            encoded.formula.variables,
            self.assigned,
            self.reached_from,
        )
        # This set is in the solver's numbers. One intersection then finds all the new neighbours.
        unreached = {_coded(encoded, v) for v in assigned if v not in reached_from}
        decisions_left = {abs(entry.lit) for entry in decisions}.difference(self.dead_end)
        waiting = deque(self.dead_end)
        while waiting and decisions_left:
            variable = waiting.popleft()
            entry = assigned[variable]
            if entry.kind == "decision":
                continue  # A decision has no cause.
            neighbours = encoded.neighbours(_coded(encoded, variable)) & unreached
            causes = sorted(in_file[v] for v in neighbours if assigned[in_file[v]].at < entry.at)
            for culprit in _other_culprits(event_log, entry):
                if culprit not in reached_from and culprit not in causes:
                    causes.append(culprit)
                    self.inherited.add(culprit)
            for cause in causes:
                reached_from[cause] = variable
                unreached.remove(_coded(encoded, cause))
                decisions_left.discard(cause)
            waiting += causes

    def way_to(self, variable: int) -> list[int]:
        """Return the variables from one of the false clause's up to `variable`."""
        way = [variable]
        while (previous := self.reached_from[way[-1]]) is not None:
            way.append(previous)
        return way[::-1]


def _other_culprits(event_log: EventLog, entry: Assignment) -> list[int]:
    """A flip holds only while the other culprits of its conflict do, so they are its causes."""
    if entry.kind != "flip":
        return []
    flip = event_log[entry.at]
    assert isinstance(flip, Backtrack)
    return [abs(lit) for lit in flip.culprits[:-1]]
