"""Running an app on a real terminal, and surviving what happens to terminals."""

import asyncio
import codecs
import gc
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

from sattui.tui.app import BaseApp


def run_on_terminal(app: BaseApp) -> int:
    """Run `app` until it ends, and give the exit status."""
    _forgive_bad_bytes()
    gc.freeze()  # a large formula is no garbage, and looking through it would delay keys
    app.call_later(_listen_for_signals, app)
    app.run()
    app.save()
    return app.return_code or 0


def _listen_for_signals(app: BaseApp) -> None:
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
    """A closed terminal signals only the leader of its session, which may not pass that on."""
    import select
    import threading

    def wait() -> None:
        poller = select.poll()
        poller.register(0, select.POLLHUP)
        if any(flags & select.POLLHUP for _, flags in poller.poll()):
            action()

    threading.Thread(target=wait, daemon=True).start()


def _forgive_bad_bytes() -> None:
    """Textual decodes keys strictly, so one Latin-1 letter would end the app."""
    with suppress(ImportError):  # there is no such driver on Windows
        from textual.drivers import linux_driver

        def lenient(encoding: str) -> Callable[[], codecs.IncrementalDecoder]:
            return lambda: _Lenient()

        linux_driver.getincrementaldecoder = lenient  # type: ignore[attr-defined,assignment]


class _Lenient(codecs.IncrementalDecoder):
    def __init__(self) -> None:
        super().__init__()
        self._decoder = codecs.getincrementaldecoder("utf-8")(errors="ignore")

    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        return self._decoder.decode(input, final)
