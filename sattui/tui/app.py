"""The app: it starts runs, hands keys to the screen on top, and keeps the run saved."""

from time import monotonic

from textual import events
from textual.app import App
from textual.timer import Timer

from sattui.explain.markup import mark
from sattui.solver.options import Options
from sattui.support.errors import InputError
from sattui.support.garbage_collection import collect_hidden
from sattui.support.strings import printable
from sattui.timeline.autosave import Autosave
from sattui.timeline.loader import OptionsFor
from sattui.timeline.timeline import Timeline
from sattui.tui.background_task import BackgroundTask
from sattui.tui.main_screen import MainScreen
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import BaseScreen

SAVE_AFTER = 1.0  # seconds from a change
STALE_AFTER = 0.3  # seconds that a repeat of a held key may wait before it is dropped


class BaseApp(App[None], inherit_bindings=False):
    CSS_PATH = "sattui.tcss"
    ENABLE_COMMAND_PALETTE = False  # ours is a Prompt, so that it too can be plain ASCII
    TITLE = "sattui"

    def __init__(self, display: DisplaySettings) -> None:
        super().__init__(ansi_color=True)
        self.painter = Painter(display)
        self.last_words = ""  # a warning that came too late for the screen
        self._last_key = ""

    async def on_event(self, event: events.Event) -> None:
        """Keys go straight to the top screen. Passed from widget to widget, those typed ahead on
        a slow link would be overtaken by a screen that opens, and reach the wrong one."""
        if isinstance(event, events.Key):
            self._hear(event)
        elif isinstance(event, events.Paste) and isinstance(self.screen, BaseScreen):
            self.screen.paste(event.text)
        else:
            await super().on_event(event)

    def _hear(self, event: events.Key) -> None:
        name = event.character if event.is_printable and event.key != "space" else event.key
        held = name == self._last_key and monotonic() - event.time > STALE_AFTER
        self._last_key = name or ""
        BackgroundTask.hush()
        if name in ("ctrl+c", "ctrl+q"):
            self.exit()
        elif name == "ctrl+z":
            self.action_suspend_process()
        elif name == "ctrl+l":
            self.screen.refresh(layout=True)
        elif name and isinstance(self.screen, BaseScreen) and (self.screen.takes_text or not held):
            self.screen.press(name)

    def replace_screens(self, screen: BaseScreen) -> None:
        while len(self.screen_stack) > 1:
            self.pop_screen()
        self.push_screen(screen)

    def save(self) -> None:
        """Keep whatever should outlast this process."""


class Stepper(BaseApp):
    def __init__(
        self,
        timeline: Timeline | None,
        display: DisplaySettings | None = None,
        remember: bool = True,
        clock: bool = True,
        message: str = "",
        options_for: OptionsFor = lambda formula: Options(),
    ) -> None:
        """With no timeline it opens on the picker, and what is picked runs under `options_for`.

        Without `remember` nothing is saved by itself. Without `clock` no time or memory is shown.
        """
        super().__init__(display or DisplaySettings())
        self._first, self._message, self._options_for = timeline, message, options_for
        self._remember, self._clock = remember, clock
        self.main: MainScreen | None = None
        self._autosave: Autosave | None = None
        self._save_timer: Timer | None = None
        self._saving_failed = False
        self._chosen = dict(self.painter.display.chosen)

    @property
    def busy(self) -> bool:
        """Whether a long step or another search is still running."""
        return any(worker.is_running or not worker.is_finished for worker in self.workers)

    def on_mount(self) -> None:
        if self._first:
            self.start(self._first, self._message)
            self._first = None
        else:
            from sattui.tui.screens.file_picker import FilePicker

            self.push_screen(FilePicker(self.painter, self._options_for, self.start, alone=True))

    def start(self, timeline: Timeline, message: str = "") -> None:
        self.save()
        if self.main:
            collect_hidden()  # the runs before the one that is now replaced
        open_run = OpenRun(timeline, self.painter, self.start, self._clock)
        self._autosave = None
        self.main = MainScreen(
            open_run, self._save_soon, self.main.side_name if self.main else None
        )
        self.main.greet(message)
        self.replace_screens(self.main)

    def _save_soon(self) -> None:
        if not (self._remember and self.main):
            return
        timeline = self.main.open_run.timeline
        # A run that was only opened must not displace the one that --resume would continue.
        if self._autosave is None and (timeline.position or timeline.breakpoints):
            self._autosave = Autosave(timeline)
        self._save_timer = self._save_timer or self.set_timer(SAVE_AFTER, self.save)

    def save(self) -> None:
        self._save_timer, display = None, self.painter.display
        if self._remember and display.chosen != self._chosen:
            self._chosen = dict(display.chosen)
            display.remember()
        try:
            if self._autosave:
                self._autosave.save()
        except InputError as error:
            self._warn_once(f"the run is not saved for --resume: {error}")

    def _warn_once(self, text: str) -> None:
        if not self._saving_failed and self.main:
            self._saving_failed = True
            if self.is_running:
                self.main.open_run.say(f"{mark('warning', 'warning:')} {printable(text)}")
            else:
                self.last_words = text
