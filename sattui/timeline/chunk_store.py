"""The store keeps the packed chunks and the checkpoints of a run within a memory budget.

When the budget is used up, the store drops the oldest chunks, and drops checkpoints evenly over
the run. A replay can make both again. The store has one entry for each chunk. The chunks of a very
long run grow with the run, so the number of entries grows only with the logarithm of its length.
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

# Each time that checkpoints are dropped, the time between the others grows by this factor.
SPACING_GROWTH = 1.25


@dataclass(frozen=True)
class Budget:
    """The time and the memory that the record of one run may use."""

    # A chunk holds this much searching. A seek costs about as much, because it replays one chunk.
    chunk_seconds: float = 0.01
    # The solver searches for this many seconds for each second that it spends on checkpoints.
    search_per_checkpoint: float = 4.0
    checkpoint_bytes: int = 60_000_000
    chunk_bytes: int = 20_000_000
    # So many chunks take `chunk_seconds` each. A later one takes the time so far divided by this.
    equal_chunks: int = 10_000


@dataclass(slots=True)
class ChunkEntry:
    """What the store knows about one chunk, even after it has dropped the chunk's events."""

    start: int  # This is the index of the chunk's first event.
    counts_before: tuple[int, ...]  # It counts each of the LANDMARKS before the chunk.
    seconds: float  # The search took this long before the chunk.
    checkpoint: Checkpoint | None = None
    packed_empty: bytes = b""  # With a checkpoint, this is the chunk before its first event.
    packed: bytes = b""
    lowest_jump_level: float = 0  # No event of the chunk goes back below this level.
    mean_level: float | None = None
    mean_learned_length: float | None = None

    def count_before(self, kind: Landmark) -> int:
        return self.counts_before[LANDMARKS.index(kind)]

    @property
    def checkpoint_size(self) -> int:
        if self.checkpoint is None:
            return 0
        return self.checkpoint.size + len(self.packed_empty)


class ChunkStore:
    """The entries of a run's chunks. The last entry is for the chunk that is being recorded."""

    def __init__(self, budget: Budget, entries: list[ChunkEntry] | None = None) -> None:
        self.budget = budget
        self.entries = entries or [ChunkEntry(0, (0,) * len(LANDMARKS), 0.0)]
        self._checkpoint_bytes = sum(entry.checkpoint_size for entry in self.entries)
        self._chunk_bytes = sum(len(entry.packed) for entry in self.entries)
        self._oldest_kept = 0  # The chunks before this one have been dropped.
        self._spacing = budget.chunk_seconds  # Checkpoints are at least so many seconds apart.
        self._checkpoint_due = 0.0

    def chunk_full_at(self) -> float:
        """Return the search time, in seconds, at which the chunk being recorded is full."""
        began = self.entries[-1].seconds
        return began + max(self.budget.chunk_seconds, began / self.budget.equal_chunks)

    def chunk_at(self, position: int) -> int:
        """Return the number of the chunk that holds `position`."""
        return bisect_right(self.entries, position, key=lambda entry: entry.start) - 1

    def chunk_with(self, kind: Landmark, nth: int) -> int:
        """Return the number of the chunk that holds the `nth` landmark of this kind."""
        return bisect_right(self.entries, nth, key=lambda entry: entry.count_before(kind)) - 1

    def checkpoint_for(self, position: int) -> int:
        """Return the number of the last chunk up to `position` that has a checkpoint.

        If there is none, return 0. The first chunk starts from the formula and needs no checkpoint.
        """
        number = self.chunk_at(position)
        while number > 0 and not self.entries[number].checkpoint:
            number -= 1
        return number

    def copy_up_to(self, number: int) -> "ChunkStore":
        """Return a copy of the store in which chunk `number` is still to be recorded."""
        entries = list(map(copy, self.entries[: number + 1]))
        entries[-1].packed = b""
        entries[-1].lowest_jump_level = 0
        return ChunkStore(self.budget, entries)

    def add(self, full: EventChunk, following: EventChunk, seconds: float) -> None:
        """Pack the `full` chunk, and start an entry for the `following` one at `seconds`."""
        entry = self.entries[-1]
        entry.lowest_jump_level = full.lowest_jump_level()
        entry.mean_level = fmean(full.levels(full.stop))
        lengths = full.learned_lengths(full.stop)
        entry.mean_learned_length = fmean(lengths) if lengths else None
        entry.packed = full.pack()
        self._chunk_bytes += len(entry.packed)
        while self._chunk_bytes > self.budget.chunk_bytes:
            self._drop_oldest_chunk()

        counts = tuple(entry.count_before(kind) + len(full.landmarks[kind]) for kind in LANDMARKS)
        self.entries.append(ChunkEntry(following.start, counts, seconds))

    def _drop_oldest_chunk(self) -> None:
        oldest = self.entries[self._oldest_kept]
        self._chunk_bytes -= len(oldest.packed)
        oldest.packed = b""
        self._oldest_kept += 1

    def checkpoint_if_due(self, chunk: EventChunk, state: State) -> Iterator[None]:
        """Give the new, empty `chunk` a checkpoint of `state`, if it is time for one.

        Each step of this generator copies one piece, so a large state does not block the screen.
        """
        entry = self.entries[-1]
        if entry.seconds < self._checkpoint_due:
            return
        earlier = self.entries[self.checkpoint_for(entry.start)].checkpoint
        checkpoint = Checkpoint()
        copying_seconds = 0.0
        began = perf_counter()
        for _ in checkpoint.take(state, earlier):
            copying_seconds += perf_counter() - began
            yield
            began = perf_counter()
        entry.checkpoint = checkpoint
        entry.packed_empty = chunk.pack()
        self._checkpoint_bytes += entry.checkpoint_size
        while self._checkpoint_bytes > self.budget.checkpoint_bytes:
            self._drop_some_checkpoints()
        search_seconds = copying_seconds * self.budget.search_per_checkpoint
        self._checkpoint_due = entry.seconds + max(search_seconds, self._spacing)

    def _drop_some_checkpoints(self) -> None:
        """Widen the spacing, and drop each checkpoint that is too near the one before it."""
        with_checkpoint = [entry for entry in self.entries if entry.checkpoint]
        mean_spacing = with_checkpoint[-1].seconds / len(with_checkpoint)
        self._spacing = SPACING_GROWTH * max(self._spacing, mean_spacing)
        last_kept = 0.0
        for entry in with_checkpoint:
            if entry.seconds - last_kept >= self._spacing:
                last_kept = entry.seconds
            else:
                self._checkpoint_bytes -= entry.checkpoint_size
                entry.checkpoint = None
                entry.packed_empty = b""
