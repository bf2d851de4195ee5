"""This module runs an app on a real terminal, and copes with signals, hang-ups and bad bytes."""

import asyncio
import codecs
import gc
import os
import select
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

from sattui.tui.app import BaseApp


def run_on_terminal(app: BaseApp) -> int:
    """Run `app` until it ends, and return the exit status."""
    _ignore_bad_bytes()
    # A large formula is not garbage. If the garbage collector looked through it, keys would wait.
    gc.freeze()
    app.call_later(_listen_for_signals, app)
    app.run()
    app.save()
    return app.return_code or 0


def _listen_for_signals(app: BaseApp) -> None:
    """Make a signal end the app with the run saved. Its exit status is 128 plus the signal."""
    if sys.platform == "win32":
        return

    def hang_up(*_: object) -> None:
        # There is no terminal left to restore, and an orderly exit can spin on the closed one.
        try:
            app.save()
        finally:
            os._exit(128 + signal.SIGHUP)

    signal.signal(signal.SIGHUP, hang_up)
    loop = asyncio.get_running_loop()
    for number in (signal.SIGTERM, signal.SIGINT):
        loop.add_signal_handler(number, app.exit, None, 128 + number)
    _on_end_of_input(lambda: os.kill(os.getpid(), signal.SIGHUP))


def _on_end_of_input(action: Callable[[], None]) -> None:
    """Call `action` when the terminal closes.

    A closed terminal signals only the leader of its session, which may not pass the signal on.
    """

    def wait() -> None:
        poller = select.poll()
        poller.register(0, select.POLLHUP)
        if any(flags & select.POLLHUP for _, flags in poller.poll()):
            action()

    threading.Thread(target=wait, daemon=True).start()


def _ignore_bad_bytes() -> None:
    """Make Textual skip bytes that are not UTF-8. Otherwise one Latin-1 letter ends the app."""
    with suppress(ImportError):  # Windows has no such driver.
        from textual.drivers import linux_driver

        def lenient(encoding: str) -> Callable[[], codecs.IncrementalDecoder]:
            return lambda: _Lenient()

        linux_driver.getincrementaldecoder = lenient  # type: ignore[attr-defined,assignment]


class _Lenient(codecs.IncrementalDecoder):
    """A UTF-8 decoder that skips the bytes that it cannot read."""

    def __init__(self) -> None:
        super().__init__()
        self._decoder = codecs.getincrementaldecoder("utf-8")(errors="ignore")

    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        return self._decoder.decode(input, final)
