"""Breakpoints, and a lookout that watches the events for them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sattui.solver.assignment import follow
from sattui.solver.events import AddsClause, Conflict, Event, Forget
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Status, status_of

KINDS = ("variable", "literal", "clause", "conflict")


class Breakpoint(NamedTuple):
    """Stop when a variable or literal is assigned, a clause is unit or false, or at conflict N."""

    kind: str
    value: int


class BreakpointWatcher:
    """Sees every event from `position` on. A clause counts as soon as the trail makes it so."""

    def __init__(
        self, breakpoints: Iterable[Breakpoint], event_log: EventLog, position: int
    ) -> None:
        self._breakpoints = set(breakpoints)
        self._by_literal: dict[int | None, Breakpoint] = {
            lit: point
            for point in sorted(self._breakpoints, reverse=True)  # a literal's own comes last
            if point.kind in ("variable", "literal")
            for lit in ((point.value, -point.value) if point.kind == "variable" else (point.value,))
        }
        self._follows_trail = any(point.kind == "clause" for point in self._breakpoints)
        self._trail = event_log.trail_at(position)
        self._true = {entry.lit for entry in self._trail}
        self._conflicts = event_log.count("conflict", position)
        self._clauses: dict[int, Sequence[int]] = {}
        originals = event_log.encoded.formula.clauses
        for kind, number in self._breakpoints:
            if kind == "clause" and number < len(originals):
                self._clauses[number] = originals[number]
            elif kind == "clause" and number < len(originals) + event_log.count("clause", position):
                self._clauses[number] = event_log.origin(number)[1].lits
        self._statuses = {number: self._status(number) for number in self._clauses}

    def sees(self, event: Event) -> Breakpoint | None:
        reached = None
        lit = getattr(event, "lit", None)
        if self._follows_trail:
            self._follow(event, lit)
            for point in self._tightened(event):
                reached = reached or point
        if isinstance(event, Conflict):
            self._conflicts += 1
            if ("conflict", self._conflicts) in self._breakpoints:
                return Breakpoint("conflict", self._conflicts)
        return self._by_literal.get(lit, reached)

    def _follow(self, event: Event, lit: int | None) -> None:
        length = len(self._trail)
        follow(self._trail, event, 0, decided=True)
        if len(self._trail) != length + (lit is not None):  # something was undone
            self._true = {entry.lit for entry in self._trail}
        elif lit is not None:
            self._true.add(lit)

    def _tightened(self, event: Event) -> Iterable[Breakpoint]:
        if isinstance(event, AddsClause) and ("clause", event.clause) in self._breakpoints:
            self._clauses[event.clause] = event.lits
        elif isinstance(event, Forget):
            self._clauses = {n: c for n, c in self._clauses.items() if n not in event.clauses}
        for number in self._clauses:
            before, self._statuses[number] = self._statuses.get(number), self._status(number)
            if before != self._statuses[number] and self._statuses[number] in ("unit", "false"):
                yield Breakpoint("clause", number)

    def _status(self, number: int) -> Status:
        true, lits = self._true, self._clauses[number]
        return status_of(lit in true or (False if -lit in true else None) for lit in lits)
