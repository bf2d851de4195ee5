"""A practice round: ask for each step, check the answer, and let the run follow it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sattui.classroom.practice import question
from sattui.classroom.practice.question import AnswerParser, Question, Quiz
from sattui.classroom.practice.question_order import QuestionOrder
from sattui.classroom.practice.student_run import StudentRun
from sattui.classroom.practice.term_notes import TermNotes
from sattui.classroom.rules.mistake import Mistake, sentence
from sattui.explain.notation import Notation
from sattui.formula.cnf import Formula
from sattui.solver.options import Options
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.timeline.timeline import Timeline

__all__ = ["Feedback", "Practice", "Question", "Score"]

MOST_VARIABLES = 100
MOST_CLAUSES = 1000
TRIES = 3  # Wrong answers get the reason, then a hint, and then the solution.


@dataclass(frozen=True)
class Feedback:
    """The reply to one answer."""

    right: bool | None  # None means that the answer could not be read. That is not a try.
    message: str  # The message may contain markup.
    notes: str = ""  # These sentences explain the terms that the message is the first to use.


@dataclass
class Score:
    """How many questions on one skill were asked, and how many were right at the first try."""

    right: int = 0
    asked: int = 0


class Practice:
    """One round of questions on one formula. It knows nothing of the screen."""

    def __init__(
        self,
        formula: Formula,
        options: Options,
        notation: Notation,
        skills: Sequence[str] = question.EVERY_STEP,
    ) -> None:
        """The solver takes the steps that belong to none of `skills`."""
        _refuse_large(formula)
        notation = replace(notation, formula=formula)
        self._notation = notation
        self._run = StudentRun(notation, options)
        self._order = QuestionOrder(self._run, AnswerParser(notation), skills)
        self._notes = TermNotes()
        self._quizzes = self._order.quizzes()
        self._quiz: Quiz | None = None
        self._wrong = 0  # This counts the wrong answers to the current question.
        self.scores = {skill: Score() for skill in skills if _has_skill(options, skill)}
        self.opening = self._go_on("")  # This tells of the steps before the first question.

    @property
    def timeline(self) -> Timeline:
        """This is the run so far. An answer may replace it, so read it again after each one."""
        return self._run.timeline

    @property
    def question(self) -> Question | None:
        return self._quiz.question if self._quiz else None

    @property
    def weakest_skill(self) -> str | None:
        """The skill with the lowest share of right answers. It is None if none was wrong."""
        weak = {skill: score for skill, score in self.scores.items() if score.right < score.asked}
        return min(weak, key=lambda skill: weak[skill].right / weak[skill].asked, default=None)

    def answer(self, text: str) -> Feedback:
        """Check a typed answer. If it is right, go on to the next question."""
        return self._with_notes(self._judge(text))

    def give_up(self) -> Feedback:
        """Show the solution, and go on to the next question."""
        return self._with_notes(self._show_solution())

    def _with_notes(self, feedback: Feedback) -> Feedback:
        return replace(feedback, notes=self._notes.for_text(feedback.message))

    def _judge(self, text: str) -> Feedback:
        if not self._quiz:
            return Feedback(None, "The round is over.")
        try:
            typed = question.normalise_answer(text)
            if not typed and self._quiz.may_be_passed:
                return Feedback(None, self._go_on(""))
            if not typed:
                raise UsageError(f"type {self._quiz.question.example}")
            if answers := self._quiz.split(typed):
                return self._judge_both(*answers)
            outcome = self._quiz.check(typed)
        except UsageError as error:
            return Feedback(None, sentence(self._notation.text(f"{error}.")))
        except Mistake as mistake:
            return self._try_again(self._quiz, mistake)
        self._record_try(self._quiz, right=True)
        return Feedback(True, self._go_on(outcome))

    def _judge_both(self, kind_of_step: str, step: str) -> Feedback:
        """Judge the kind of step, and then the step itself, if the round asks for that."""
        events = len(self._run.student.events)
        feedback = self._judge(kind_of_step)
        is_still_open = feedback.right and len(self._run.student.events) == events
        return self._judge(step) if is_still_open else feedback

    def _show_solution(self) -> Feedback:
        if not self._quiz:
            return Feedback(None, "The round is over.")
        self._record_try(self._quiz, right=False)
        solution = self._quiz.solution
        outcome = self._quiz.check(solution)
        message = f"Answer: {self._notation.text(solution)}. {outcome}"
        return Feedback(False, self._go_on(message))

    def _try_again(self, asked: Quiz, mistake: Mistake) -> Feedback:
        self._record_try(asked, right=False)
        self._wrong += 1
        if self._wrong == TRIES:
            return self._show_solution()
        return Feedback(False, mistake.why if self._wrong == 1 else f"Hint: {asked.hint}")

    def _record_try(self, asked: Quiz, right: bool) -> None:
        """Update the score. Only the first try at a question counts."""
        if self._wrong > 0:
            return
        score = self.scores[asked.question.skill]
        score.asked += 1
        if right:
            score.right += 1

    def _go_on(self, message: str) -> str:
        """Go on to the next question. Return `message`, and what happened on the way there."""
        self._quiz = next(self._quizzes, None)
        self._wrong = 0
        self._run.update_timeline()
        return " ".join([message, *self._order.take_news()]).strip()


def _has_skill(options: Options, skill: str) -> bool:
    """Tell whether a run under these options has any step that needs `skill`."""
    if skill in (question.FIRST_UIP, question.LEARNING, question.RESOLUTION):
        return options.learns
    if skill == question.WATCHES:
        return options.watches
    return skill != question.FORCED or options.propagates


def _refuse_large(formula: Formula) -> None:
    variables, clauses = len(formula.variables), len(formula.clauses)
    if variables > MOST_VARIABLES or clauses > MOST_CLAUSES:
        raise UsageError(
            f"{formula.source} has {plural(variables, 'variable')} and {plural(clauses, 'clause')}"
            f", and practice asks for every step: the most is {MOST_VARIABLES} and {MOST_CLAUSES:,}"
        )
