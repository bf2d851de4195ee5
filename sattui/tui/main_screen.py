"""The stepper's screen. It connects the key table to the open run, the playback and the panes."""

from collections.abc import Callable
from functools import partial

from textual.app import ComposeResult
from textual.geometry import Size

from sattui.explain.assumptions import who_is_to_blame
from sattui.explain.markup import key, mark
from sattui.explain.narration import narrate
from sattui.explain.pictures.answer.answer_picture import has_answer, has_model, rows_of_model
from sattui.explain.pictures.answer.board import board_size, board_width
from sattui.explain.pictures.graph.live_graph import cells_for_conflict
from sattui.explain.pictures.picture import Selection
from sattui.explain.verdict_narration import about_undone_choice
from sattui.support.garbage_collection import hidden_from_collector
from sattui.support.strings import plural
from sattui.tui.actions.context import Command
from sattui.tui.key_hints import stepping_keys
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.base import RunPane
from sattui.tui.panes.layout import Answer, Needs
from sattui.tui.panes.pictures import PicturePane, main_kind, second_kind
from sattui.tui.panes.side import SIDE_PANES, RunningPane
from sattui.tui.playback import Playback
from sattui.tui.run_screen import RunScreen
from sattui.tui.terminal_input.dragged_file import names_a_file
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.canvas import Canvas

IDLE_AFTER = 0.25  # So many seconds after a pause, the panes are painted and the user is reading.
SCROLL_KEYS = ("up", "down", "pageup", "pagedown", "home", "end")
ANSWER_SIZE = Size(40, 6)  # The answer would like this room, when it stands beside the tree.
LAST_KEYS = [("?", "help"), ("q", "quit")]


