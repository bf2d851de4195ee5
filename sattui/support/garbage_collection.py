"""Reading and searching make many objects and no cycles, so hunting for cycles is time lost."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_seldom() -> None:
    """At Python's own threshold, the hunts slow the start and every step."""
    gc.set_threshold(50_000)


@contextmanager
def collector_paused() -> Iterator[None]:
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def hidden_from_collector() -> Iterator[None]:
    """Later hunts skip all that is alive afterwards: a walk through a long run would stall keys."""
    gc.collect()  # quick, as it sees only what is newer than the last hiding
    with collector_paused():
        yield
        gc.freeze()


def collect_hidden() -> None:
    """One slow hunt, for what has become garbage since it was hidden."""
    gc.unfreeze()
    gc.collect()
    gc.freeze()
