"""Chooses which question comes next. This is the search loop, with a student taking the steps."""

from collections.abc import Iterator, Sequence

from sattui.classroom.practice.conflict_questions import ConflictQuestions
from sattui.classroom.practice.learning_questions import LearningQuestions
from sattui.classroom.practice.question import NEXT_STEP, AnswerParser, Quiz
from sattui.classroom.practice.search_questions import CONFLICT, PROPAGATION, SearchQuestions
from sattui.classroom.practice.solver_steps import steps_in_words
from sattui.classroom.practice.student_run import StudentRun
from sattui.classroom.practice.watch_questions import WatchQuestions
from sattui.solver.events import Conflict, End, Event, Forget, Model, Restart

# Asking "what happens next?" at every step would be boring. Asking it only when the answer
# changes would give the answer away. So it is also asked every third time in between.
ASK_EVERY = 3


class QuestionOrder:
    """Produces the questions of one run, in the order of the algorithm."""

    def __init__(self, run: StudentRun, answers: AnswerParser, skills: Sequence[str]) -> None:
        self._run = run
        self._answers = answers
        self._skills = skills
        self._student = run.student
        self._search = SearchQuestions(run, answers)
        self._watches = WatchQuestions(run, answers)
        self._conflict = ConflictQuestions(run, answers)
        self._conflicts_seen = 0
        # These two are reset at each decision and each conflict.
        self._forced_in_a_row = 0
        self._watch_asked = False
        # These sentences tell the student about steps that were taken without a question.
        self._news: list[str] = []
        self._untold: list[Event] = []  # The solver took these steps, and no sentence has them yet.

    def quizzes(self) -> Iterator[Quiz]:
        """Yield the questions. The caller must have each one answered before it takes the next."""
        for quiz in self._every_quiz():
            if self._search.solver_finishes:
                quiz.check(quiz.solution)  # The reply to the student's SAT has told of this.
            elif quiz.question.skill in self._skills:
                yield quiz
            else:
                before = len(self._student.events)
                quiz.check(quiz.solution)
                self._untold += self._student.events[before:]

    def take_news(self) -> list[str]:
        """Return the sentences about what the solver has done since the last call."""
        self._tell("")
        news, self._news = self._news, []
        return [sentence for sentence in dict.fromkeys(news) if sentence]

    def _tell(self, sentence: str) -> None:
        self._news += [steps_in_words(self._untold, self._run.notation), sentence]
        self._untold = []

    def _every_quiz(self) -> Iterator[Quiz]:
        student = self._student
        while not isinstance(student.latest, End):
            if isinstance(student.latest, Model | Conflict):
                self._search.solver_finishes = False
            if isinstance(student.latest, Model):
                self._block_model()
                continue
            if isinstance(student.latest, Conflict):
                yield from self._after_conflict(student.latest.clause)
            else:
                yield from self._search_step()
            just_assigned = student.trail and student.trail[-1].at == len(student.events) - 1
            if just_assigned:
                yield from self._move_watches()

    def _search_step(self) -> Iterator[Quiz]:
        """Ask which kind of step comes next, and then for its literal or clause."""
        false, units = self._student.false_and_unit_clauses()
        if not false and not units:
            self._restart_and_forget()
        asks_for_the_kind = bool(false) or not units or self._forced_in_a_row % ASK_EVERY == 0
        if asks_for_the_kind:
            yield self._search.next_step()
        if self._search.chosen == PROPAGATION:
            # A student who was not asked what comes next must be told.
            opening = "Another clause is unit. " if self._forced_in_a_row else "A clause is unit. "
            was_asked = asks_for_the_kind and NEXT_STEP in self._skills
            self._forced_in_a_row += 1
            yield self._search.forced("" if was_asked else opening)
            return
        self._forced_in_a_row = 0
        self._watch_asked = False
        if self._search.chosen == CONFLICT and false:
            yield self._search.false_clause()

    def _after_conflict(self, conflict: int) -> Iterator[Quiz]:
        """Ask whether the search goes on, what it learns, and how far it goes back."""
        if not self._student.blamed(conflict):
            yield self._conflict.go_on_or_end(conflict)
            return
        if self._conflicts_seen % ASK_EVERY == 0:
            yield self._conflict.go_on_or_end(conflict)
        elif NEXT_STEP in self._skills:
            self._tell("The search goes on.")
        self._conflicts_seen += 1
        algorithm = self._student.options.algorithm
        if algorithm == "cdcl":
            yield from LearningQuestions(self._run, self._answers, conflict).quizzes(self._skills)
        if algorithm in ("cdcl", "backjumping"):
            yield self._conflict.level()
        else:
            yield self._conflict.flip()

    def _move_watches(self) -> Iterator[Quiz]:
        """Ask for every watch move. A round that asks for every step has just one at each level."""
        watches = self._run.false_watches()
        asks_for_all = NEXT_STEP not in self._skills
        while watches and (asks_for_all or not self._watch_asked):
            self._watch_asked = True
            yield self._watches.watch(watches.pop(0))
        for watch in watches:
            if watch.places:
                self._run.move(watch, watch.places[0])

    def _restart_and_forget(self) -> None:
        """Let the solver restart and forget, since a student cannot see its counters."""
        options = self._student.options
        if options.forget or options.restarts != "none":
            while isinstance(event := self._run.solvers_move(), Forget | Restart):
                self._run.let_solver_move()
                done = "restarts" if isinstance(event, Restart) else "forgets some clauses"
                self._tell(f"Then the solver {done}.")

    def _block_model(self) -> None:
        """Add the clause that blocks the latest model, and the conflict that it causes."""
        checker = self._run.checker
        checker.block(tuple(self._student.false))
        checker.fail()
        blocking = self._run.clause_in_full(len(self._student.clauses) - 1)
        self._tell(f"To look for another model, the solver adds {blocking}, which is false now.")
