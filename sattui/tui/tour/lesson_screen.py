"""The screen of one lesson. The lesson speaks at the top, and the stepper's panes are below it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region

from sattui.classroom.tour.lesson import STATUS_LINE, Lesson, Page
from sattui.classroom.tour.lesson_player import LessonPlayer
from sattui.classroom.tour.run_point import RunPoint
from sattui.explain.markup import BLANK, Line, key
from sattui.explain.notation import ALGORITHM_NAMES
from sattui.explain.panes.short_status import short_status
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.painter import Painter
from sattui.tui.run_screen import BAR_ROWS
from sattui.tui.screens.help import HelpScreen, Topic
from sattui.tui.screens.help_pages import key_lines
from sattui.tui.tour.free_stepper import FreeStepper
from sattui.tui.tour.lesson_box import LessonBox
from sattui.tui.tour.lesson_panes import LessonPanes
from sattui.tui.tour.spotlight import with_words_lit
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.canvas import LEAST_HEIGHT, LEAST_WIDTH, Bar, Canvas
from sattui.tui.widgets.pane_area import PaneArea

STEP_KEYS = {"space": "Space", "right": "Space"}  # As in the stepper, both take one step.
GO_ON_KEYS = ("enter", "space", "right")
HOW_IT_WORKS = (
    "Read the box at the top, and do what its last row says. The pane that the text is about has a"
    " heavy border. You get no grade, so a wrong key or answer is not a problem."
)
KEYS = [
    (key("Enter"), "Go on, or check the answer that you have typed"),
    (key("="), "Show the answer to this question"),
    (key("←"), "Go back a page, or take back the latest value or step"),
    (key("→"), "Skip a page that you have done before"),
    (key("Tab"), "Choose a pane, to scroll it with the arrow keys"),
    (key("s"), "On the last page: explore the formula, with all the keys of sattui"),
    (key("Esc"), "Leave the lesson"),
]


class Exits(NamedTuple):
    """What happens when a lesson is done or left. That depends on where it was opened."""

    on_done: Callable[[], None]
    go_on: Callable[[], None]
    go_on_words: str  # These words follow "Enter" on the last page.
    leave: Callable[[], None]
    leave_word: str


class LessonScreen(BaseScreen):
    """The screen passes the student's keys to a LessonPlayer, and shows the player's page."""

    def __init__(self, painter: Painter, lesson: Lesson, title: str, exits: Exits) -> None:
        super().__init__(painter)
        self.player = LessonPlayer(lesson)
        self._exits = exits
        self.open_run = OpenRun(self.player.point.timeline(), painter, lambda _: None, clock=False)
        self.status = Bar(painter, self._status, id="status")
        self.box = LessonBox(painter, self.player, title, exits.go_on_words)
        self._lesson_panes = LessonPanes(self.open_run)
        self.body = PaneArea(self.box, *self._lesson_panes.by_name.values(), id="body")
        self._displayed: tuple[Page, RunPoint] | None = None
        self._follow_player()

    def compose(self) -> ComposeResult:
        yield from (self.status, self.body, self.key_bar)

    def _status(self, cells: int) -> str:
        moment, hidden = self.open_run.moment, self.player.page.hidden
        words = [] if "algorithm" in hidden else [ALGORITHM_NAMES[moment.options.algorithm]]
        return short_status("Lesson", words, moment, cells, hidden)

    # Showing the page

    def _follow_player(self) -> None:
        """Bring the run and the panes to where the player is."""
        player = self.player
        page = player.page
        self.takes_text = player.question is not None
        if self._displayed and self._displayed[0] is page and self._displayed[1] is player.point:
            return
        self._displayed = page, player.point
        self.activate(None)
        self.box.field.clear()
        self.open_run.timeline = player.point.timeline()
        self.open_run.notation = page.notation
        self._lesson_panes.set_up(page)
        status_words = page.look.words if page.look and page.look.pane == STATUS_LINE else ()
        self.status.touch_up = partial(with_words_lit, status_words)
        if player.is_at_end:
            self._exits.on_done()

    def _arrange_panes(self) -> None:
        width, height = self.app.size
        width, height = max(width, LEAST_WIDTH), max(height, LEAST_HEIGHT)
        body = Region(0, 0, width, height - BAR_ROWS)
        top, rest = body.split_horizontal(self.box.write(width, height))
        places = self._lesson_panes.places(self.player.page, rest)
        self.panes = [*places, self.box]
        self.body.place(dict([(self.box, top), *places.items()]))

    def on_mount(self) -> None:
        self._arrange_panes()

    def on_resize(self, event: events.Resize) -> None:
        self.redraw_soon()

    def shown(self) -> list[Canvas]:
        return [self.status, *self.panes, self.key_bar]

    def redraw(self) -> None:
        self._arrange_panes()
        super().redraw()

    # Keys

    def keys(self) -> Keys:
        player = self.player
        if player.question:
            keys = [("Enter", "answer"), ("=", "show me")]
        elif player.keys_to_press:
            keys = [(player.keys_to_press[0], "go on")]
        else:
            keys = [("Enter", "go on")]
        keys.append(("←", "back"))
        if player.number < player.furthest:
            keys.append(("→", "skip"))
        return [*keys, ("Tab", "scroll"), ("?", "help"), ("Esc", self._exits.leave_word)]

    def paste(self, text: str) -> None:
        if self.player.question:
            self.box.field.insert(" ".join(text.split()))
            self.redraw_soon()

    def press(self, name: str) -> None:
        self.box.wrong_key = False
        super().press(name)
        self._follow_player()

    def act(self, name: str) -> BaseScreen | None:
        player, field = self.player, self.box.field
        if name == "escape" and (self.active or field.text):
            self.activate(None)
            field.clear()
        elif field.text and name != "enter":
            field.press(name)
        elif name == "escape" or (name == "q" and not player.question):
            self._exits.leave()
        elif name == "?":
            topic = Topic("Lesson", "how a lesson works", self._help_lines)
            return HelpScreen(self.painter, [topic], player.notation)
        elif name == "left":
            player.back()
        elif name == "right" and player.number < player.furthest:
            player.forward()
        elif name in ("up", "down", "pageup", "pagedown"):
            self.box.press(name)
        elif player.question:
            self._type(name)
        elif player.is_at_end and name == "s":
            return FreeStepper(player.point.timeline(), self.painter)
        else:
            self._go_on_with(name)
        return None

    def _help_lines(self) -> list[Line]:
        return [Line(HOW_IT_WORKS), BLANK, *key_lines(self.painter, KEYS)]

    def _type(self, name: str) -> None:
        field = self.box.field
        if name == "enter":
            self.player.answer(field.text)
            field.clear()
        elif name == "=":
            self.player.show_answer()
        elif name != "space":
            field.press(name)

    def _go_on_with(self, name: str) -> None:
        """Go on if this is the key that the page waits for."""
        player = self.player
        if keys := player.keys_to_press:
            if STEP_KEYS.get(name, name) == keys[0]:
                player.press_next_key()
            else:
                self.box.wrong_key = True
        elif player.is_at_end and name == "enter":
            self._exits.go_on()
        elif name in GO_ON_KEYS and not player.is_at_end:
            player.forward()
        else:
            self.box.wrong_key = True
