"""The stepper's screen: it wires the table of commands to the session, the player and the panes."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from textual.app import ComposeResult

from sattui.explain.markup import key, mark
from sattui.explain.narration import narrate
from sattui.support.garbage_collection import hidden_from_collector
from sattui.support.strings import plural
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.base import RunPane, Selection
from sattui.tui.panes.side import SIDE_PANES, RunningPane
from sattui.tui.playback import Playback
from sattui.tui.run_screen import RunScreen
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.canvas import Canvas

if TYPE_CHECKING:
    from sattui.tui.key_table import Command

PAINT_TIME = 0.025  # seconds
SCROLL_KEYS = ("up", "down", "pageup", "pagedown", "home", "end")
STEP_KEYS = [("d", "decision"), ("u", "unit prop"), ("c", "conflict"), ("e", "end")]
SHORT_STEP_KEYS = [("d", "decide"), ("u", "unit"), ("c", "conflict"), ("e", "end")]
LAST_KEYS = [("?", "help"), ("q", "quit")]


class MainScreen(RunScreen):
    def __init__(self, open_run: OpenRun, on_change: Callable[[], None], side: str | None) -> None:
        super().__init__(open_run)
        self.side: RunPane | None = None
        self.side_name = side
        self._on_change = on_change
        self.playback = Playback(self, open_run, ask=self._ask_for_decision)
        self.running = RunningPane(open_run, "running")
        self.running.display = False

    def compose(self) -> ComposeResult:
        yield from (self.status, self.body, self.running, self.explanation, self.key_bar)

    def on_screen_resume(self) -> None:
        if self.side_name and not self.side:  # it was open in the run before this one
            self.show_side(self.side_name)

    def explain(self) -> list[str]:
        open_run = self.open_run
        if self.running.display:
            return [
                f"Searching. {key('Space')} pauses." if self.playback.travel.busy else "Paused."
            ]
        sentence = narrate(open_run.moment, open_run.notation)
        if open_run.core:
            sentence += f" It rests on the {plural(len(open_run.core), 'clause')} marked core."
        return [*open_run.message, sentence]

    def modes(self) -> list[str]:
        playing = f"playing {self.open_run.display.pace:g}/s"
        return [playing] * self.playback.playing + ["manual"] * self.playback.manual

    def keys(self) -> Keys:
        if self.running.display:
            return [("Space", "pause"), *LAST_KEYS]
        if self.playback.playing:
            return [("p", "pause"), ("+", "faster"), ("-", "slower"), *LAST_KEYS]
        if self.active:
            return [*self.active.keys, ("Tab", "pane"), ("Esc", "leave"), ("?", "help")]
        more = [("Space", "event"), ("w", "watch"), ("i", "what if"), ("g", "graph"), ("t", "tree")]
        more += [("s", "settings"), ("o", "open"), ("Tab", "pane")]
        steps = STEP_KEYS if self.size.width >= self._full_bar else SHORT_STEP_KEYS
        return [*steps, ("←", "back"), ("a", "analysis"), *more, *LAST_KEYS]

    @property
    def _full_bar(self) -> int:
        return 80 + 3 * self.open_run.notation.ascii  # where ← is spelled Left

    def press(self, name: str) -> None:
        if self.running.display and self.playback.travel.busy and name in ("tab", *SCROLL_KEYS):
            self.playback.pause()
            self.changed()
        if name in SCROLL_KEYS and not self.active:
            self.activate(self.clauses)
        super().press(name)

    def act(self, name: str) -> BaseScreen | None:
        from sattui.tui.key_table import BY_KEY  # and every other screen: not for the first frame

        return self.run(BY_KEY[name]) if name in BY_KEY else None

    def run(self, command: "Command") -> BaseScreen | None:
        playback = self.playback
        under_way = playback.travel.busy or playback.playing
        self.open_run.message = []
        try:
            if command.under_way != "leaves":
                playback.pause()
            return None if under_way and command.under_way == "pauses" else command.run(self)
        finally:
            self.changed()

    def _ask_for_decision(self) -> None:
        from sattui.tui.actions.what_if import decision_prompt

        self.app.push_screen(decision_prompt(self.open_run, self.open_run.timeline.position))

    def changed(self) -> None:
        self.running.invalidate()
        super().changed()
        self._on_change()

    def redraw(self) -> None:
        busy = self.playback.travel.busy
        if self.running.display and not busy:
            # Say "Paused" first: finding the moment again can take a little while.
            self.explanation.redraw()
            self.set_timer(PAINT_TIME, self._catch_up)
            self._redraw_asked = False
        else:
            self._show_running(busy)

    def _catch_up(self) -> None:
        with hidden_from_collector():
            self._show_running(self.playback.travel.busy)

    def _show_running(self, running: bool) -> None:
        self.running.display, self.body.display = running, not running
        self.playback.find_core()
        super().redraw()

    def shown(self) -> list[Canvas]:
        hidden = self.panes if self.running.display else [self.running]
        return [canvas for canvas in super().shown() if canvas not in hidden]

    def selection(self) -> Selection:
        return self.active.selection() if isinstance(self.active, RunPane) else Selection()

    def show_side(self, name: str | None) -> None:
        """Put this side pane in place of the one that is there."""
        if self.side:
            if self.active is self.side:
                self.activate(None)
            self.panes.remove(self.side)
            self._canvases.remove(self.side)
            self.side.remove()
        self.side_name = name
        self.side = SIDE_PANES[name](self.open_run, None) if name else None
        if self.side:
            self.side.add_class("side")
            self.panes.insert(2, self.side)
            self._canvases.append(self.side)
            self.right.mount(self.side, before=0)
        self.set_class(self.side is not None, "-with-side")

    def greet(self, message: str = "") -> None:
        """Put the file's warnings above the first explanation, where they block nothing."""
        formula, text = self.open_run.timeline.formula, self.open_run.notation.text
        remarks = [f"{mark('warning', 'warning:')} {text(w)}" for w in formula.warnings]
        remarks += map(text, formula.notes)
        if len(remarks) > 1:
            remarks = [f"{remarks[0]} ({key('!')} shows {len(remarks) - 1} more)"]
        self.open_run.message = [*map(text, message.splitlines())] or remarks
