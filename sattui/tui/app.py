"""The app. It starts runs, hands each key to the screen on top, and keeps the run saved."""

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
from sattui.tui.terminal_input.layouts import SWITCH_LAYOUT, is_not_latin, name_of
from sattui.tui.widgets.base_screen import BaseScreen

SAVE_AFTER = 1.0  # The run is saved this many seconds after a change.
STALE_AFTER = 0.3  # A repeat of a held key is dropped if it has waited this many seconds.


class BaseApp(App[None], inherit_bindings=False):
    """What the stepper and the practice app share: the painter and the handling of keys."""

    CSS_PATH = "sattui.tcss"
    # Our own command palette is a Prompt, because a Prompt can be drawn in plain ASCII.
    ENABLE_COMMAND_PALETTE = False
    TITLE = "sattui"

    def __init__(self, display: DisplaySettings) -> None:
        super().__init__(ansi_color=True)
        self.painter = Painter(display)
        self.last_words = ""  # This holds a warning that came after the screen had closed.
        self.main: MainScreen | None = None  # Only the stepper app has a main screen.
        self._last_key = ""

    @property
    def busy(self) -> bool:
        """Whether a long step or another search is still running."""
        return any(worker.is_running or not worker.is_finished for worker in self.workers)

    async def on_event(self, event: events.Event) -> None:
        """Send keys and pasted text straight to the top screen.

        Textual would pass them from widget to widget. On a slow link, a screen could open while
        keys that were typed ahead were still on their way, and they would reach the wrong screen.
        """
        if not isinstance(event, (events.Key, events.Paste)):
            await super().on_event(event)
            return
        # The key before this one may have opened a screen whose widgets are not built yet.
        while not self.screen._mounted_event.is_set():
            await self.screen._mounted_event.wait()
        if isinstance(event, events.Key):
            self._handle_key(event)
        elif isinstance(self.screen, BaseScreen):
            self.screen.show_notice("")
            self.screen.paste(event.text)

    def _handle_key(self, event: events.Key) -> None:
        screen = self.screen if isinstance(self.screen, BaseScreen) else None
        is_text = screen is not None and screen.takes_text
        name = name_of(event, is_text)
        is_stale_repeat = name == self._last_key and monotonic() - event.time > STALE_AFTER
        self._last_key = name
        BackgroundTask.pause_for_key()
        if name in ("ctrl+c", "ctrl+q"):
            self.exit()
        elif name == "ctrl+z":
            self.action_suspend_process()
        elif name == "ctrl+l":
            self.screen.refresh(layout=True)
        elif screen and is_not_latin(name) and not is_text:
            screen.show_notice(SWITCH_LAYOUT)
        elif screen and (is_text or not is_stale_repeat):
            screen.show_notice("")
            screen.press(name)

    def replace_screens(self, screen: BaseScreen) -> None:
        """Close every screen, and show `screen` in their place."""
        while len(self.screen_stack) > 1:
            self.pop_screen()
        self.push_screen(screen)

    def save(self) -> None:
        """Save whatever should last longer than this process. The base app has nothing to save."""


class Stepper(BaseApp):
    """The app that `sattui FILE` opens."""

    def __init__(
        self,
        timeline: Timeline | None,
        display: DisplaySettings | None = None,
        remember: bool = True,
        clock: bool = True,
        message: str = "",
        options_for: OptionsFor = lambda formula: Options(),
    ) -> None:
        """Open on `timeline`. If it is None, open on the file picker.

        A formula that is picked there runs under `options_for(formula)`. If `remember` is false,
        nothing is saved automatically. If `clock` is false, no time or memory is shown.
        """
        super().__init__(display or DisplaySettings())
        self._first = timeline
        self._message = message
        self._options_for = options_for
        self._remember = remember
        self._clock = clock
        self._autosave: Autosave | None = None
        self._save_timer: Timer | None = None
        self._saving_failed = False
        self._chosen = dict(self.painter.display.chosen)

    def on_mount(self) -> None:
        if self._first:
            self.start(self._first, self._message)
            self._first = None
        else:
            # Most runs start from a file, and their first frame should not wait for the picker.
            from sattui.tui.screens.file_picker import FilePicker

            picker = FilePicker(self.painter, self._options_for, self.start, self._tour, alone=True)
            self.push_screen(picker)

    def _tour(self) -> BaseScreen:
        # The first frame should not wait for the tour either.
        from sattui.tui.tour.lesson_list import LessonList

        return LessonList(self.painter)

    def start(self, timeline: Timeline, message: str = "") -> None:
        """Save the run that is open, and show `timeline` in its place."""
        self.save()
        side_name = None
        if self.main:
            side_name = self.main.side_name
            collect_hidden()  # This frees the runs that came before the one that is now replaced.
        open_run = OpenRun(timeline, self.painter, self.start, self._clock)
        open_run.tour = self._tour
        self._autosave = None
        self.main = MainScreen(open_run, self._save_soon, side_name)
        self.main.show_opening_message(message)
        self.replace_screens(self.main)

    def _save_soon(self) -> None:
        if not (self._remember and self.main):
            return
        timeline = self.main.open_run.timeline
        # A run that was only opened must not displace the one that --resume would continue.
        if self._autosave is None and (timeline.position or timeline.breakpoints):
            self._autosave = Autosave(timeline)
        if self._save_timer is None:
            self._save_timer = self.set_timer(SAVE_AFTER, self.save)

    def save(self) -> None:
        """Save the display settings if they have changed, and the run for --resume."""
        self._save_timer = None
        display = self.painter.display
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
                self.main.open_run.show_message(f"{mark('warning', 'warning:')} {printable(text)}")
            else:
                self.last_words = text
