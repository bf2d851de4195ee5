"""A moment is the solver at one point of a run, in the file's literals. The panes read it.

A moment starts as a copy of a search state, and then follows the steps of that search. Each change
comes with an action that takes it back, so a recent step is undone without any replay.
"""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from typing import Literal

from sattui.solver.assignment import Assignment, follow, length_up_to
from sattui.solver.event_effects import adds_clause, undoes_to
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
    Outcome,
    Propagate,
    Pure,
    Restart,
    Step,
    Take,
    Theory,
    Visit,
)
from sattui.solver.heuristics.base import Heuristic
from sattui.solver.state import State
from sattui.solver.stats import Stats
from sattui.support.exhaustive import assert_never
from sattui.timeline.event_log import EventLog
from sattui.timeline.undo_log import Undo, UndoLog, replace_from

Status = Literal["satisfied", "unit", "false", "open"]
# A record holds a step, the counters after it, the heuristic if the step changed it, and the
# unwatched literals of the clause if the step was a visit.
Record = tuple[Step, Stats, Heuristic | None, Sequence[int]]


class Moment:
    """The trail, the clauses, the watches and the counters after `position` events."""

    def __init__(self, event_log: EventLog, position: int, state: State) -> None:
        encoded = event_log.encoded
        self.event_log = event_log
        self.formula = encoded.formula
        self.options = event_log.options
        self.position = position
        self.step: Step | None = self.event  # The latest step may also be a Take or a Visit.
        self.trail = event_log.trail_at(position)
        self.assigned = {abs(entry.lit): entry for entry in self.trail}
        self.pending = list(encoded.decode(state.trail.pending)) if self.options.uses_lists else []
        # These are the watch lists, or else the occurrence lists.
        self.watchers = {
            lit: [clause.number for clause in clauses]
            for lit, clauses in zip(encoded.in_file, state.watches, strict=True)
        }
        self._unwatched: Sequence[int] = ()
        self.stats = copy(state.stats)
        self.visits = state.stats.visits
        self.heuristic = state.heuristic.frozen()
        self.clause_count = state.next_number
        # The live clauses are the ones not forgotten. Only a run that forgets needs their numbers.
        self._live = set(state.clauses) if self.options.forget else None
        # This cache saves unpacking the chunk in which a clause was learned.
        self._learned = {clause.number: clause.lits for clause in state.learned}
        self._changes = UndoLog()

    @property
    def event(self) -> Event | None:
        """The latest event."""
        return self.event_log[self.position - 1] if self.position else None

    @property
    def level(self) -> int:
        return self.trail[-1].level if self.trail else 0

    @property
    def between_events(self) -> bool:
        """Whether the latest step is a part of propagation that is smaller than an event."""
        return is_fine_step(self.step)

    def value(self, lit: int) -> bool | None:
        """Return the truth value of a literal, or None if it is unassigned."""
        entry = self.assigned.get(abs(lit))
        return None if entry is None else entry.lit == lit

    def clause(self, number: int) -> Sequence[int]:
        """Return the literals of a clause, even if it has been forgotten."""
        if number < len(self.formula.clauses):
            return self.formula.clauses[number]
        if number in self._learned:
            return self.event_log.encoded.decode(self._learned[number])
        _, event = self.event_log.clause_origin(number)
        return event.lits

    def kind(self, number: int) -> Literal["original", "learned", "blocking", "theory"]:
        """Return where a clause came from."""
        if number < len(self.formula.clauses):
            return "original"
        only_learned_so_far = self.stats.blocked == 0 and self.stats.theory_conflicts == 0
        if only_learned_so_far or number in self._learned:
            return "learned"
        _, event = self.event_log.clause_origin(number)
        if isinstance(event, Learn):
            return "learned"
        return "blocking" if isinstance(event, Block) else "theory"

    def is_forgotten(self, number: int) -> bool:
        if self._live is None or number in self._live:
            return False
        # A theory clause only explains one conflict. It is never kept, so it is never forgotten.
        return self.kind(number) != "theory"

    def live_clauses(self) -> Iterator[tuple[int, Sequence[int]]]:
        """Yield the number and the literals of each clause that the solver still uses."""
        for number in range(self.clause_count):
            kind = self.kind(number)
            if kind == "theory" or (kind == "blocking" and not self.options.learns):
                continue  # The solver does not store these clauses.
            if not self.is_forgotten(number):
                yield number, self.clause(number)

    def status(self, number: int) -> Status:
        return status_of(map(self.value, self.clause(number)))

    def watches(self, number: int) -> list[int]:
        """Return the watched literals of a clause."""
        if not self.options.watches:
            return []
        return [lit for lit in self.clause(number) if number in self.watchers[lit]]

    @property
    def unwatched(self) -> Sequence[int]:
        """After a visit, the other literals of its clause, in the order that the solver tries."""
        return self.event_log.encoded.decode(self._unwatched)

    # Following the search

    def apply(self, record: Record) -> Undo:
        """Take one step, and return the actions that undo it."""
        step, stats, heuristic, unwatched = record
        # Most steps are visits that change only these three, so one action takes them all back.
        self._changes.note(self._return_to, self.step, self.visits, self._unwatched)
        self.step = step
        self._unwatched = unwatched
        if isinstance(step, Take):
            self._changes.remove(self.pending, step.lit)
        elif isinstance(step, Visit):
            self.visits += 1
            if step.outcome is Outcome.MOVED:
                self._move_watch(step.clause, step.falsified, step.lit)
        else:
            self._apply_to_trail(step)
            self._apply_to_clauses(step)
            self._changes.set(self, "position", self.position + 1)
            self._changes.set(self, "stats", stats)
            self.visits = stats.visits
            if heuristic:
                self._changes.set(self, "heuristic", heuristic)
        # The actions refer to this moment. If it kept them, the cycle would delay freeing it.
        return self._changes.hand_over()

    def _return_to(self, step: Step | None, visits: int, unwatched: Sequence[int]) -> None:
        self.step = step
        self._unwatched = unwatched
        self.visits = visits

    def _move_watch(self, number: int, old: int, new: int) -> None:
        self._changes.remove(self.watchers[old], number)
        self._changes.append(self.watchers[new], number)

    def _apply_to_trail(self, event: Event) -> None:
        level = undoes_to(event)
        kept = len(self.trail) if level is None else length_up_to(self.trail, level)
        undone = self.trail[kept:]
        follow(self.trail, event, self.position, decided=self.stats.decisions > 0)
        added = self.trail[kept:]
        self._reassign(undone, added)
        self._changes.note(self._reassign, added, undone)
        self._changes.note(replace_from, self.trail, kept, undone)
        if undone:
            self._changes.set(self, "pending", [])
        if added and self.options.uses_lists:
            self._changes.append(self.pending, added[0].lit)

    def _reassign(self, old: list[Assignment], new: list[Assignment]) -> None:
        for entry in old:
            del self.assigned[abs(entry.lit)]
        self.assigned.update((abs(entry.lit), entry) for entry in new)

    def _apply_to_clauses(self, event: Event) -> None:
        if adds_clause(event):
            self._changes.set(self, "clause_count", event.clause + 1)
        match event:
            case Learn():
                coded = self.event_log.encoded.coded
                self._learned[event.clause] = tuple(coded[lit] for lit in event.lits)
                self._store_clause(event.clause, event.lits)
            case Block():
                if self.options.learns:
                    self._store_clause(event.clause, event.lits)
            case Forget():
                self._forget_clauses(set(event.clauses))
            case (
                Propagate()
                | Decide()
                | Pure()
                | Conflict()
                | Backjump()
                | Backtrack()
                | Restart()
                | Theory()
                | Model()
                | End()
            ):
                pass
            case _:
                assert_never(event)

    def _store_clause(self, number: int, lits: Sequence[int]) -> None:
        """Make a new clause live, and put it on the lists that propagation goes through."""
        if self._live is not None:
            self._live.add(number)
            self._changes.note(self._live.remove, number)
        if self.options.watches and len(lits) > 1:
            for lit in lits[:2]:
                self._changes.append(self.watchers[lit], number)
        elif self.options.uses_lists and not self.options.watches:
            for lit in lits:
                self._changes.append(self.watchers[lit], number)

    def _forget_clauses(self, forgotten: set[int]) -> None:
        if self._live is None:
            return
        self._live -= forgotten
        self._changes.note(self._live.update, forgotten)
        for number in forgotten:
            self._learned.pop(number, None)
        for numbers in self.watchers.values():
            if not forgotten.isdisjoint(numbers):
                self._changes.note(replace_from, numbers, 0, list(numbers))
                numbers[:] = [number for number in numbers if number not in forgotten]


def is_fine_step(step: Step | None) -> bool:
    """Return whether this is one of the small steps of propagation, between two events."""
    return isinstance(step, (Take, Visit))


def status_of(values: Iterable[bool | None]) -> Status:
    """Return the status of a clause whose literals have these values."""
    unassigned = 0
    for value in values:
        if value is None:
            unassigned += 1
        elif value:
            return "satisfied"
    if unassigned == 0:
        return "false"
    if unassigned == 1:
        return "unit"
    return "open"
