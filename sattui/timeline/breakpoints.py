"""A breakpoint stops a run at a chosen event. The watcher reads the events to find that one."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sattui.solver.assignment import follow
from sattui.solver.event_effects import adds_clause, assigned_literal, undoes_to
from sattui.solver.events import Conflict, Event, Forget
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Status, status_of

KINDS = ("variable", "literal", "clause", "conflict")


class Breakpoint(NamedTuple):
    """Stop when a variable or literal is assigned, a clause is unit or false, or at conflict N."""

    kind: str
    value: int


class BreakpointWatcher:
    """The watcher must be given every event from `position` on, in order.

    A clause's breakpoint is reached as soon as the trail makes the clause unit or false, even if
    the solver has not looked at the clause yet.
    """

    def __init__(
        self, breakpoints: Iterable[Breakpoint], event_log: EventLog, position: int
    ) -> None:
        self._breakpoints = set(breakpoints)
        self._by_literal = _by_literal(self._breakpoints)
        self._conflicts = event_log.count("conflict", position)
        self._trail = event_log.trail_at(position)
        self._true_lits = {entry.lit for entry in self._trail}

        numbers = [point.value for point in self._breakpoints if point.kind == "clause"]
        self._has_clause_breakpoints = bool(numbers)
        # These are the clauses that have a breakpoint and exist now.
        self._clauses: dict[int, Sequence[int]] = {}
        originals = event_log.encoded.formula.clauses
        for number in numbers:
            if number < len(originals):
                self._clauses[number] = originals[number]
            elif number < len(originals) + event_log.count("clause", position):
                _, event = event_log.clause_origin(number)
                self._clauses[number] = event.lits
        self._statuses = {number: self._status(number) for number in self._clauses}

    def check(self, event: Event) -> Breakpoint | None:
        """Take in the next event, and return the breakpoint that it reaches, if any."""
        clause_breakpoint = None
        if self._has_clause_breakpoints:
            self._update_trail(event)
            self._update_clauses(event)
            clause_breakpoint = self._update_statuses()
        if isinstance(event, Conflict):
            self._conflicts += 1
            if ("conflict", self._conflicts) in self._breakpoints:
                return Breakpoint("conflict", self._conflicts)
        lit = assigned_literal(event)
        if lit in self._by_literal:
            return self._by_literal[lit]
        return clause_breakpoint

    def _update_trail(self, event: Event) -> None:
        length_before = len(self._trail)
        # Only the literals and their levels matter here, so the last two arguments do not.
        follow(self._trail, event, 0, decided=True)
        if undoes_to(event) is not None:
            self._true_lits = {entry.lit for entry in self._trail}
        elif len(self._trail) > length_before:
            self._true_lits.add(self._trail[-1].lit)

    def _update_clauses(self, event: Event) -> None:
        if adds_clause(event) and ("clause", event.clause) in self._breakpoints:
            self._clauses[event.clause] = event.lits
        elif isinstance(event, Forget):
            for number in event.clauses:
                self._clauses.pop(number, None)

    def _update_statuses(self) -> Breakpoint | None:
        """Return the breakpoint of the first clause that has just become unit or false."""
        reached = None
        for number in self._clauses:
            status = self._status(number)
            has_changed = status != self._statuses.get(number)
            self._statuses[number] = status
            if reached is None and has_changed and status in ("unit", "false"):
                reached = Breakpoint("clause", number)
        return reached

    def _status(self, number: int) -> Status:
        return status_of(map(self._value, self._clauses[number]))

    def _value(self, lit: int) -> bool | None:
        if lit in self._true_lits:
            return True
        if -lit in self._true_lits:
            return False
        return None


def _by_literal(breakpoints: set[Breakpoint]) -> dict[int, Breakpoint]:
    """Map each literal to its own breakpoint, or else to the breakpoint of its variable."""
    by_literal: dict[int, Breakpoint] = {}
    for point in breakpoints:
        if point.kind == "literal":
            by_literal[point.value] = point
        elif point.kind == "variable":
            by_literal.setdefault(point.value, point)
            by_literal.setdefault(-point.value, point)
    return by_literal
