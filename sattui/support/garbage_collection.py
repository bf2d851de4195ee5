"""This module keeps Python's garbage collector from wasting time.

The collector only looks for objects that refer to each other in a cycle. Reading and solving make
many objects but no cycles, so the collector would find nothing there.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_NEW_OBJECTS_PER_COLLECTION = 50_000


def collect_seldom() -> None:
    """Make collections rare. At Python's own rate, they slow down start-up and every step."""
    gc.set_threshold(_NEW_OBJECTS_PER_COLLECTION)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Turn the garbage collector off while the `with` block runs."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def hidden_from_collector() -> Iterator[None]:
    """Freeze all objects that exist after the `with` block, so that collections skip them.

    A collection that visited every object of a long run would delay the answer to a key.
    """
    gc.collect()  # This collection is quick, because it skips the objects that are frozen already.
    with collector_paused():
        yield
        gc.freeze()


def collect_hidden() -> None:
    """Unfreeze all objects, run a slow, full garbage collection, then freeze the survivors."""
    gc.unfreeze()
    gc.collect()
    gc.freeze()
