"""Bringing a Moment to any position: by undo, by running on, or by replay from a checkpoint."""

from collections.abc import Iterator
from copy import copy
from itertools import takewhile

from sattui.solver.events import Detail, Learn, Step, Take, Visit
from sattui.solver.heuristics.base import Heuristic
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.solver.stats import Stats
from sattui.timeline.history import History
from sattui.timeline.moment import Moment, Undo

NEAR = 500  # events that are quicker to walk than to replay and copy
MOST_UNDOS = 50_000

Record = tuple[Step, Stats, Heuristic | None]


class Replay:
    """A search of its own, at the finest detail, with a Moment that follows it."""

    moment: Moment
    _state: State
    _search: Iterator[Step]
    _start: int  # the position at which the moment was copied, and to which it can be undone
    _done: list[tuple[Record, Undo]]
    _undone: list[Record]  # the search is this far ahead of the moment

    def __init__(self, history: History, position: int) -> None:
        self.history = history
        self._restore(self._last_restartable(position))
        self.go_to(position)

    @property
    def steps_past_event(self) -> int:
        steps = (record[0] for record, _ in reversed(self._done))
        return sum(1 for _ in takewhile(lambda step: isinstance(step, Take | Visit), steps))

    def go_to(self, position: int) -> None:
        """Stand just after the event that leads to `position`, which must be recorded."""
        here = self.moment.position
        if position < self._start:
            self._restore(self._last_restartable(position))
        elif position > here + NEAR or len(self._done) > MOST_UNDOS:
            self._skip_to(self._last_restartable(position))
        while self.moment.position < position:
            self.forward()
        while self.moment.position > position or self.moment.between_events:
            self._undo()

    def forward(self) -> None:
        """One step, however fine. The next event must be recorded."""
        record = self._undone.pop() if self._undone else self._next_record()
        self._done.append((record, self.moment.apply(*record)))

    def back(self) -> None:
        """One step back, however fine."""
        if not self._done and (position := self.moment.position):
            self._restore(self._last_restartable(position - 1))
            self.go_to(position)
        if self._done:
            self._undo()

    def _undo(self) -> None:
        record, undo = self._done.pop()
        for action in reversed(undo):
            action()
        self._undone.append(record)

    def _next_record(self) -> Record:
        step, state = next(self._search), self._state
        stats = state.stats if isinstance(step, (Take, Visit)) else copy(state.stats)
        return step, stats, state.heuristic.frozen() if isinstance(step, Learn) else None

    def _last_restartable(self, position: int) -> int:
        index = self.history.latest("restartable", position)
        return 0 if index is None else index + 1

    def _skip_to(self, position: int) -> None:
        searched = self.moment.position + len(self._undone)  # at the most
        if self.history.checkpoint_before(position) > searched:
            self._restore(position)
        elif position > searched:
            self._run_quietly(position)

    def _restore(self, position: int) -> None:
        self._state = self.history.state_before(position)[1]
        self._search = search(self._state)
        self._run_quietly(position)

    def _run_quietly(self, position: int) -> None:
        """Search on to `position`, which is restartable, and take a new moment there."""
        self._state.detail = Detail.OUTLINE
        stats, wanted = self._state.stats, self.history.count("restartable", position)
        while stats.decisions + stats.backtracks < wanted:
            next(self._search)
        self._state.detail = Detail.VISITS
        self.moment = Moment(self.history, position, self._state)
        self._start, self._done, self._undone = position, [], []
