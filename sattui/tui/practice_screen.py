"""The practice screen shows the stepper's panes above a question."""

from sattui.classroom.practice.round import Feedback, Practice
from sattui.explain.markup import BLANK, Line, faint, key, mark
from sattui.explain.notation import ALGORITHM_NAMES
from sattui.explain.panes.clauses import ClauseView
from sattui.explain.panes.short_status import short_status
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.layout import Needs
from sattui.tui.panes.question_picture import QuestionPicture
from sattui.tui.rendering.painter import Painter
from sattui.tui.run_screen import BAR_ROWS, RunScreen
from sattui.tui.screens.help import HelpScreen, Topic
from sattui.tui.screens.help_pages import key_lines
from sattui.tui.widgets.base_screen import Action, BaseScreen, Keys
from sattui.tui.widgets.canvas import LEAST_WIDTH
from sattui.tui.widgets.text_field import TextField

TALL_WINDOW = 34  # From this height on, there is room for the clauses and the picture together.
EXPLANATION_SHARE = 0.45  # The style sheet gives the explanation at most this share of the rows.
MARGINS = 2
VERDICTS = {
    True: mark("true", "✓ Right."),
    False: mark("conflict", "✗ Not right."),
    None: mark("mode", "?"),
}
POINTER = mark("focus", "▶")
USUAL_ALGORITHMS = ("cdcl", "dpll")  # The name of the level says enough about these.
HOW_TO = (
    f"Type each answer and press {key('Enter')}. If several answers are right, you may choose."
    " A wrong one gets the reason, then a hint, then the answer."
)
KEYS = [
    (key("Enter"), "Check the answer that you have typed"),
    (key("="), "Show the answer, and go on"),
    (key("/"), "Change between the graph and the clauses, if only one of them fits"),
    (key("Tab"), "Choose a pane, to scroll it with the arrow keys"),
    (key("Esc"), "Show your score"),
]


class PracticeScreen(RunScreen):
    """The screen that asks the questions of one round."""

    takes_text = True
    explanation_rows = 4
    picture_class = QuestionPicture
    picture: QuestionPicture

    def __init__(self, practice: Practice, painter: Painter, score: Action, topic: str) -> None:
        """`score` returns the screen that shows the score. `topic` says what is practised."""
        super().__init__(OpenRun(practice.timeline, painter, lambda timeline: None, clock=False))
        self.practice = practice
        self._score = score
        self._topic = topic
        self._wants_clauses = False
        self._field = TextField()
        self.open_run.clause_view = ClauseView(discreet=True)
        self.clauses.screen_keeps_escape = True
        self.picture.is_discreet = True
        self.open_run.message = [faint(HOW_TO)]
        if practice.opening:
            self.open_run.message.append(practice.opening)

    def explain(self) -> list[str]:
        """If the rows are too few, the reply loses its end. The question is always whole."""
        question = self.practice.question
        if question:
            typed = self._field.line(question.example)
            task = self._rows([f"{POINTER} {question.prompt}", typed.head + typed.body])
        else:
            task = self._rows([f"{POINTER} Round done. {key('Enter')} shows your score."])
        spare = max(int((self.app.size.height - BAR_ROWS) * EXPLANATION_SHARE) - len(task), 1)
        reply = self._rows(self.open_run.message)
        if len(reply) > spare:
            reply = self._rows(self.open_run.message[:1])[:spare]
        return [*reply, *task]

    def _rows(self, texts: list[str]) -> list[str]:
        cells = max(self.app.size.width, LEAST_WIDTH) - MARGINS
        return [row.text for text in texts for row in self.painter.wrap(Line(text), cells)]

    def _status(self, cells: int) -> str:
        scores = self.practice.scores.values()
        right = sum(score.right for score in scores)
        asked = sum(score.asked for score in scores)
        moment = self.open_run.moment
        words = [mark("mode", f"{right}/{asked} right")]
        if moment.options.algorithm not in USUAL_ALGORITHMS:
            words.insert(0, ALGORITHM_NAMES[moment.options.algorithm])
        return short_status(f"Practice: {self._topic}", words, moment, cells)

    @property
    def _graph_replaces_clauses(self) -> bool:
        question = self.practice.question
        return bool(question and question.shows_graph) and self.app.size.height < TALL_WINDOW

    def choose_pictures(self) -> Needs:
        """In a low window, the graph takes the place of the clauses while a question needs it."""
        question = self.practice.question
        self.picture.show("graph" if self.open_run.timeline.options.learns else "tree")
        self.picture.cuts = question.cuts if question else None
        if self.app.size.height >= TALL_WINDOW:
            return Needs()
        shows_graph = self._graph_replaces_clauses and not self._wants_clauses
        return Needs(has_main_picture=shows_graph, has_lists=not shows_graph)

    def keys(self) -> Keys:
        asking = [("Enter", "answer"), ("=", "show me")] if self.practice.question else []
        if self._graph_replaces_clauses:
            asking.insert(1, ("/", "graph" if self._wants_clauses else "clauses"))
        return [*asking, ("Tab", "scroll"), ("?", "help, words"), ("Esc", "score")]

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
            topic = Topic("Practice", "how practice works", self._help_lines)
            return HelpScreen(self.painter, [topic], self.open_run.notation)
        elif not asking:
            return self._score() if name == "enter" else None
        elif name == "enter":
            feedback = self.practice.answer(self._field.text)
            self._show(VERDICTS[feedback.right], feedback)
        elif name == "=" and not typing:
            self._show("", self.practice.give_up())
        elif name == "/" and not typing:
            self._wants_clauses = self._graph_replaces_clauses and not self._wants_clauses
        else:
            self._field.press(name)
        return None

    def _help_lines(self) -> list[Line]:
        return [Line(HOW_TO), BLANK, *key_lines(self.painter, KEYS)]

    def _show(self, verdict: str, feedback: Feedback) -> None:
        """Show the reply to an answer, and the run as it stands after it."""
        practice, open_run = self.practice, self.open_run
        self._field.clear()
        if feedback.right or not verdict:
            self._wants_clauses = False
        open_run.timeline = practice.timeline
        reply = f"{verdict} {feedback.message}".strip() if feedback.message else ""
        open_run.message = [line for line in (reply, feedback.notes) if line]
        self.follow_again()
        if practice.question and practice.question.clause is not None:
            self.clauses.choose(practice.question.clause)
