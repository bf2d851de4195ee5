"""The cache keeps recently used chunks unpacked, so that nearby events are quick to read."""

from collections import OrderedDict

from sattui.timeline.event_chunk import EventChunk

MOST_CHUNKS = 8
MOST_EVENTS = 150_000
FEWEST_CHUNKS = 2  # So many chunks stay, even if they hold more than MOST_EVENTS.


class ChunkCache:
    """Unpacked chunks by their numbers. The least recently used chunk is dropped first."""

    def __init__(self) -> None:
        self._chunks: OrderedDict[int, EventChunk] = OrderedDict()

    def get(self, number: int) -> EventChunk | None:
        chunk = self._chunks.get(number)
        if chunk is not None:
            self._chunks.move_to_end(number)
        return chunk

    def add(self, number: int, chunk: EventChunk) -> None:
        self._chunks[number] = chunk
        while self._is_too_large():
            self._chunks.popitem(last=False)

    def clear(self) -> None:
        self._chunks.clear()

    def _is_too_large(self) -> bool:
        if len(self._chunks) <= FEWEST_CHUNKS:
            return False
        events = sum(len(chunk.events) for chunk in self._chunks.values())
        return len(self._chunks) > MOST_CHUNKS or events > MOST_EVENTS
