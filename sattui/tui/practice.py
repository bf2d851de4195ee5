"""The practice app: a list of levels, the screen that asks the questions, and the score."""

from collections.abc import Callable, Sequence
from functools import partial

from sattui.classroom.practice.levels import Level
from sattui.classroom.practice.round import Practice
from sattui.explain.markup import BLANK, Line, key, mark, table
from sattui.support.errors import InputError, UsageError
from sattui.tui.app import BaseApp
from sattui.tui.practice_screen import PracticeScreen
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import Place
from sattui.tui.widgets.base_screen import BaseScreen, Keys, error_lines
from sattui.tui.widgets.menu import MenuPane
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen, text_screen

WELCOME = (
    "You take the solver's steps, and each one is checked. Choose a level. If its words are new to"
    f" you, {key('sattui tour')} teaches them."
)
# Such a function makes a round of a level, in which only the given skills are asked.
NewRound = Callable[[Level, Sequence[str]], Practice]


def score_lines(practice: Practice) -> list[Line]:
    """Return a table of the right answers for each skill."""
    rows = [
        (skill, f"{score.right} of {score.asked}")
        for skill, score in practice.scores.items()
        if score.asked
    ]
    if not rows:
        return [Line("No question was answered.")]
    return table(rows, to_the_right=[1])


class LevelList(SinglePaneScreen):
    """The first screen of practice, when no level was given."""

    DEFAULT_CLASSES = "alone"

    def __init__(
        self, painter: Painter, levels: Sequence[Level], start: Callable[[Level], None]
    ) -> None:
        self._levels = {str(number): level for number, level in enumerate(levels, 1)}
        self._start = start
        self._error: list[Line] = []
        rows = table((key(n), level.title, level.about) for n, level in self._levels.items())
        super().__init__(MenuPane(painter, "Practice", self._intro, lambda: rows))
        self.pane.cursor = Place(0, 0)

    def _intro(self) -> list[Line]:
        return [Line(WELCOME), *self._error, BLANK]

    def keys(self) -> Keys:
        return [("↑↓", "choose"), ("Enter", "start"), ("q", "quit")]

    def act(self, name: str) -> BaseScreen | None:
        if name in ("enter", "space") and self.pane.cursor:
            name = str(self.pane.cursor.line + 1)
        if name in self._levels:
            self._start(self._levels[name])
        elif name in ("q", "escape"):
            self.app.exit()
        return None

    def show_error(self, error: InputError | UsageError) -> None:
        self._error = list(map(Line, error_lines(error)))
        self.rewrite()


class PracticeApp(BaseApp):
    """The app that `sattui practice` opens."""

    def __init__(
        self,
        levels: Sequence[Level],
        new_round: NewRound,
        display: DisplaySettings,
        first: tuple[Level, Practice] | None = None,
    ) -> None:
        """Open on the round `first`. If there is none, let the student choose one of `levels`."""
        super().__init__(display)
        self._levels = levels
        self._new_round = new_round
        self._first = first
        self.practice: Practice | None = None

    def on_mount(self) -> None:
        if self._first:
            self._show_round(*self._first)
        else:
            self._show_levels()

    def _show_levels(self) -> None:
        self.replace_screens(LevelList(self.painter, self._levels, self._start_round))

    def _start_round(self, level: Level, only_skill: str | None = None) -> None:
        skills = [only_skill] if only_skill else level.skills
        self._show_round(level, self._new_round(level, skills), only_skill)

    def _show_round(self, level: Level, practice: Practice, only_skill: str | None = None) -> None:
        self.practice = practice
        score = partial(self._score_screen, level, practice)
        self.replace_screens(
            PracticeScreen(practice, self.painter, score, only_skill or level.title)
        )

    def _score_screen(self, level: Level, practice: Practice) -> BaseScreen:
        lines = [Line("Right at the first try:"), *score_lines(practice)]
        weakest = practice.weakest_skill
        if weakest:
            advice = f"Press {key('w')} for a round that asks only about that."
            lines += [BLANK, Line(f"Your weakest skill: {mark('mode', weakest)}. {advice}")]
        screen = text_screen(self.painter, f"Score: {level.title}", lines)
        if weakest:
            screen.offer("w", "weakest skill", partial(self._start_round, level, weakest))
        screen.offer("r", "another round", partial(self._start_round, level))
        if len(self._levels) > 1:
            screen.offer("l", "levels", self._show_levels)
        screen.offer("escape", "back", screen.close)
        screen.offer("q", "quit", self.exit)
        return screen
