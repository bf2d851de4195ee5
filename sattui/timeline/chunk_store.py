"""The packed pages and checkpoints of a run, kept within a budget.

Past the budget, checkpoints are thinned evenly and the oldest pages are let go. Either can be made
again by replay. The table of contents has an entry a page, and the pages of a very long run grow
with it, so the table grows only with the logarithm of the run's length.
"""

from bisect import bisect_right
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from statistics import fmean
from time import perf_counter

from sattui.solver.checkpoint import Checkpoint
from sattui.solver.state import State
from sattui.timeline.event_chunk import LANDMARKS, EventChunk, Landmark


@dataclass(frozen=True)
class Budget:
    page_seconds: float = 0.01  # of searching; about what a seek costs
    search_per_checkpoint: float = 4.0  # seconds of searching for each second of copying
    checkpoint_bytes: int = 60_000_000
    page_bytes: int = 20_000_000
    even_pages: int = 10_000  # after so many, each page is this share of the run before it


@dataclass(slots=True)
class Entry:
    start: int
    before: tuple[int, ...]  # how many of each landmark precede the page
    seconds: float  # of searching before the page
    checkpoint: Checkpoint | None = None
    opening: bytes = b""  # beside a checkpoint: the page packed before its first event
    packed: bytes = b""
    mean_level: float | None = None
    mean_learned: float | None = None

    def count(self, kind: Landmark) -> int:
        return self.before[LANDMARKS.index(kind)]

    @property
    def checkpoint_size(self) -> int:
        return self.checkpoint.size + len(self.opening) if self.checkpoint else 0


class ChunkStore:
    """The last entry is for the page that is being written."""

    def __init__(self, budget: Budget, entries: list[Entry] | None = None) -> None:
        self.budget = budget
        self.entries = entries or [Entry(0, (0,) * len(LANDMARKS), 0.0)]
        self._checkpoint_bytes = sum(entry.checkpoint_size for entry in self.entries)
        self._page_bytes = sum(len(entry.packed) for entry in self.entries)
        self._let_go = 0  # the pages before this one are not kept
        self._spacing = budget.page_seconds  # the least searching between two checkpoints
        self._checkpoint_due = 0.0

    def page_ends(self) -> float:
        """How many seconds into the search the page that is being written is full."""
        began = self.entries[-1].seconds
        return began + max(self.budget.page_seconds, began / self.budget.even_pages)

    def page_at(self, position: int) -> int:
        return bisect_right(self.entries, position, key=lambda entry: entry.start) - 1

    def page_with(self, kind: Landmark, nth: int) -> int:
        return bisect_right(self.entries, nth, key=lambda entry: entry.count(kind)) - 1

    def checkpoint_for(self, position: int) -> int:
        """The last page up to `position` with a checkpoint, or the first, which needs none."""
        number = self.page_at(position)
        while number and not self.entries[number].checkpoint:
            number -= 1
        return number

    def up_to(self, number: int) -> "ChunkStore":
        """A copy in which page `number` is still to be written."""
        entries = list(map(copy, self.entries[: number + 1]))
        entries[-1].packed = b""
        return ChunkStore(self.budget, entries)

    def file(self, full: EventChunk, following: EventChunk, seconds: float) -> None:
        """Put away a full page, `seconds` into the run."""
        entry = self.entries[-1]
        levels, lengths = full.levels(full.stop), full.learned_lengths(full.stop)
        entry.mean_level, entry.mean_learned = fmean(levels), fmean(lengths) if lengths else None
        entry.packed = full.pack()
        self._page_bytes += len(entry.packed)
        while self._page_bytes > self.budget.page_bytes:
            self._page_bytes -= len(self.entries[self._let_go].packed)
            self.entries[self._let_go].packed = b""
            self._let_go += 1

        before = tuple(entry.count(kind) + len(full.landmarks[kind]) for kind in LANDMARKS)
        self.entries.append(Entry(following.start, before, seconds))

    def checkpoint_if_due(self, page: EventChunk, state: State) -> Iterator[None]:
        """Give the new, empty `page` a checkpoint of `state`, a piece at each step."""
        entry, checkpoint = self.entries[-1], Checkpoint()
        if entry.seconds < self._checkpoint_due:
            return
        worth, began = 0.0, perf_counter()
        for _ in checkpoint.take(state):
            worth += (perf_counter() - began) * self.budget.search_per_checkpoint
            yield
            began = perf_counter()
        entry.checkpoint, entry.opening = checkpoint, page.pack()
        self._checkpoint_bytes += entry.checkpoint_size
        while self._checkpoint_bytes > self.budget.checkpoint_bytes:
            self._thin()
        self._checkpoint_due = entry.seconds + max(worth, self._spacing)

    def _thin(self) -> None:
        marked = [entry for entry in self.entries if entry.checkpoint]
        self._spacing = 1.25 * max(self._spacing, marked[-1].seconds / len(marked))
        last = 0.0
        for entry in marked:
            if entry.seconds - last >= self._spacing:
                last = entry.seconds
            else:
                self._checkpoint_bytes -= entry.checkpoint_size
                entry.checkpoint, entry.opening = None, b""
