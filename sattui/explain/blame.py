"""The ways from a false clause to the decisions that graph-based backjumping blames for it.

solver/conflicts/graph_backjumping.py only collects the culprits. This module follows the same
causes, and remembers the way to each variable, so that the way can be drawn.
"""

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
    return [in_file[v] for v in sorted(encoded.neighbours(variable_of(encoded.coded[variable])))]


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
        self._follow_causes(event_log, trail)

        decisions = [entry for entry in trail if entry.kind == "decision"]
        self.culprits = [entry for entry in decisions if abs(entry.lit) in self.reached_from]
        latest_level = self.culprits[-1].level if self.culprits else 0
        self.skipped = [entry for entry in decisions if entry.level > latest_level]

    def _follow_causes(self, event_log: EventLog, trail: Sequence[Assignment]) -> None:
        """Go through the trail from new to old, as the solver does."""
        encoded = event_log.encoded
        in_file, reached_from = encoded.formula.variables, self.reached_from
        # This list and this set have the solver's numbers, as its sets of neighbours do.
        coded = [variable_of(encoded.coded[entry.lit]) for entry in trail]
        earlier_and_unreached = {v for v in coded if in_file[v] not in reached_from}
        for entry, own_number in zip(reversed(trail), reversed(coded), strict=True):
            earlier_and_unreached.discard(own_number)
            variable = in_file[own_number]
            if variable not in reached_from or entry.kind == "decision":
                continue
            for cause in encoded.neighbours(own_number) & earlier_and_unreached:
                earlier_and_unreached.remove(cause)
                reached_from[in_file[cause]] = variable
            if entry.kind == "flip":
                self._inherit_culprits(event_log, entry, earlier_and_unreached)

    def _inherit_culprits(self, event_log: EventLog, flip: Assignment, unreached: set[int]) -> None:
        """A flip holds only while the other culprits of its conflict do, so they are its causes."""
        event = event_log[flip.at]
        assert isinstance(event, Backtrack)
        for lit in event.culprits[:-1]:
            if abs(lit) not in self.reached_from:
                unreached.remove(variable_of(event_log.encoded.coded[lit]))
                self.reached_from[abs(lit)] = abs(flip.lit)
                self.inherited.add(abs(lit))

    def way_to(self, variable: int) -> list[int]:
        """Return the variables from one of the false clause's up to `variable`."""
        way = [variable]
        while (previous := self.reached_from[way[-1]]) is not None:
            way.append(previous)
        return way[::-1]
