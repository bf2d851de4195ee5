"""Breakpoints, and a lookout that watches the events for them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sattui.solver.assignment import follow
from sattui.solver.events import AddsClause, Conflict, Event, Forget
from sattui.timeline.history import History
from sattui.timeline.moment import Status, status_of

KINDS = ("variable", "literal", "clause", "conflict")


class Breakpoint(NamedTuple):
    """Stop when a variable or literal is assigned, a clause is unit or false, or at conflict N."""

    kind: str
    value: int


class Lookout:
    """Sees every event from `position` on. A clause counts as soon as the trail makes it so."""

    def __init__(self, breakpoints: Iterable[Breakpoint], history: History, position: int) -> None:
        self._breakpoints = set(breakpoints)
        self._trail = history.trail_at(position)
        self._true = {entry.lit for entry in self._trail}
        self._conflicts = history.count("conflict", position)
        self._clauses: dict[int, Sequence[int]] = {}
        originals = history.problem.formula.clauses
        for kind, number in self._breakpoints:
            if kind == "clause" and number < len(originals):
                self._clauses[number] = originals[number]
            elif kind == "clause" and number < len(originals) + history.count("clause", position):
                self._clauses[number] = history.origin(number)[1].lits
        self._statuses = {number: self._status(number) for number in self._clauses}

    def sees(self, event: Event) -> Breakpoint | None:
        reached = [*self._assigned(event), *self._tightened(event)]
        if isinstance(event, Conflict):
            self._conflicts += 1
            reached.append(Breakpoint("conflict", self._conflicts))
        return next((point for point in reached if point in self._breakpoints), None)

    def _assigned(self, event: Event) -> list[Breakpoint]:
        length = len(self._trail)
        follow(self._trail, event, 0, decided=True)
        lit = getattr(event, "lit", None)
        if len(self._trail) != length + (lit is not None):  # something was undone
            self._true = {entry.lit for entry in self._trail}
        if lit is None:
            return []
        self._true.add(lit)
        return [Breakpoint("literal", lit), Breakpoint("variable", abs(lit))]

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
