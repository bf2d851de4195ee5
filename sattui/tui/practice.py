"""The practice app shows the stepper's panes above a question, and the score at the end."""

from collections.abc import Callable

from sattui.classroom.practice.round import Practice
from sattui.explain.markup import BLANK, Line, faint, key, mark, table
from sattui.explain.panes.clauses import ClauseView
from sattui.explain.panes.legend import legend_lines
from sattui.tui.app import BaseApp
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.painter import Painter
from sattui.tui.run_screen import RunScreen
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.single_pane_screen import text_screen
from sattui.tui.widgets.text_field import TextField

VERDICTS = {True: mark("true", "✓ Right."), False: mark("conflict", "✗"), None: mark("mode", "?")}
HOW_TO = (
    f"Type each answer and press {key('Enter')}. Any legal answer is right, and the run follows it."
    " A wrong one gets the reason, then a hint, then the answer."
)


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


class PracticeScreen(RunScreen):
    """The screen that asks the questions of one round."""

    takes_text = True
    explanation_rows = 4

    def __init__(self, practice: Practice, painter: Painter, again: Callable[[], None]) -> None:
        super().__init__(OpenRun(practice.timeline, painter, lambda timeline: None, clock=False))
        self.practice = practice
        self._again = again
        self._field = TextField()
        self.open_run.clause_view = ClauseView(discreet=True)
        self.open_run.message = [faint(HOW_TO)]

    def explain(self) -> list[str]:
        question = self.practice.question
        if not question:
            return [*self.open_run.message, f"The run is over. {key('Enter')} shows your score."]
        typed = self._field.line(question.example)
        return [*self.open_run.message, question.prompt, typed.head + typed.body]

    def modes(self) -> list[str]:
        scores = self.practice.scores.values()
        right = sum(score.right for score in scores)
        asked = sum(score.asked for score in scores)
        return [f"{right}/{asked} right"]

    def keys(self) -> Keys:
        asking = [("Enter", "answer"), ("=", "show me")] if self.practice.question else []
        return [*asking, ("Tab", "scroll a pane"), ("?", "legend"), ("Esc", "score")]

    def paste(self, text: str) -> None:
        self._field.insert(" ".join(text.split()))
        self.redraw_soon()

    def act(self, name: str) -> BaseScreen | None:
        typing = bool(self._field.text)
        asking = self.practice.question is not None
        if name == "escape" and (self.active or typing):
            self._field.clear()
            self.follow_again()
        elif name == "escape":
            return self._score()
        elif name == "?" and not typing:
            lines = [Line(HOW_TO), BLANK, *legend_lines(self.open_run.notation)]
            return text_screen(self.painter, "Legend", lines)
        elif not asking:
            return self._score() if name == "enter" else None
        elif name == "enter":
            self._answer(self._field.text)
        elif name == "=" and not typing:
            self._answer(None)
        else:
            self._field.press(name)
        return None

    def _answer(self, text: str | None) -> None:
        """Mark `text` as the answer. None means that the student asks to see the answer."""
        practice, open_run = self.practice, self.open_run
        feedback = practice.give_up() if text is None else practice.answer(text)
        # An answer of several words that could not be read stays, so that it can be corrected.
        if feedback.right is not None or " " not in self._field.text:
            self._field.clear()
        open_run.timeline = practice.timeline
        open_run.message = [f"{VERDICTS[feedback.right]} {feedback.message}"]
        self.follow_again()
        if practice.question and practice.question.clause is not None:
            self.clauses.choose(practice.question.clause)

    def _score(self) -> BaseScreen:
        lines = [Line("Right at the first try:"), *score_lines(self.practice)]
        screen = text_screen(self.painter, "Score", lines)
        screen.offer("r", "another round", self._again)
        screen.offer("escape", "back", screen.close)
        screen.offer("q", "quit", self.app.exit)
        return screen


class PracticeApp(BaseApp):
    """The app that `sattui practice` opens. It calls `another` to make each further round."""

    def __init__(
        self, first: Practice, another: Callable[[], Practice], display: DisplaySettings
    ) -> None:
        super().__init__(display)
        self.practice = first
        self._another = another

    def on_mount(self) -> None:
        self.replace_screens(PracticeScreen(self.practice, self.painter, self._again))

    def _again(self) -> None:
        self.practice = self._another()
        self.on_mount()
