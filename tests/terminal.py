"""A program on a pseudo-terminal, with pyte reading its screen."""

import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import sys
import termios
import time
from pathlib import Path

import pyte

SATTUI = str(Path(sys.executable).parent / "sattui")
LEFT, RIGHT, UP, DOWN = "\x1b[D", "\x1b[C", "\x1b[A", "\x1b[B"
ESC = "\x1b[27u"  # This form of the Esc key cannot be taken for Alt, whatever key comes next.
PATIENCE = 40  # seconds; only a failing test waits this long


class Screen(pyte.Screen):
    def report_device_status(self, *args, **kwargs):
        pass


class Terminal:
    def __init__(self, *command, size=(80, 24), env=None, cwd=None):
        self.master, slave = pty.openpty()
        self.screen = Screen(*size)
        self._stream = pyte.ByteStream(self.screen)
        self.written = b""
        self._parsed = 0
        self._set_size(size)
        self.modes_before = termios.tcgetattr(self.master)
        environment = {**os.environ, "TERM": "xterm-256color", "LC_ALL": "C.UTF-8"}
        for name in ("COLUMNS", "LINES", "COLORTERM", "SSH_CONNECTION"):
            environment.pop(name, None)
        environment.update(env or {})
        self.process = subprocess.Popen(
            [str(word) for word in command],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            cwd=cwd,
            env={name: value for name, value in environment.items() if value is not None},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(slave)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
        self.hang_up()

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
            self.master = None

    def _set_size(self, size):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", size[1], size[0], 0, 0))

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        self._set_size((columns, rows))

    def send(self, keys):
        os.write(self.master, keys if isinstance(keys, bytes) else keys.encode())

    def read(self, seconds):
        """What the program writes within `seconds`, as soon as there is any."""
        if not select.select([self.master], [], [], seconds)[0]:
            return b""
        try:
            data = os.read(self.master, 1 << 16)
        except OSError:  # the program has gone
            time.sleep(seconds)
            return b""
        self.written += data
        return data

    def settle(self, quiet=0.3):
        while self.read(quiet):
            pass

    @property
    def rows(self):
        # pyte knows nothing of the kitty keyboard protocol, and would print its tail.
        fresh = self.written[self._parsed :]
        for request in (b"\x1b[>25u", b"\x1b[=4;2u", b"\x1b[<u", b"\x1b[?2026$p", b"\x1b[?2048$p"):
            fresh = fresh.replace(request, b"")
        self._stream.feed(fresh)
        self._parsed = len(self.written)
        return self.screen.display

    @property
    def text(self):
        return "\n".join(self.rows)

    def until(self, holds, what=""):
        deadline = time.monotonic() + PATIENCE
        while not holds():
            assert time.monotonic() < deadline, f"waited in vain for {what!r}:\n{self.text}"
            self.read(0.05)

    def expect(self, *words):
        self.until(lambda: all(word in self.text for word in words), words)

    def press(self, keys, *words):
        self.send(keys)
        self.expect(*words)

    def wait(self):
        self.until(lambda: self.process.poll() is not None, "the end")
        self.settle(0.05)
        return self.process.returncode

    @property
    def is_restored(self):
        """Back on the normal screen, with the cursor shown, the mouse free and echo on."""
        return termios.tcgetattr(self.master) == self.modes_before and all(
            self.written.rfind(undo) > self.written.rfind(do)
            for do, undo in [
                (b"\x1b[?1049h", b"\x1b[?1049l"),
                (b"\x1b[?25l", b"\x1b[?25h"),
                (b"\x1b[?1000h", b"\x1b[?1000l"),
            ]
        )
