"""This module makes Ctrl+C and other stop signals wait while a short, delicate job is done."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

# Windows has no SIGHUP.
STOP_SIGNALS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]


@contextmanager
def stop_signals_delayed() -> Iterator[None]:
    """Run the handler of a stop signal after the block, and not in the middle of it."""
    # Python runs handlers in the main thread only, so they cannot interrupt any other thread.
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    # The signals are noted, and not blocked, because a new program would inherit the blocking.
    arrived: list[int] = []
    handlers_before = {}
    try:
        for stop in STOP_SIGNALS:
            if callable(signal.getsignal(stop)):
                handlers_before[stop] = signal.signal(stop, lambda sent, _: arrived.append(sent))
        yield
    finally:
        for stop, handler in handlers_before.items():
            signal.signal(stop, handler)
        for stop in arrived:
            signal.raise_signal(stop)
