"""What happens in one branch of a run, recorded as far as anyone has asked.

An index counts events from 0. A position is a number of events that have happened, so the event
at index i leads to position i + 1.
"""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice
from math import inf
from time import perf_counter
from typing import cast

from sattui.solver.assignment import Assignment
from sattui.solver.choices import Choice, IllegalChoice
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import AddsClause, Backtrack, Decide, End, Event, Propagate
from sattui.solver.options import Options
from sattui.solver.search import search
from sattui.solver.state import State
from sattui.solver.stats import Stats
from sattui.support.garbage_collection import collector_paused
from sattui.timeline.chunk_store import Budget, ChunkStore
from sattui.timeline.event_chunk import EventChunk, Landmark

UNPACKED_PAGES = 8
UNPACKED_EVENTS = 150_000  # unless two pages are more
PAGES_IN_DETAIL = 4


class EventLog:
    def __init__(
        self,
        encoded: EncodedFormula,
        options: Options,
        choices: tuple[Choice, ...] = (),
        budget: Budget | None = None,
    ) -> None:
        self.encoded, self.options, self.choices = encoded, options, choices
        self.chunk_store = ChunkStore(budget or Budget())
        self.end: End | None = None
        self.seconds = 0.0  # spent searching
        self._open = EventChunk(0, [], decided=False)
        self._unpacked: dict[int, EventChunk] = {}
        self._head: tuple[State, Iterator[Event]] | None = None  # the search that records
        self._copying: Iterator[None] = iter(())  # the checkpoint that it is waiting for

    @property
    def length(self) -> int:
        """How many events are recorded."""
        return self._open.stop

    @property
    def stats(self) -> Stats:
        """The counters after the last recorded event."""
        return self._search()[0].stats

    # Recording

    def reaches(self, position: int) -> bool:
        """Record until there are `position` events. False if the run ends before that."""
        self.record(until=position)
        return self.length >= position

    def record(self, until: float = inf, deadline: float = inf) -> None:
        """Search on: to `until` events, to the end, or to a `perf_counter` time."""
        if self.end or self.length >= until:
            return
        state, events = self._search()
        if until != inf:
            events = islice(events, int(until) - self.length)
        try:
            while self._finish_copying(deadline) and self._fill_page(events, deadline):
                self._turn_page(state)
                if perf_counter() >= deadline:
                    break
        except IllegalChoice:
            self._head = None  # its generator is dead; a new one will object again
            raise
        if self._open.events and isinstance(last := self._open.events[-1], End):
            self.end = last

    def _finish_copying(self, deadline: float) -> bool:
        return all(perf_counter() < deadline for _ in self._copying)

    def _fill_page(self, events: Iterator[Event], deadline: float) -> bool:
        """True if the page is full; False if the events or the time ran out first."""
        page, began = self._open, perf_counter()
        full_at = began + self.chunk_store.page_ends() - self.seconds
        # Most events carry on a batch of watched propagation: quick to come, and no landmark.
        recorded, watches, in_batch, full = page.events, self.options.watches, False, False
        for event in events:
            if in_batch and type(event) is Propagate:
                recorded.append(event)
                continue
            page.append(event)
            in_batch, now = watches and type(event) is Propagate, perf_counter()
            full = now >= full_at and isinstance(event, (Decide, Backtrack))
            if full or now >= deadline:
                break
        self.seconds += perf_counter() - began
        return full

    def _search(self) -> tuple[State, Iterator[Event]]:
        if self._head is None:
            start, state = self.state_before(self.length)
            self._head = state, cast(Iterator[Event], search(state))
            for _ in islice(self._head[1], self.length - start):
                pass
        return self._head

    def _turn_page(self, state: State) -> None:
        full = self._remember(len(self.chunk_store.entries) - 1, self._open)
        self._open = full.following()
        self.chunk_store.file(full, self._open, self.seconds)
        self._copying = self.chunk_store.checkpoint_if_due(self._open, state)

    def rest(self) -> None:
        """Let go of what can be made again quickly: another branch is on the screen."""
        self._finish_copying(inf)
        self._head = None
        self._unpacked.clear()

    def fork(self, at: int, choices: tuple[Choice, ...]) -> "EventLog":
        """The history of a run with other `choices`, whose first `at` events are the same."""
        number = self.chunk_store.checkpoint_for(at)
        fork = EventLog(self.encoded, self.options, choices)
        fork.chunk_store, fork._open = self.chunk_store.up_to(number), self._opening(number)
        fork.seconds = fork.chunk_store.entries[-1].seconds
        return fork

    # Replaying

    def checkpoint_before(self, position: int) -> int:
        return self.chunk_store.entries[self.chunk_store.checkpoint_for(position)].start

    @collector_paused()
    def state_before(self, position: int) -> tuple[int, State]:
        """The position of the last checkpoint up to `position`, and a new search state there."""
        entry = self.chunk_store.entries[self.chunk_store.checkpoint_for(position)]
        if entry.checkpoint:
            return entry.start, entry.checkpoint.restore(self.choices)
        return 0, State(self.encoded, self.options, self.choices)

    def _opening(self, number: int) -> EventChunk:
        """A page that has a checkpoint, before its first event."""
        opening = self.chunk_store.entries[number].opening
        return EventChunk.unpack(opening) if opening else EventChunk(0, [], decided=False)

    def _replay_page(self, number: int) -> EventChunk:
        entries = self.chunk_store.entries
        first = self.chunk_store.checkpoint_for(entries[number].start)
        events = cast(Iterator[Event], search(self.state_before(entries[first].start)[1]))
        page = self._opening(first)
        for following in entries[first + 1 : number + 2]:
            if page.events:
                page = page.following()
            for event in islice(events, following.start - page.start):
                page.append(event)
        return page

    # Reading

    def __getitem__(self, index: int) -> Event:
        page = self._page_at(index)
        return page.events[index - page.start]

    def between(self, start: int, stop: int) -> Iterator[Event]:
        """The recorded events from index `start` up to `stop`."""
        while start < min(stop, self.length):
            page = self._page_at(start)
            events = page.events[start - page.start : stop - page.start]
            yield from events
            start += len(events)

    def trail_at(self, position: int) -> list[Assignment]:
        return self._page_at(position).trail_at(position)

    def count(self, kind: Landmark, position: int) -> int:
        """How many landmarks of this kind there are up to `position`."""
        number = self.chunk_store.page_at(position)
        before = self.chunk_store.entries[number].count(kind)
        return before + bisect_left(self._page(number).landmarks[kind], position)

    def index(self, kind: Landmark, nth: int) -> int:
        """The index of the `nth` landmark of its kind, counting from 0."""
        number = self.chunk_store.page_with(kind, nth)
        return self._page(number).landmarks[kind][
            nth - self.chunk_store.entries[number].count(kind)
        ]

    def latest(self, kind: Landmark, position: int) -> int | None:
        """The index of the last landmark of this kind up to `position`."""
        count = self.count(kind, position)
        return self.index(kind, count - 1) if count else None

    def origin(self, clause: int) -> tuple[int, AddsClause]:
        """The event that added a clause, and its index."""
        index = self.index("clause", clause - len(self.encoded.clauses))
        return index, cast(AddsClause, self[index])

    def trends(self, position: int) -> tuple[list[float], list[float]]:
        """Decision level and learned-clause length up to `position`. A long run gives means."""
        last = self.chunk_store.page_at(position)
        if last < PAGES_IN_DETAIL:
            pages = list(map(self._page, range(last + 1)))
            return (
                [level for page in pages for level in page.levels(position)],
                [length for page in pages for length in page.learned_lengths(position)],
            )
        entries = self.chunk_store.entries[:last]
        return (
            [entry.mean_level for entry in entries if entry.mean_level is not None],
            [entry.mean_learned for entry in entries if entry.mean_learned is not None],
        )

    def _page_at(self, position: int) -> EventChunk:
        return self._page(self.chunk_store.page_at(position))

    def _page(self, number: int) -> EventChunk:
        if number == len(self.chunk_store.entries) - 1:
            return self._open
        if page := self._unpacked.pop(number, None):
            self._unpacked[number] = page  # the most recently used is last
            return page
        packed = self.chunk_store.entries[number].packed
        return self._remember(
            number, EventChunk.unpack(packed) if packed else self._replay_page(number)
        )

    def _remember(self, number: int, page: EventChunk) -> EventChunk:
        self._unpacked[number] = page
        pages = self._unpacked.values()
        while len(pages) > UNPACKED_PAGES or (
            len(pages) > 2 and sum(len(kept.events) for kept in pages) > UNPACKED_EVENTS
        ):
            del self._unpacked[next(iter(self._unpacked))]
        return page
