"""Bringing a Moment to any position: by undo, by running on, or by replay from a checkpoint."""

from collections.abc import Iterator
from itertools import takewhile

from sattui.solver.events import Detail, Learn, Step, Take, Visit
from sattui.solver.heuristics.base import Heuristic
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.solver.stats import Stats
from sattui.support.garbage_collection import collector_paused
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Moment, Undo

NEAR = 500  # events that are quicker to walk than to replay and copy
MOST_UNDOS = 20_000

FINE = (Take, Visit)  # the steps between two events

Record = tuple[Step, Stats, Heuristic | None]


class Replay:
    """A search of its own, at the finest detail, with a Moment that follows it."""

    moment: Moment
    _state: State
    _search: Iterator[Step]
    _start: int  # the position at which the moment was copied, and to which it can be undone
    _done: list[tuple[Record, Undo]]
    _undone: list[Record]  # the search is this far ahead of the moment

    def __init__(self, event_log: EventLog, position: int) -> None:
        self.event_log = event_log
        # Going back, a replay starts this many events early, so that the next steps are undos.
        # The larger the formula, the dearer a replay, and the rarer it should be.
        self._run_up = min(100 + len(event_log.encoded.clauses) // 200, MOST_UNDOS // 20)
        self._restore_before(position)
        self.go_to(position)

    @property
    def steps_past_event(self) -> int:
        steps = (record[0] for record, _ in reversed(self._done))
        return sum(1 for _ in takewhile(lambda step: isinstance(step, FINE), steps))

    def go_to(self, position: int) -> None:
        """Stand just after the event that leads to `position`, which must be recorded."""
        here = self.moment.position
        if position < self._start:
            self._restore_before(position, self._run_up if position > here - NEAR else 0)
        elif position > here + NEAR:
            self._skip_to(self._last_restartable(position))
        self._walk_to(position)

    def _walk_to(self, position: int) -> None:
        while self.moment.position < position:
            self.forward()
        while self.moment.position > position or self.moment.between_events:
            self._undo()

    def peek(self) -> Step:
        """The step that `forward` would take."""
        if not self._undone:
            self._undone.append(self._next_record())
        return self._undone[-1][0]

    def forward(self) -> None:
        """One step, however fine. The next event must be recorded."""
        record = self._undone.pop() if self._undone else self._next_record()
        self._done.append((record, self.moment.apply(*record)))
        if len(self._done) > MOST_UNDOS:
            self._drop_oldest_undos()

    def back(self) -> None:
        """One step back, however fine."""
        if not self._done and (position := self.moment.position):
            self._restore_before(position - 1, self._run_up)
            self._walk_to(position)
        if self._done:
            self._undo()

    def _undo(self) -> None:
        record, undo = self._done.pop()
        for action in reversed(undo):
            action()
        self._undone.append(record)

    def _drop_oldest_undos(self) -> None:
        older = self._done[: MOST_UNDOS // 2]
        events = [n for n, ((step, *_), _) in enumerate(older, 1) if not isinstance(step, FINE)]
        if events:
            del self._done[: events[-1]]
            self._start += len(events)

    def _next_record(self) -> Record:
        step, state = next(self._search), self._state
        stats = state.stats if isinstance(step, FINE) else state.stats.copy()
        return step, stats, state.heuristic.frozen() if isinstance(step, Learn) else None

    def _last_restartable(self, position: int) -> int:
        index = self.event_log.latest("restartable", position)
        return 0 if index is None else index + 1

    def _skip_to(self, position: int) -> None:
        searched = self.moment.position + len(self._undone)  # at the most
        if self.event_log.checkpoint_before(position) > searched:
            self._restore(position)
        elif position > searched:
            self._run_quietly(position)

    def _restore_before(self, position: int, run_up: int = 0) -> None:
        earliest = self.event_log.checkpoint_before(position)  # further back would cost a page more
        self._restore(self._last_restartable(max(earliest, position - run_up)))

    @collector_paused()
    def _restore(self, position: int) -> None:
        self._state = self.event_log.state_before(position)[1]
        self._search = search(self._state)
        self._run_quietly(position)

    @collector_paused()
    def _run_quietly(self, position: int) -> None:
        """Search on to `position`, which is restartable, and take a new moment there."""
        self._state.detail = Detail.OUTLINE
        stats, wanted = self._state.stats, self.event_log.count("restartable", position)
        while stats.decisions + stats.backtracks < wanted:
            next(self._search)
        self._state.detail = Detail.VISITS
        self.moment = Moment(self.event_log, position, self._state)
        self._start, self._done, self._undone = position, [], []
