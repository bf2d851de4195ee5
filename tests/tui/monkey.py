"""A monkey sends an app random keys, mouse reports, pastes and resizes, as a terminal's bytes."""

import asyncio
import random

from textual import events
from textual.geometry import Size

from sattui.tui.key_table import BY_KEY
from sattui.tui.terminal_input.decoder import Decoder

NAMED_KEYS = {
    "enter": "\r", "escape": "\x1b[27u", "space": " ", "tab": "\t", "shift+tab": "\x1b[Z",
    "up": "\x1b[A", "down": "\x1b[B", "right": "\x1b[C", "left": "\x1b[D", "home": "\x1b[H",
    "end": "\x1b[F", "pageup": "\x1b[5~", "pagedown": "\x1b[6~", "backspace": "\x7f",
    "delete": "\x1b[3~", "ctrl+p": "\x10", "ctrl+u": "\x15", "ctrl+w": "\x17", "f1": "\x1bOP",
}  # fmt: skip
LABELS = {"←": "left", "→": "right", "↑": "up", "↓": "down", "Esc": "escape"}
ODD_KEYS = [*",.<>=0-9вδ¬変", "\x1b[57441;2u", "\x1b[57412;129u", "\x1b]11;rgb:0/0/0\x07", "\x1br"]
# No text has a slash, so that whatever the monkey saves stays in the test's folder.
TEXTS = [
    "1", "-2", "0", "x3", "¬x1", "C2", "clause 3", "conflict 1", "9" * 30, "d", "u", "p | !q",
    "1 -2 0\n2 0\n", "", " ", "[b]\x01\x1b[31m", "変数", "x" * 400, "formula.cnf",
]  # fmt: skip
SIZES = [(1, 1), (3, 24), (80, 2), (59, 17), (60, 18), (60, 18), (61, 50), (80, 24), (130, 18)]


class Monkey:
    def __init__(self, app, seed):
        self.app = app
        self.random = random.Random(seed)
        self.seen = set()  # These are the classes of the screens that have had input.
        self._decoder = Decoder()
        app.exit = lambda *_, **__: None  # A key that quits must not end the test.

    async def send(self, text):
        print(type(self.app.screen).__name__, repr(text))  # pytest shows this after a crash.
        self.seen.add(type(self.app.screen))
        for event in self._decoder.decode(text.encode(errors="surrogateescape"), 0):
            await self.app.on_event(event)

    async def press(self, keys):
        for name in keys.split():
            await self.send(NAMED_KEYS.get(name, name))

    async def draw(self):
        """Let the app catch up, and paint all of its screen. Raise the error if it has crashed."""
        for _ in range(3):
            await asyncio.sleep(0.003)
        if self.app._exception:
            raise self.app._exception
        self.app.screen._compositor.render_strips()

    async def resize(self, size):
        print("resize", size)
        self.app.post_message(events.Resize(Size(*size), Size(*size)))
        # Textual tells the screen of a resize a little later.
        for _ in range(20):
            await asyncio.sleep(0.005)
            if self.app.screen.size == size:
                break
        await self.draw()

    def offered_keys(self):
        """Return the names of the keys that the key bar offers."""
        names = []
        for label, _ in self.app.screen.keys():  # noqa: SIM118 (A screen is no dictionary.)
            for word in list(label) if label[0] in LABELS else label.split():
                names.append(LABELS.get(word) or (word if len(word) == 1 else word.lower()))
        return [name for name in names if len(name) == 1 or name in NAMED_KEYS]

    async def act(self):
        """Do one random thing. Sometimes the next comes at once, as if it were typed ahead."""
        choose = self.random.choice
        kind = choose(["offered"] * 5 + ["named", "named", "command", "odd", "mouse", "mouse"]
                      + ["answer", "paste", "resize"])  # fmt: skip
        if kind == "mouse":
            await self.send(self._mouse_reports())
        elif kind == "resize":
            await self.resize(choose(SIZES))
        elif kind in ("answer", "paste"):
            await self.send(f"\x1b[200~{choose(TEXTS)}\x1b[201~" + "\r" * (kind == "answer"))
        elif kind == "odd":
            await self.send(choose(ODD_KEYS))
        else:
            names = {"offered": self.offered_keys(), "named": NAMED_KEYS, "command": BY_KEY}[kind]
            await self.press(choose(list(names) or ["enter"]))
        if self.random.random() < 0.6:
            await self.draw()

    def _mouse_reports(self):
        width, height = self.app.size
        x = self.random.choice([width, self.random.randint(1, width + 2)])
        y = self.random.randint(1, height + 1)
        click = f"\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m"
        drag = f"\x1b[<0;{x};{y}M\x1b[<32;{x};{y + 5}M\x1b[<0;{x};{y + 5}m"
        old_click = "".join(f"\x1b[M{button}{chr(32 + x % 95)}{chr(32 + y)}" for button in " #")
        wheel = f"\x1b[<{self.random.choice([64, 65, 66, 69])};{x};{y}M"
        return self.random.choice([click, click * 2, drag, old_click, wheel])
