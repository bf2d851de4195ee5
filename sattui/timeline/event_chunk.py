"""A chunk holds consecutive events of a run, and lists where the events of each kind are.

A chunk starts where a new call of `search` could continue the run: at the start of the run, or
after a Decide or a Backtrack.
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
from sattui.solver.event_effects import level_after, undoes_to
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
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.support.exhaustive import assert_never

# A landmark is a kind of event that can be counted and found without reading the whole run.
Landmark = Literal[
    "decision",
    "conflict",
    "model",  # The event reports a model. It is a Model, or the End of a run that has one.
    "clause",  # The event adds a clause.
    "row",  # The event starts a row of the event list. Consecutive propagations share one row.
    "line",  # The event ends one line of the trail history and starts the next.
    "node",  # The event is a node of the search tree.
    "resumable",  # A new call of `search` can continue the run after the event.
]
LANDMARKS: tuple[Landmark, ...] = get_args(Landmark)

# A packed event is the values of its fields, followed by the name of its class.
_EVENT_CLASSES: tuple[Any, ...] = get_args(Event)
_FIELDS_AND_NAME = {cls: attrgetter(*cls.__slots__, "__class__.__name__") for cls in _EVENT_CLASSES}
_CLASS_BY_NAME = {cls.__name__: cls for cls in _EVENT_CLASSES}

_MARSHAL_VERSION = 2  # This version is quick, because it does not look for shared objects.
_FASTEST_COMPRESSION = 1


class EventChunk:
    """The events from index `start` of the run, and the trail as it was before them.

    `decided` says whether the run made a decision before this chunk.
    """

    def __init__(self, start: int, trail: list[Assignment], decided: bool) -> None:
        self.start = start
        self.events: list[Event] = []
        self.landmarks: dict[Landmark, list[int]] = {kind: [] for kind in LANDMARKS}
        self._trail_before = trail
        self._decided = decided
        self._jumps: list[int] = []  # These are the indexes of the events that undo levels.

    @property
    def stop(self) -> int:
        """The index after the last event of this chunk."""
        return self.start + len(self.events)

    def append(self, event: Event) -> None:
        """Add the next event of the run, and note which landmarks it is."""
        # Recording calls this very often, so it calls no helper and tries common events first.
        events, landmarks = self.events, self.landmarks
        if type(event) is Propagate:
            if not events or type(events[-1]) is not Propagate:
                landmarks["row"].append(self.start + len(events))
            events.append(event)
            return
        index = self.start + len(events)
        events.append(event)
        landmarks["row"].append(index)
        match event:
            case Decide():
                landmarks["decision"].append(index)
                landmarks["node"].append(index)
                landmarks["resumable"].append(index)
            case Conflict():
                landmarks["conflict"].append(index)
                landmarks["node"].append(index)
            case Backtrack():
                landmarks["line"].append(index)
                landmarks["node"].append(index)
                landmarks["resumable"].append(index)
                self._jumps.append(index)
            case Backjump() | Restart():
                landmarks["line"].append(index)
                landmarks["node"].append(index)
                self._jumps.append(index)
            case Learn() | Theory():
                landmarks["clause"].append(index)
            case Block():
                landmarks["clause"].append(index)
                landmarks["line"].append(index)
            case Model() | End():
                landmarks["node"].append(index)
                if event.model is not None:
                    landmarks["model"].append(index)
            case Propagate() | Pure() | Forget():
                pass
            case _:
                assert_never(event)

    def following(self) -> "EventChunk":
        """Return the empty chunk that comes after this full one."""
        return EventChunk(self.stop, self.trail_at(self.stop), decided=True)

    def trail_at(self, position: int) -> list[Assignment]:
        """Return the trail after `position` events of the run."""
        # The loop goes from the last jump to the first, so it can skip what a later jump undid.
        jumps = self._jumps[: bisect_left(self._jumps, position)]
        stop = position
        level: float = inf  # Assignments above this level were undone before `position`.
        after_jumps: list[Assignment] = []
        for jump in reversed(jumps):
            jump_level = self._jump_level(jump)
            if jump_level <= level:
                after_jumps[:0] = self._assignments(jump, stop, level)
                level = jump_level
            stop = jump
        kept = bisect_right(self._trail_before, level, key=attrgetter("level"))
        return self._trail_before[:kept] + self._assignments(self.start, stop, level) + after_jumps

    def _assignments(self, start: int, stop: int, level: float) -> list[Assignment]:
        """Return what the events from `start` to `stop` assign at `level` or below.

        Only the first of these events may be a jump.
        """
        if self._decided:
            first_decision = -1
        elif self.landmarks["decision"]:
            first_decision = self.landmarks["decision"][0]
        else:
            first_decision = stop
        added: list[Assignment] = []
        for index in range(start, stop):
            follow(added, self.events[index - self.start], index, decided=index > first_decision)
            if added and added[-1].level > level:
                added.pop()
                break
        return added

    def _jump_level(self, jump: int) -> int:
        level = undoes_to(self.events[jump - self.start])
        assert level is not None
        return level

    def lowest_jump_level(self) -> float:
        """Return the lowest level that an event goes back to, or infinity if none goes back."""
        return min(map(self._jump_level, self._jumps), default=inf)

    def jump_below(self, level: int, start: int) -> int | None:
        """Return the index of the first event from `start` on that goes back below `level`."""
        later = self._jumps[bisect_left(self._jumps, start) :]
        return next((jump for jump in later if self._jump_level(jump) < level), None)

    def decision_of(self, level: int, position: int) -> int:
        """Return the index of the decision that opened `level` of the trail at `position`."""
        decisions = self.landmarks["decision"]
        for index in reversed(decisions[: bisect_left(decisions, position)]):
            if level_after(self.events[index - self.start]) == level:
                return index
        trail = self._trail_before
        return trail[bisect_left(trail, level, key=attrgetter("level"))].at

    def levels(self, position: int) -> list[int]:
        """Return the level after each decision, backtrack and backjump, up to `position`."""
        nodes = self._events_of_kind("node", position)
        return [node.level for node in nodes if isinstance(node, (Decide, Backtrack, Backjump))]

    def learned_lengths(self, position: int) -> list[int]:
        """Return the length of each clause that is learned up to `position`."""
        additions = self._events_of_kind("clause", position)
        return [len(event.lits) for event in additions if isinstance(event, Learn)]

    def _events_of_kind(self, kind: Landmark, position: int) -> list[Event]:
        return [self.events[i - self.start] for i in self.landmarks[kind] if i < position]

    def pack(self) -> bytes:
        """Compress the chunk to two or three bytes an event."""
        # Most events are propagations. They are smaller and quicker to pack as three columns.
        propagations = [event for event in self.events if type(event) is Propagate]
        columns = (
            [event.lit for event in propagations],
            [event.level for event in propagations],
            [event.clause for event in propagations],
        )
        other_events = []
        for index in self.landmarks["row"]:
            event = self.events[index - self.start]
            if type(event) is not Propagate:
                other_events.append((index, *_FIELDS_AND_NAME[type(event)](event)))
        trail = list(map(tuple, self._trail_before))
        contents = (self.start, trail, self._decided, other_events, columns)
        return zlib.compress(marshal.dumps(contents, _MARSHAL_VERSION), _FASTEST_COMPRESSION)

    @classmethod
    def unpack(cls, packed: bytes) -> "EventChunk":
        """Return the chunk that `pack` compressed."""
        start, trail, decided, other_events, columns = marshal.loads(zlib.decompress(packed))
        chunk = cls(start, list(map(Assignment._make, trail)), decided)
        propagations = map(Propagate, *columns)
        for index, *fields, class_name in other_events:
            # Propagations fill the gap before this event.
            chunk._append_propagations(islice(propagations, index - chunk.stop))
            chunk.append(_CLASS_BY_NAME[class_name](*fields))
        chunk._append_propagations(propagations)
        return chunk

    def _append_propagations(self, propagations: Iterator[Propagate]) -> None:
        """Add consecutive propagations. Only the first one can be a landmark."""
        first = next(propagations, None)
        if first is not None:
            self.append(first)
            self.events.extend(propagations)
