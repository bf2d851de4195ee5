"""Textual's driver for Linux and macOS, with our decoder in place of its parser."""

import os
import select
from time import monotonic

from textual.drivers.linux_driver import LinuxDriver

from sattui.tui.terminal_input.decoder import Decoder

SECONDS_BETWEEN_LOOKS = 0.05  # The thread looks this often for a lone Esc, and for the app's end.
MOST_BYTES = 1 << 16
# A terminal that knows the kitty protocol then says where on the keyboard each key is.
REPORT_PLACES = "\x1b[=4;2u"


class TerminalDriver(LinuxDriver):
    def start_application_mode(self) -> None:
        super().start_application_mode()  # type: ignore[no-untyped-call]
        if self._writer_thread:
            self.write(REPORT_PLACES)

    def run_input_thread(self) -> None:
        decoder = Decoder(expects_lag="SSH_CONNECTION" in os.environ)
        while not self.exit_event.is_set():
            has_data, _, _ = select.select([self.fileno], [], [], SECONDS_BETWEEN_LOOKS)
            data = os.read(self.fileno, MOST_BYTES) if has_data else b""
            for event in decoder.decode(data, monotonic()):
                self.process_message(event)
