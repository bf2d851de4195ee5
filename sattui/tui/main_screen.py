"""The stepper's screen. It connects the key table to the open run, the playback and the panes."""

from collections.abc import Callable

from textual.app import ComposeResult

from sattui.explain.markup import key, mark
from sattui.explain.narration import narrate
from sattui.support.garbage_collection import hidden_from_collector
from sattui.support.strings import plural
from sattui.tui.actions.context import Command
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.base import RunPane, Selection
from sattui.tui.panes.side import SIDE_PANES, RunningPane
from sattui.tui.playback import Playback
from sattui.tui.run_screen import RunScreen
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.canvas import Canvas

PAINT_TIME = 0.025  # Textual gets this many seconds to paint the word "Paused".
SCROLL_KEYS = ("up", "down", "pageup", "pagedown", "home", "end")
STEP_KEYS = [("d", "decision"), ("u", "unit prop"), ("c", "conflict"), ("e", "end")]
SHORT_STEP_KEYS = [("d", "decide"), ("u", "unit"), ("c", "conflict"), ("e", "end")]
LAST_KEYS = [("?", "help"), ("q", "quit")]


class MainScreen(RunScreen):
    """The screen on which the user steps through a run. It is the actions' `ActionContext`."""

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
        # A side pane that was open in the run before this one opens again.
        if self.side_name and not self.side:
            self.show_side(self.side_name)

    def explain(self) -> list[str]:
        open_run = self.open_run
        if self.running.display:
            if self.playback.long_step.busy:
                return [f"Searching. {key('Space')} pauses."]
            return ["Paused."]
        sentence = narrate(open_run.moment, open_run.notation)
        if open_run.core:
            sentence += f" It rests on the {plural(len(open_run.core), 'clause')} marked core."
        return [*open_run.message, sentence]

    def modes(self) -> list[str]:
        modes = []
        if self.playback.playing:
            modes.append(f"playing {self.open_run.display.pace:g}/s")
        if self.playback.manual:
            modes.append("manual")
        return modes

    def keys(self) -> Keys:
        if self.running.display:
            return [("Space", "pause"), *LAST_KEYS]
        if self.playback.playing:
            return [("p", "pause"), ("+", "faster"), ("-", "slower"), *LAST_KEYS]
        if self.active:
            return [*self.active.keys, ("Tab", "pane"), ("Esc", "leave"), ("?", "help")]
        more = [("Space", "event"), ("w", "watch"), ("i", "what if"), ("g", "graph"), ("t", "tree")]
        more += [("s", "settings"), ("o", "open"), ("Tab", "pane")]
        steps = STEP_KEYS if self.size.width >= self._full_bar_width else SHORT_STEP_KEYS
        return [*steps, ("←", "back"), ("a", "analysis"), *more, *LAST_KEYS]

    @property
    def _full_bar_width(self) -> int:
        """The width that the key bar needs for its longer labels."""
        if self.open_run.notation.ascii:
            return 83  # In ASCII, the key ← is spelled Left.
        return 80

    def press(self, name: str) -> None:
        if self.running.display and self.playback.long_step.busy and name in ("tab", *SCROLL_KEYS):
            self.playback.pause()
            self.changed()
        if name in SCROLL_KEYS and not self.active:
            self.activate(self.clauses)
        super().press(name)

    def act(self, name: str) -> BaseScreen | None:
        # The key table imports every other screen, and the first frame should not wait for them.
        from sattui.tui.key_table import BY_KEY

        if name not in BY_KEY:
            return None
        return self.run_command(BY_KEY[name])

    def run_command(self, command: Command) -> BaseScreen | None:
        was_running = self.playback.long_step.busy or self.playback.playing
        self.open_run.message = []
        try:
            if command.while_running != "leaves":
                self.playback.pause()
            if was_running and command.while_running == "pauses":
                return None
            return command.action(self)
        finally:
            self.changed()

    def screenshot(self) -> str:
        # Only an export needs this module, so the first frame does not wait for it.
        from sattui.tui.rendering.svg_screenshot import picture_of

        return picture_of(self)

    def quit(self) -> None:
        self.app.exit()

    def _ask_for_decision(self) -> None:
        # The actions import other screens, and the first frame should not wait for them.
        from sattui.tui.actions.what_if import decision_prompt

        self.app.push_screen(decision_prompt(self.open_run, self.open_run.timeline.position))

    def changed(self) -> None:
        self.running.invalidate()
        super().changed()
        self._on_change()

    def redraw(self) -> None:
        busy = self.playback.long_step.busy
        if self.running.display and not busy:
            # Show "Paused" first, because rebuilding the solver's state can take a little while.
            self.explanation.redraw()
            self.set_timer(PAINT_TIME, self._bring_panes_back)
            self._redraw_asked = False
        else:
            self._show_running(busy)

    def _bring_panes_back(self) -> None:
        with hidden_from_collector():
            self._show_running(self.playback.long_step.busy)

    def _show_running(self, running: bool) -> None:
        """Show the counters in place of the panes, or bring the panes back."""
        self.running.display = running
        self.body.display = not running
        self.playback.find_core()
        super().redraw()

    def shown(self) -> list[Canvas]:
        hidden = self.panes if self.running.display else [self.running]
        return [canvas for canvas in super().shown() if canvas not in hidden]

    def selection(self) -> Selection:
        return self.active.selection() if isinstance(self.active, RunPane) else Selection()

    def show_side(self, name: str | None) -> None:
        """Open the side pane of this name in place of the open one. None only closes that one."""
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

    def show_opening_message(self, message: str = "") -> None:
        """Show `message` above the first explanation, or if it is empty, the warnings and notes."""
        formula, text = self.open_run.timeline.formula, self.open_run.notation.text
        label = mark("warning", "warning:")
        remarks = [f"{label} {text(warning)}" for warning in self.open_run.warnings]
        remarks += map(text, formula.notes)
        if len(remarks) > 1:
            remarks = [f"{remarks[0]} ({key('!')} shows {len(remarks) - 1} more)"]
        if message:
            self.open_run.message = [text(line) for line in message.splitlines()]
        else:
            self.open_run.message = remarks
