"""The event log records one branch of a run, but only as far as a caller has asked.

An index counts events from 0. A position is a number of events that have happened, so the event
at index i leads to position i + 1.
"""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice
from math import inf
from time import perf_counter
from typing import NamedTuple, cast

from sattui.solver.assignment import Assignment
from sattui.solver.checkpoint import copy_of
from sattui.solver.choices import Choice, IllegalChoice
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import AddsClause, Backtrack, Decide, End, Event, Propagate
from sattui.solver.options import Options
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.solver.stats import Stats
from sattui.support.garbage_collection import collector_paused
from sattui.timeline.chunk_cache import ChunkCache
from sattui.timeline.chunk_store import Budget, ChunkStore
from sattui.timeline.event_chunk import EventChunk, Landmark

CHUNKS_IN_DETAIL = 4  # After so many chunks, `trends` gives one mean for each chunk.


class _RunningSearch(NamedTuple):
    """A search that stands just after the last recorded event."""

    state: State
    events: Iterator[Event]


class EventLog:
    """The events of the run that a formula, its options and the user's choices determine."""

    def __init__(
        self,
        encoded: EncodedFormula,
        options: Options,
        choices: tuple[Choice, ...] = (),
        budget: Budget | None = None,
    ) -> None:
        self.encoded = encoded
        self.options = options
        self.choices = choices
        self.chunk_store = ChunkStore(budget or Budget())
        self.end: End | None = None
        self.seconds = 0.0  # The search has taken this long so far.
        self._last_chunk = EventChunk(0, [], decided=False)  # New events go into this chunk.
        self._cache = ChunkCache()
        self._search: _RunningSearch | None = None
        # The search must wait until these steps have copied its state into a checkpoint.
        self._checkpoint_steps: Iterator[None] = iter(())

    @property
    def length(self) -> int:
        """The number of recorded events."""
        return self._last_chunk.stop

    @property
    def stats(self) -> Stats:
        """The counters after the last recorded event."""
        return self._running_search().state.stats

    # Recording

    def record_up_to(self, position: int) -> bool:
        """Record until there are `position` events. Return False if the run ends before that."""
        self.record(until=position)
        return self.length >= position

    def record(self, until: float = inf, deadline: float = inf) -> None:
        """Search until there are `until` events, the run ends, or `perf_counter` is `deadline`."""
        if self.end or self.length >= until:
            return
        state, events = self._running_search()
        if until != inf:
            events = islice(events, int(until) - self.length)
        try:
            while self._finish_checkpoint(deadline) and self._fill_chunk(events, deadline):
                self._start_next_chunk(state)
                if perf_counter() >= deadline:
                    break
        except IllegalChoice:
            # The error has ended the generator. A new search will raise the same error again.
            self._search = None
            raise
        recorded = self._last_chunk.events
        if recorded and isinstance(recorded[-1], End):
            self.end = recorded[-1]

    def _finish_checkpoint(self, deadline: float) -> bool:
        """Copy the rest of the current checkpoint. Return False if the time runs out first."""
        for _ in self._checkpoint_steps:  # noqa: SIM110 (Each step does a part of the copying.)
            if perf_counter() >= deadline:
                return False
        return True

    def _fill_chunk(self, events: Iterator[Event], deadline: float) -> bool:
        """Record until the chunk is full. Return False if the events or the time run out first."""
        began = perf_counter()
        full_at = began + self.chunk_store.chunk_full_at() - self.seconds
        chunk = self._last_chunk
        recorded = chunk.events
        uses_watches = self.options.watches
        is_propagating = False
        is_full = False
        for event in events:
            # Most events are a propagation after a propagation. Such an event is no landmark, and
            # watches find it quickly, so this shortcut saves a method call and a look at the clock.
            if is_propagating and type(event) is Propagate:
                recorded.append(event)
                continue
            chunk.append(event)
            is_propagating = uses_watches and type(event) is Propagate
            now = perf_counter()
            # A chunk may end only where a new search could continue the run.
            is_full = now >= full_at and isinstance(event, (Decide, Backtrack))
            if is_full or now >= deadline:
                break
        self.seconds += perf_counter() - began
        return is_full

    def _running_search(self) -> _RunningSearch:
        """Return the search that records. If there is none, make one from the last checkpoint."""
        if self._search is None:
            start, state = self.state_before(self.length)
            self._search = _RunningSearch(state, _events_from(state))
            for _ in islice(self._search.events, self.length - start):
                pass  # These events are recorded already.
        return self._search

    def _start_next_chunk(self, state: State) -> None:
        full = self._last_chunk
        self._cache.add(len(self.chunk_store.entries) - 1, full)
        self._last_chunk = full.following()
        self.chunk_store.add(full, self._last_chunk, self.seconds)
        self._checkpoint_steps = self.chunk_store.checkpoint_if_due(self._last_chunk, state)

    def free_memory(self) -> None:
        """Free the memory of what is quick to make again, while another branch is shown."""
        self._finish_checkpoint(inf)
        self._search = None
        self._cache.clear()

    def fork(self, at: int, choices: tuple[Choice, ...]) -> "EventLog":
        """Return the log of a run with other `choices`, whose first `at` events are the same."""
        number = self.chunk_store.checkpoint_for(at)
        fork = EventLog(self.encoded, self.options, choices)
        fork.chunk_store = self.chunk_store.copy_up_to(number)
        fork._last_chunk = self._empty_chunk(number)
        fork.seconds = fork.chunk_store.entries[-1].seconds
        return fork

    # Replaying

    def checkpoint_before(self, position: int) -> int:
        """Return the position of the last checkpoint up to `position`."""
        if self.running_state_at(position):
            return position
        return self.chunk_store.entries[self.chunk_store.checkpoint_for(position)].start

    def running_state_at(self, position: int) -> State | None:
        """Return the recording search's own state, if it can serve as a checkpoint at `position`.

        That is so when the user has paused a long step. The caller must not change the state.
        """
        if not (self._search and position == self.length > 0):
            return None
        return self._search.state if isinstance(self[position - 1], (Decide, Backtrack)) else None

    @collector_paused()
    def state_before(self, position: int) -> tuple[int, State]:
        """Return the position of the last checkpoint up to `position`, and a new state there."""
        if running := self.running_state_at(position):
            return position, copy_of(running, self.choices)
        entry = self.chunk_store.entries[self.chunk_store.checkpoint_for(position)]
        if entry.checkpoint:
            return entry.start, entry.checkpoint.restore(self.choices)
        return 0, State(self.encoded, self.options, self.choices)

    def _empty_chunk(self, number: int) -> EventChunk:
        """Return the first chunk, or one with a checkpoint, as it was before its first event."""
        packed = self.chunk_store.entries[number].packed_empty
        if packed:
            return EventChunk.unpack(packed)
        return EventChunk(0, [], decided=False)

    def _replay_chunk(self, number: int) -> EventChunk:
        """Make a dropped chunk again, by searching from the last checkpoint before it."""
        entries = self.chunk_store.entries
        first = self.chunk_store.checkpoint_for(entries[number].start)
        _, state = self.state_before(entries[first].start)
        events = _events_from(state)
        chunk = self._empty_chunk(first)
        for current in range(first, number + 1):
            if current > first:
                chunk = chunk.following()
            for event in islice(events, entries[current + 1].start - chunk.start):
                chunk.append(event)
        return chunk

    # Reading

    def __getitem__(self, index: int) -> Event:
        chunk = self._chunk_at(index)
        return chunk.events[index - chunk.start]

    def between(self, start: int, stop: int) -> Iterator[Event]:
        """Yield the recorded events from index `start` up to `stop`."""
        while start < min(stop, self.length):
            chunk = self._chunk_at(start)
            events = chunk.events[start - chunk.start : stop - chunk.start]
            yield from events
            start += len(events)

    def trail_at(self, position: int) -> list[Assignment]:
        return self._chunk_at(position).trail_at(position)

    def count(self, kind: Landmark, position: int) -> int:
        """Return how many landmarks of this kind there are up to `position`."""
        number = self.chunk_store.chunk_at(position)
        before = self.chunk_store.entries[number].count_before(kind)
        return before + bisect_left(self._chunk(number).landmarks[kind], position)

    def index(self, kind: Landmark, nth: int) -> int:
        """Return the index of the `nth` landmark of this kind, counting from 0."""
        number = self.chunk_store.chunk_with(kind, nth)
        before = self.chunk_store.entries[number].count_before(kind)
        return self._chunk(number).landmarks[kind][nth - before]

    def latest(self, kind: Landmark, position: int) -> int | None:
        """Return the index of the last landmark of this kind up to `position`, if there is one."""
        count = self.count(kind, position)
        return self.index(kind, count - 1) if count else None

    def decision_of(self, level: int, position: int) -> int:
        """Return the index of the decision that opened `level` of the trail at `position`."""
        return self._chunk_at(position).decision_of(level, position)

    def jump_below(self, level: int, start: int, stop: int) -> int:
        """Return the index of the first event from `start` on that goes back below `level`.

        If there is none before `stop`, return `stop`. Chunks that have none are not unpacked.
        """
        store = self.chunk_store
        for number in range(store.chunk_at(start), store.chunk_at(stop) + 1):
            if store.entries[number].lowest_jump_level < level:
                jump = self._chunk(number).jump_below(level, start)
                if jump is not None:
                    return min(jump, stop)
        return stop

    def clause_origin(self, clause: int) -> tuple[int, AddsClause]:
        """Return the index of the event that added a clause, and that event."""
        index = self.index("clause", clause - len(self.encoded.clauses))
        return index, cast(AddsClause, self[index])

    def trends(self, position: int) -> tuple[list[float], list[float]]:
        """Return the decision levels and the lengths of the learned clauses up to `position`."""
        levels: list[float] = []
        lengths: list[float] = []
        last = self.chunk_store.chunk_at(position)
        if last < CHUNKS_IN_DETAIL:
            for chunk in map(self._chunk, range(last + 1)):
                levels += chunk.levels(position)
                lengths += chunk.learned_lengths(position)
        else:
            for entry in self.chunk_store.entries[:last]:
                if entry.mean_level is not None:
                    levels.append(entry.mean_level)
                if entry.mean_learned_length is not None:
                    lengths.append(entry.mean_learned_length)
        return levels, lengths

    def _chunk_at(self, position: int) -> EventChunk:
        return self._chunk(self.chunk_store.chunk_at(position))

    def _chunk(self, number: int) -> EventChunk:
        """Return a chunk from the cache, or else unpack it, or else replay it."""
        if number == len(self.chunk_store.entries) - 1:
            return self._last_chunk
        chunk = self._cache.get(number)
        if chunk is None:
            packed = self.chunk_store.entries[number].packed
            chunk = EventChunk.unpack(packed) if packed else self._replay_chunk(number)
            self._cache.add(number, chunk)
        return chunk


def _events_from(state: State) -> Iterator[Event]:
    """Continue the search. At the default detail, every step that it yields is an event."""
    return cast(Iterator[Event], search(state))
