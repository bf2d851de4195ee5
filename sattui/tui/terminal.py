"""This module runs an app on a real terminal, and copes with signals and hang-ups."""

import asyncio
import gc
import os
import select
import signal
import sys
import threading
from collections.abc import Callable

from sattui.support.drafts import delete_drafts
from sattui.tui.app import BaseApp


def run_on_terminal(app: BaseApp) -> int:
    """Run `app` until it ends, and return the exit status."""
    if sys.platform != "win32":
        # Windows cannot import this driver, and keeps Textual's own.
        from sattui.tui.terminal_input.driver import TerminalDriver

        app.driver_class = TerminalDriver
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
            delete_drafts()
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
