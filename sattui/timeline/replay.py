"""A replay brings a Moment to any position of a run.

It undoes steps or searches on to reach a near position, and restores a checkpoint for a far one.
"""

from collections.abc import Iterator

from sattui.solver.events import Detail, Learn, Step, Visit
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.support.garbage_collection import collector_paused
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Moment, Record, is_fine_step
from sattui.timeline.undo_log import Undo

NEAR = 500  # Stepping over so many events is quicker than making a new moment.
MOST_UNDOS = 20_000


class Replay:
    """A replay runs its own search at the finest detail, and its `moment` follows that search."""

    moment: Moment
    _state: State
    _search: Iterator[Step] | None  # After a pause, this is None until it is needed.
    _start: int  # Undoing can bring the moment back as far as this position.
    _done: list[tuple[Record, Undo]]
    _most_undos: int  # When `_done` is longer than this, its oldest undos are dropped.
    _undone: list[Record]  # The search has taken these steps, but the moment is before them.

    def __init__(self, event_log: EventLog, position: int) -> None:
        self.event_log = event_log
        self._margin = _margin_for(len(event_log.encoded.clauses))
        self._restore_before(position)
        self.go_to(position)

    @property
    def steps_past_event(self) -> int:
        """The number of fine steps that the moment has taken since the latest event."""
        count = 0
        for (step, *_), _ in reversed(self._done):
            if not is_fine_step(step):
                break
            count += 1
        return count

    def go_to(self, position: int) -> None:
        """Move to just after the event that leads to `position`, which must be recorded."""
        here = self.moment.position
        if position < self._start:
            self._restore_before(position)
        elif position > here + NEAR:
            self._skip_to(self._start_for(position))
        self._step_to(position)

    def _step_to(self, position: int) -> None:
        while self.moment.position < position:
            self.forward()
        while self.moment.position > position or self.moment.between_events:
            self._undo()

    def peek(self) -> Step:
        """Return the step that `forward` would take."""
        if not self._undone:
            self._undone.append(self._next_record())
        step, *_ = self._undone[-1]
        return step

    def forward(self) -> None:
        """Take one step, which may be a fine step. The next event must be recorded."""
        record = self._undone.pop() if self._undone else self._next_record()
        self._done.append((record, self.moment.apply(record)))
        if len(self._done) > self._most_undos:
            self._drop_oldest_undos()

    def back(self) -> None:
        """Take back one step, which may be a fine step."""
        position = self.moment.position
        if not self._done and position > 0:
            self._restore_before(position - 1)
            self._step_to(position)
        if self._done:
            self._undo()

    def _undo(self) -> None:
        record, undo = self._done.pop()
        for action in reversed(undo):
            action()
        self._undone.append(record)

    def _drop_oldest_undos(self) -> None:
        """Keep the newest undo actions, and enough others to begin just after an event."""
        newest = MOST_UNDOS // 2
        events = 0
        steps_to_drop = 0
        for count, ((step, *_), _) in enumerate(self._done[:-newest], start=1):
            if not is_fine_step(step):
                events += 1
                steps_to_drop = count
        del self._done[:steps_to_drop]
        self._start += events
        # One event may have so many visits that nothing could go. Do not try again at each step.
        self._most_undos = len(self._done) + newest

    def _next_record(self) -> Record:
        """Let the search take one step, and copy what the moment needs from its state."""
        step = next(self._search or self.own_search())
        state = self._state
        # The moment does not keep the counters of a fine step, so they need no copy.
        if isinstance(step, Visit):
            return step, state.stats, None, tuple(state.clauses[step.clause].rest)
        if is_fine_step(step):
            return step, state.stats, None, ()
        heuristic = state.heuristic.frozen() if isinstance(step, Learn) else None
        return step, state.stats.copy(), heuristic, ()

    def _last_restartable(self, position: int) -> int:
        """Return the last position up to `position` where a new search could continue the run."""
        index = self.event_log.latest("resumable", position)
        return 0 if index is None else index + 1

    def _skip_to(self, position: int) -> None:
        """Go far forward to a resumable position, from a checkpoint if one is on the way."""
        # The search is no further than this. It may be less far, since some steps are not events.
        searched = self.moment.position + len(self._undone)
        if not self._search or self.event_log.checkpoint_before(position) > searched:
            self._restore(position)
        elif position > searched:
            self._search_to(self._search, position)
            self._make_moment(position, self._state)

    def _restore_before(self, position: int) -> None:
        self._restore(self._start_for(position))

    def _start_for(self, position: int) -> int:
        """Return where to make a new moment, so that the next steps back are only undos."""
        early = position - self._margin
        # To start before a checkpoint would mean replaying from the checkpoint before that one.
        return self._last_restartable(max(early, self.event_log.checkpoint_before(position)))

    def _restore(self, position: int) -> None:
        """Make a new moment at `position`, which is resumable."""
        self._search = None
        self._start = position
        # Where the user has paused, the search that records already has the state that we need.
        state = self.event_log.running_state_at(position)
        if state is None:
            self.own_search()
            state = self._state
        self._make_moment(position, state)

    def own_search(self) -> Iterator[Step]:
        """Return the search that the moment follows. Start it if there is none yet."""
        if self._search is None:
            _, self._state = self.event_log.state_before(self._start)
            self._search = search(self._state)
            self._search_to(self._search, self._start)
        return self._search

    @collector_paused()
    def _search_to(self, steps: Iterator[Step], position: int) -> None:
        """Search on to `position`, which is resumable."""
        self._state.detail = Detail.OUTLINE
        # This detail is quick but leaves out events, so decisions and backtracks are counted.
        stats = self._state.stats
        wanted = self.event_log.count("resumable", position)
        while stats.decisions + stats.backtracks < wanted:
            next(steps)
        self._state.detail = Detail.VISITS

    @collector_paused()
    def _make_moment(self, position: int, state: State) -> None:
        self.moment = Moment(self.event_log, position, state)
        self._start = position
        self._done = []
        self._most_undos = MOST_UNDOS
        self._undone = []


def _margin_for(clause_count: int) -> int:
    """Return how many events early a replay starts, so that the next steps back are only undos.

    A replay costs more on a large formula, so there it starts earlier and is needed less often.
    """
    least = 100
    most = MOST_UNDOS // 20
    clauses_per_event = 200
    return min(least + clause_count // clauses_per_event, most)
