"""A practice round: ask before showing, judge the answer, and let the run follow it."""

from dataclasses import dataclass, replace

from sattui.classroom.practice import question
from sattui.classroom.practice.question import Answers, Question, Quiz
from sattui.classroom.practice.question_order import QuestionOrder
from sattui.classroom.practice.student_run import StudentRun
from sattui.classroom.rules.mistake import Mistake, sentence
from sattui.explain.notation import Notation
from sattui.formula.cnf import Formula
from sattui.solver.options import Options
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.timeline.timeline import Timeline

__all__ = ["Feedback", "Practice", "Question", "Score"]

MOST_VARIABLES, MOST_CLAUSES = 100, 1000
TRIES = 3


@dataclass(frozen=True)
class Feedback:
    right: bool | None  # None: the answer could not be read, which costs nothing
    message: str  # styled


@dataclass
class Score:
    right: int = 0  # at the first try
    asked: int = 0


class Practice:
    def __init__(self, formula: Formula, options: Options, notation: Notation) -> None:
        _refuse_large(formula)
        notation = replace(notation, formula=formula)
        self._notation = notation
        self._run = StudentRun(notation, options)
        self._lesson = QuestionOrder(self._run, Answers(notation))
        self._quizzes = self._lesson.quizzes()
        self._quiz: Quiz | None = None
        self._wrong = 0  # answers to the open question
        self.scores = {skill: Score() for skill in _skills(options)}
        self._go_on("")

    @property
    def timeline(self) -> Timeline:
        """The run so far, at its present. Read it again after each answer."""
        return self._run.timeline

    @property
    def question(self) -> Question | None:
        return self._quiz.question if self._quiz else None

    def answer(self, text: str) -> Feedback:
        if not self._quiz:
            return Feedback(None, "The run is over.")
        try:
            if not (typed := question.tidied(text)):
                raise UsageError(f"type {self._quiz.question.example}")
            outcome = self._quiz.take(typed)
        except UsageError as error:
            return Feedback(None, sentence(self._notation.text(f"{error}.")))
        except Mistake as mistake:
            return self._try_again(self._quiz, mistake)
        self._count(self._quiz, right=True)
        return Feedback(True, self._go_on(outcome))

    def give_up(self) -> Feedback:
        if not self._quiz:
            return Feedback(None, "The run is over.")
        self._count(self._quiz, right=False)
        solution = self._quiz.solution
        outcome = self._quiz.take(solution)
        return Feedback(False, self._go_on(f"Answer: {self._notation.text(solution)}. {outcome}"))

    def _try_again(self, asked: Quiz, mistake: Mistake) -> Feedback:
        self._count(asked, right=False)
        self._wrong += 1
        if self._wrong == TRIES:
            return self.give_up()
        return Feedback(False, mistake.why if self._wrong == 1 else f"Hint: {asked.hint}")

    def _count(self, asked: Quiz, right: bool) -> None:
        if not self._wrong:
            self.scores[asked.question.skill].asked += 1
            self.scores[asked.question.skill].right += right

    def _go_on(self, message: str) -> str:
        self._quiz, self._wrong = next(self._quizzes, None), 0
        self._run.catch_up()
        news, self._lesson.news = self._lesson.news, []
        return " ".join([message, *dict.fromkeys(news)])


def _skills(options: Options) -> list[str]:
    asked = {
        question.NEXT_STEP: True,
        question.FORCED: options.propagates,
        question.WATCHES: options.watches,
        question.LEARNING: options.learns,
        question.GOING_BACK: True,
    }
    return [skill for skill in asked if asked[skill]]


def _refuse_large(formula: Formula) -> None:
    variables, clauses = len(formula.variables), len(formula.clauses)
    if variables > MOST_VARIABLES or clauses > MOST_CLAUSES:
        raise UsageError(
            f"{formula.source} has {plural(variables, 'variable')} and {plural(clauses, 'clause')}"
            f", and practice asks for every step: the most is {MOST_VARIABLES} and {MOST_CLAUSES:,}"
        )