class MainScreen(RunScreen):
    """The screen on which the user steps through a run. It is the actions' `ActionContext`."""

    def __init__(self, open_run: OpenRun, on_change: Callable[[], None], side: str | None) -> None:
        super().__init__(open_run)
        self.side: RunPane | None = None
        self.side_name = side
        self.zoomed: str | None = None  # This kind of picture has the whole window.
        self._on_change = on_change
        self.playback = Playback(self, open_run, ask=self._ask_for_decision)
        self.trail.unfold_key = "z"
        self.running = RunningPane(open_run, "running")
        self.running.display = False
        self._has_said_paused = False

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
        refutation = open_run.refutation
        if refutation and refutation.formula.assumptions:
            sentence += " " + who_is_to_blame(open_run.notation, refutation.failed_assumptions)
        elif open_run.core:
            core = plural(len(open_run.core), "clause")
            sentence += f" It rests on {core}: press {key('A')} for the list."
        elif remark := about_undone_choice(open_run.moment, open_run.notation):
            sentence += f" {remark}"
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
        if self.active and not self.zoomed:
            return [*self.active.keys, ("Tab", "pane"), ("Esc", "leave"), ("?", "help")]
        keys = stepping_keys(self.open_run.moment, shows_visits=self.picture.kind == "watches")
        if not self.zoomed:
            return [*keys, *LAST_KEYS]
        if self.picture.cursor is not None:
            keys = [*self.picture.keys, *keys]
        return [*keys, ("?", "help"), ("Esc", "close")]

    def choose_pictures(self) -> Needs:
        open_run = self.open_run
        self.picture.offers_zoom = not self.zoomed
        self.picture.has_whole_window = bool(self.zoomed)
        if self.zoomed:
            self.picture.show(self.zoomed)
            return Needs(is_zoomed=True)
        main = main_kind(open_run, self.side_name)
        self.picture.show(main)
        self.second_picture.show(second_kind(open_run, main))
        beside = self._choose_beside(main)
        return Needs(
            has_second_picture=True,
            beside=beside,
            least_beside_cells=board_width(open_run.notation),
            picture_cells=cells_for_conflict(open_run.moment, open_run.notation)
            if beside and main == "graph"
            else 0,
            has_side_pane=self.side is not None,
            has_history=self.trail.has_history,
            answer=self._answer_needs(main),
        )

    def _answer_needs(self, main: str) -> Answer | None:
        moment, notation = self.open_run.moment, self.open_run.notation
        if not has_model(moment):
            return None
        pane = self.picture if main == "answer" else self.beside
        return Answer(pane.id or "", partial(rows_of_model, moment, notation))

    def _choose_beside(self, main: str) -> Size | None:
        """Choose what stands beside the main picture, and return the size that it would like."""
        if main in ("answer", "watches"):
            return None  # The answer has the board in it, and a visited clause needs the width.
        if has_answer(self.open_run.moment):
            self.beside.show("answer")
            return ANSWER_SIZE
        self.beside.show("board")
        size = board_size(self.open_run.notation)
        return Size(*size) if size else None

    def zoom(self, kind: str | None) -> None:
        """Give the whole window to a picture of this kind. None brings the other panes back."""
        self.zoomed = kind
        self.follow_again()

    def press(self, name: str) -> None:
        if self.running.display and self.playback.long_step.busy and name in ("tab", *SCROLL_KEYS):
            self.playback.pause()
            self.changed()
        if name in SCROLL_KEYS and not self.active:
            self.activate(self.picture if self.zoomed else self.clauses)
        if name in (",", ".") and not self.active:
            self.activate(self.picture)
        if name == self.trail.unfold_key and self.trail in self.panes:
            self.activate(self.trail)
        super().press(name)

    def act(self, name: str) -> BaseScreen | None:
        # The key table imports every other screen, and the first frame should not wait for them.
        from sattui.tui.key_table import BY_KEY

        if name not in BY_KEY:
            return None
        return self.run_command(BY_KEY[name])

    def paste(self, text: str) -> None:
        """Open a file that is dragged onto the window. Other text must never run as commands."""
        if names_a_file(text) and (picker := self.act("o")):
            self.app.push_screen(picker)
            picker.paste(text)
        else:
            self.show_notice("To open a pasted formula, press o and paste it there.")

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
        if busy or not self.running.display:
            self._has_said_paused = False
            self._show_running(busy)
        elif self._has_said_paused:
            with hidden_from_collector():
                self._show_running(False)
            self.set_timer(IDLE_AFTER, self._prepare_to_step)
        else:
            # Show "Paused" first, because rebuilding the solver's state can take a little while.
            # The next redraw brings the panes back, whoever asks for it.
            self._has_said_paused = True
            self._redraw_asked = False
            self.explanation.redraw()
            self.call_after_refresh(self.redraw_soon)

    def _prepare_to_step(self) -> None:
        """This only saves time. If it does not happen, the next step does the work."""
        with hidden_from_collector():
            self.open_run.timeline.prepare_to_step()

    def _show_running(self, running: bool) -> None:
        """Show the counters in place of the panes, or bring the panes back."""
        self.running.display = running
        self.body.display = not running
        self.playback.find_refutation()
        super().redraw()

    def arrange_panes(self) -> None:
        # Choosing pictures reads the moment, which would slow a long step down.
        if not self.running.display:
            super().arrange_panes()

    def shown(self) -> list[Canvas]:
        if self.running.display:
            return [self.status, self.running, self.explanation, self.key_bar]
        return super().shown()

    def selection(self) -> Selection:
        if isinstance(self.active, (RunPane, PicturePane)):
            return self.active.selection()
        return Selection()

    def show_side(self, name: str | None) -> None:
        """Open the side pane of this name in place of the open one. None only closes that one."""
        if self.side:
            self.all_panes.remove(self.side)
            self.side.remove()
        self.side_name = name
        self.side = SIDE_PANES[name](self.open_run, None) if name else None
        if self.side:
            self.side.add_class("side")
            self.all_panes.insert(self.all_panes.index(self.events), self.side)
            self.body.mount(self.side)
        self.arrange_panes()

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
