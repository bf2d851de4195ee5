"""A stretch of a run's events, with an index of where its landmarks are.

A page starts where a new generator could: at the start of the run, or after a Decide or Backtrack.
"""

import marshal
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import islice
from math import inf
from operator import attrgetter
from typing import Any, Literal, get_args

from sattui.solver.assignment import Assignment, follow
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Event,
    Learn,
    Model,
    Propagate,
    Restart,
    Theory,
)

Landmark = Literal[
    "decision",
    "conflict",
    "clause",  # one is added
    "row",  # of the event list: a batch of propagations shares one
    "line",  # of the trail history: this event ends one and starts the next
    "node",  # of the search tree
    "restartable",  # a new generator can take over after it
]
LANDMARKS: tuple[Landmark, ...] = get_args(Landmark)
LANDMARKS_OF: dict[type, tuple[Landmark, ...]] = {
    Decide: ("decision", "node", "restartable"),
    Conflict: ("conflict", "node"),
    Backtrack: ("line", "node", "restartable"),
    Backjump: ("line", "node"),
    Restart: ("line", "node"),
    Learn: ("clause",),
    Theory: ("clause",),
    Block: ("clause", "line"),
    Model: ("node",),
    End: ("node",),
}

_KINDS: tuple[Any, ...] = get_args(Event)
_FIELDS = {kind: attrgetter(*kind.__slots__, "__class__.__name__") for kind in _KINDS}
_BY_NAME = {kind.__name__: kind for kind in _KINDS}


class EventChunk:
    def __init__(self, start: int, trail: list[Assignment], decided: bool) -> None:
        self.start = start  # the index of its first event in the run
        self.opening_trail = trail
        self.events: list[Event] = []
        self.landmarks: dict[Landmark, list[int]] = {kind: [] for kind in LANDMARKS}
        self._decided = decided
        self._jumps: list[int] = []  # the indexes of the events that undo levels

    @property
    def stop(self) -> int:
        return self.start + len(self.events)

    def append(self, event: Event) -> None:
        events = self.events
        if type(event) is not Propagate or not events or type(events[-1]) is not Propagate:
            index = self.start + len(events)
            self.landmarks["row"].append(index)
            for kind in LANDMARKS_OF.get(type(event), ()):
                self.landmarks[kind].append(index)
            if isinstance(event, (Backtrack, Backjump, Restart)):
                self._jumps.append(index)
        events.append(event)

    def following(self) -> "EventChunk":
        """The empty page that comes after this full one."""
        return EventChunk(self.stop, self.trail_at(self.stop), decided=True)

    def trail_at(self, position: int) -> list[Assignment]:
        """The trail after `position` events of the run."""
        # Worked out from the last jump backwards, so that what has been undone costs nothing.
        jumps, stop = self._jumps[: bisect_left(self._jumps, position)], position
        level: float = inf  # the highest that has lasted until `position`
        lasting: list[Assignment] = []
        for jump in reversed(jumps):
            landing = getattr(self.events[jump - self.start], "level", 0)
            if landing <= level:
                lasting[:0] = self._assigned(jump, stop, level)
                level = landing
            stop = jump
        kept = bisect_right(self.opening_trail, level, key=attrgetter("level"))
        return self.opening_trail[:kept] + self._assigned(self.start, stop, level) + lasting

    def _assigned(self, start: int, stop: int, level: float) -> list[Assignment]:
        """What the events from `start` to `stop`, with no jump but the first, add up to `level`."""
        decisions, added = self.landmarks["decision"], list[Assignment]()
        undecided = -1 if self._decided else decisions[0] if decisions else stop
        for at in range(start, stop):
            event = self.events[at - self.start]
            if getattr(event, "level", 0) > level:
                break
            follow(added, event, at, decided=at > undecided)
        return added

    def levels(self, position: int) -> list[int]:
        """The decision level after each decision and each jump back, up to `position`."""
        nodes = (self.events[at - self.start] for at in self.landmarks["node"] if at < position)
        return [node.level for node in nodes if isinstance(node, (Decide, Backtrack, Backjump))]

    def learned_lengths(self, position: int) -> list[int]:
        added = (self.events[at - self.start] for at in self.landmarks["clause"] if at < position)
        return [len(event.lits) for event in added if isinstance(event, Learn)]

    def pack(self) -> bytes:
        """The page in two or three bytes an event."""
        forced = [event for event in self.events if type(event) is Propagate]
        columns = [e.lit for e in forced], [e.level for e in forced], [e.clause for e in forced]
        rows = [
            (at, *_FIELDS[type(event)](event))
            for at in self.landmarks["row"]
            if type(event := self.events[at - self.start]) is not Propagate
        ]
        trail = list(map(tuple, self.opening_trail))
        contents = self.start, trail, self._decided, rows, columns
        return zlib.compress(marshal.dumps(contents, 2), 1)  # version 2 looks for no shared parts

    @classmethod
    def unpack(cls, packed: bytes) -> "EventChunk":
        start, trail, decided, rows, columns = marshal.loads(zlib.decompress(packed))
        page = cls(start, list(map(Assignment._make, trail)), decided)
        forced = map(Propagate, *columns)
        for at, *fields, name in rows:
            page._append_batch(islice(forced, at - page.stop))
            page.append(_BY_NAME[name](*fields))
        page._append_batch(forced)
        return page

    def _append_batch(self, batch: Iterator[Propagate]) -> None:
        for first in batch:
            self.append(first)
            self.events += batch
