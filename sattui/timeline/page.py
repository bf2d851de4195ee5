"""A stretch of a run's events, with an index of where its landmarks are.

A page starts where a new generator could: at the start of the run, or after a Decide or Backtrack.
"""

import marshal
import zlib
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


class Page:
    def __init__(self, start: int, trail: list[Assignment], decided: bool) -> None:
        self.start = start  # the index of its first event in the run
        self.opening_trail = trail
        self.events: list[Event] = []
        self.landmarks: dict[Landmark, list[int]] = {kind: [] for kind in LANDMARKS}
        self._decided = decided
        self._line_trails: dict[int, list[Assignment]] = {}  # by the event that ends the line
        self._trail, self._followed = list(trail), start

    @property
    def stop(self) -> int:
        return self.start + len(self.events)

    def append(self, event: Event) -> None:
        events = self.events
        if type(event) is not Propagate or not events or type(events[-1]) is not Propagate:
            for kind in ("row", *LANDMARKS_OF.get(type(event), ())):
                self.landmarks[kind].append(self.stop)
        events.append(event)

    def trail_at(self, position: int) -> list[Assignment]:
        """The trail after `position` events of the run."""
        if position in self._line_trails:
            return list(self._line_trails[position])
        if position < self._followed:
            self._followed = max((at for at in self._line_trails if at < position), default=-1)
            self._trail = list(self._line_trails.get(self._followed, self.opening_trail))
            self._followed = max(self._followed, self.start)
        line_ends, decisions = set(self.landmarks["line"]), self.landmarks["decision"]
        undecided = -1 if self._decided else decisions[0] if decisions else position
        for at in range(self._followed, position):
            if at in line_ends:
                self._line_trails[at] = list(self._trail)
            follow(self._trail, self.events[at - self.start], at, decided=at > undecided)
        self._followed = position
        return list(self._trail)

    def levels(self, position: int) -> list[int]:
        """The decision level after each decision and each jump back, up to `position`."""
        nodes = (self.events[at - self.start] for at in self.landmarks["node"] if at < position)
        return [node.level for node in nodes if isinstance(node, (Decide, Backtrack, Backjump))]

    def learned_lengths(self, position: int) -> list[int]:
        added = (self.events[at - self.start] for at in self.landmarks["clause"] if at < position)
        return [len(event.lits) for event in added if isinstance(event, Learn)]

    def pack(self) -> bytes:
        """The page in two or three bytes an event."""
        rows = [_FIELDS[type(event)](event) for event in self.events]
        trail = list(map(tuple, self.opening_trail))
        return zlib.compress(marshal.dumps((self.start, trail, self._decided, rows)), 1)

    @classmethod
    def unpack(cls, packed: bytes) -> "Page":
        start, trail, decided, rows = marshal.loads(zlib.decompress(packed))
        page = cls(start, list(map(Assignment._make, trail)), decided)
        for *fields, name in rows:
            page.append(_BY_NAME[name](*fields))
        return page
