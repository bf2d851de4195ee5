"""The solver as it was at one moment of a run, in the file's literals. This is what panes read.

A moment starts as a copy of a search state, and then follows that search's steps. Each change
leaves a way to take it back, so a recent step is undone without any replay.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from functools import partial
from typing import Any, Literal, TypeVar

from sattui.solver.assignment import Assignment, follow, length_up_to
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Event,
    Forget,
    Learn,
    Outcome,
    Restart,
    Step,
    Take,
    Theory,
    Visit,
)
from sattui.solver.heuristics.base import Heuristic
from sattui.solver.state import State
from sattui.solver.stats import Stats
from sattui.timeline.event_log import EventLog

Status = Literal["satisfied", "unit", "false", "open"]
Undo = list[Callable[[], object]]
T = TypeVar("T")


class Moment:
    def __init__(self, event_log: EventLog, position: int, state: State) -> None:
        encoded = event_log.encoded
        self.event_log, self.formula, self.options = event_log, encoded.formula, event_log.options
        self.position = position
        self.step: Step | None = self.event  # the latest, which may be finer than an event
        self.trail = event_log.trail_at(position)
        self.assigned = {abs(entry.lit): entry for entry in self.trail}
        self.pending = list(encoded.decode(state.trail.pending)) if self.options.watches else []
        self.watchers = {
            lit: [clause.number for clause in clauses]
            for lit, clauses in zip(encoded.in_file, state.watches, strict=True)
        }
        self.stats = copy(state.stats)
        self.visits = state.stats.visits
        self.heuristic = state.heuristic.frozen()
        self.clause_count = state.next_number
        self._live = set(state.clauses) if self.options.forget else None
        self._learned = {clause.number: clause.lits for clause in state.learned}  # a cache
        self._undo: Undo = []

    @property
    def event(self) -> Event | None:
        """The latest event."""
        return self.event_log[self.position - 1] if self.position else None

    @property
    def level(self) -> int:
        return self.trail[-1].level if self.trail else 0

    @property
    def between_events(self) -> bool:
        return isinstance(self.step, (Take, Visit))

    def value(self, lit: int) -> bool | None:
        entry = self.assigned.get(abs(lit))
        return None if entry is None else entry.lit == lit

    def clause(self, number: int) -> Sequence[int]:
        if number < len(self.formula.clauses):
            return self.formula.clauses[number]
        if number in self._learned:  # spares unpacking the page that it was learned on
            return self.event_log.encoded.decode(self._learned[number])
        return self.event_log.origin(number)[1].lits

    def kind(self, number: int) -> Literal["original", "learned", "blocking", "theory"]:
        if number < len(self.formula.clauses):
            return "original"
        if not (self.stats.blocked or self.stats.theory_conflicts) or number in self._learned:
            return "learned"
        event = self.event_log.origin(number)[1]
        if isinstance(event, Learn):
            return "learned"
        return "blocking" if isinstance(event, Block) else "theory"

    def is_forgotten(self, number: int) -> bool:
        return self._live is not None and number not in self._live and self.kind(number) != "theory"

    def live_clauses(self) -> Iterator[tuple[int, Sequence[int]]]:
        """The numbers and literals of the clauses that the solver holds the trail against."""
        for number in range(self.clause_count):
            kind = self.kind(number)
            kept = kind != "theory" and (kind != "blocking" or self.options.learns)
            if kept and not self.is_forgotten(number):
                yield number, self.clause(number)

    def status(self, number: int) -> Status:
        return status_of(map(self.value, self.clause(number)))

    def watches(self, number: int) -> list[int]:
        return [lit for lit in self.clause(number) if number in self.watchers[lit]]

    # Following the search

    def apply(self, step: Step, stats: Stats, heuristic: Heuristic | None) -> Undo:
        """Take one step. `stats` are the search's after it; `heuristic` is given if it changed."""
        self._set("step", step)
        if isinstance(step, Take):
            self._remove(self.pending, step.lit)
        elif isinstance(step, Visit):
            self._set("visits", self.visits + 1)
            if step.outcome is Outcome.MOVED:
                self._remove(self.watchers[step.falsified], step.clause)
                self._append(self.watchers[step.lit], step.clause)
        else:
            self._apply_to_trail(step)
            self._apply_to_clauses(step)
            self._set("position", self.position + 1)
            self._set("stats", stats)
            self._set("visits", stats.visits)
            if heuristic:
                self._set("heuristic", heuristic)
        undo, self._undo = self._undo, []  # kept here, it would tie this moment into a cycle
        return undo

    def _apply_to_trail(self, event: Event) -> None:
        kept = len(self.trail)
        if isinstance(event, Backtrack | Backjump | Restart):
            kept = length_up_to(self.trail, 0 if isinstance(event, Restart) else event.level)
        undone = self.trail[kept:]
        follow(self.trail, event, self.position, decided=self.stats.decisions > 0)
        added = self.trail[kept:]
        self._reassign(undone, added)
        self._undo.append(partial(self._reassign, added, undone))
        self._undo.append(partial(self.trail.__setitem__, slice(kept, None), undone))
        if undone:
            self._set("pending", [])
        if added and self.options.watches:
            self._append(self.pending, added[0].lit)

    def _reassign(self, old: list[Assignment], new: list[Assignment]) -> None:
        for entry in old:
            del self.assigned[abs(entry.lit)]
        self.assigned.update((abs(entry.lit), entry) for entry in new)

    def _apply_to_clauses(self, event: Event) -> None:
        if isinstance(event, Learn | Block | Theory):
            self._set("clause_count", event.clause + 1)
        if isinstance(event, Learn):
            coded = self.event_log.encoded.coded
            self._learned[event.clause] = tuple(coded[lit] for lit in event.lits)
        if isinstance(event, Learn | Block) and self.options.learns:
            if self._live is not None:
                self._live.add(event.clause)
                self._undo.append(partial(self._live.remove, event.clause))
            if self.options.watches and len(event.lits) > 1:
                for lit in event.lits[:2]:
                    self._append(self.watchers[lit], event.clause)
        elif isinstance(event, Forget) and self._live is not None:
            gone = set(event.clauses)
            self._live -= gone
            for number in gone:
                self._learned.pop(number, None)
            self._undo.append(partial(self._live.update, gone))
            for numbers in self.watchers.values():
                if not gone.isdisjoint(numbers):
                    self._undo.append(partial(numbers.__setitem__, slice(None), list(numbers)))
                    numbers[:] = [number for number in numbers if number not in gone]

    def _set(self, name: str, value: Any) -> None:
        self._undo.append(partial(setattr, self, name, getattr(self, name)))
        setattr(self, name, value)

    def _append(self, items: list[T], item: T) -> None:
        items.append(item)
        self._undo.append(items.pop)

    def _remove(self, items: list[T], item: T) -> None:
        place = items.index(item)
        self._undo.append(partial(items.insert, place, items.pop(place)))


def status_of(values: Iterable[bool | None]) -> Status:
    """A clause's status, from the values of its literals."""
    free = 0
    for value in values:
        if value:
            return "satisfied"
        free += value is None
    return "false" if free == 0 else "unit" if free == 1 else "open"
