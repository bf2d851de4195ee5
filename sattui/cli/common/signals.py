"""This module lets a command clean up when it is told to end, or when its terminal closes."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from sattui.support.drafts import delete_drafts

# Windows has no SIGHUP.
ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class _Ended(SystemExit):
    """A signal has come. This is a SystemExit because asyncio would swallow other exceptions."""

    def __init__(self, number: int) -> None:
        super().__init__(128 + number)
        self.number = number


@contextmanager
def cleaning_up_on_signals() -> Iterator[None]:
    """If a signal comes, run every `finally` block, and then let the signal end the process."""
    # A signal that is ignored, as under nohup, must stay ignored.
    taken = [number for number in ENDING_SIGNALS if signal.getsignal(number) == signal.SIG_DFL]

    def handle_with(handler: object) -> None:
        for number in taken:
            with suppress(ValueError):  # Only the main thread may handle signals.
                signal.signal(number, handler)  # type: ignore[arg-type]

    def end(number: int, _: object) -> None:
        handle_with(signal.SIG_IGN)  # A closing terminal may send two signals.
        delete_drafts()
        raise _Ended(number)

    handle_with(end)
    try:
        yield
    except _Ended as ended:
        handle_with(signal.SIG_DFL)
        signal.raise_signal(ended.number)
        raise
    finally:
        handle_with(signal.SIG_DFL)
