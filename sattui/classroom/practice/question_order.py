"""Chooses which question comes next. This is the search loop, with a student taking the steps."""

from collections.abc import Iterator, Sequence

from sattui.classroom.practice.conflict_questions import ConflictQuestions
from sattui.classroom.practice.learning_questions import LearningQuestions
from sattui.classroom.practice.question import WATCHES, AnswerParser, Quiz
from sattui.classroom.practice.search_questions import CONFLICT, PROPAGATION, SearchQuestions
from sattui.classroom.practice.student_run import StudentRun
from sattui.solver.events import Conflict, End, Forget, Model, Restart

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
        self._conflict = ConflictQuestions(run, answers)
        self._conflicts_seen = 0
        # These two are reset at each decision and each conflict.
        self._forced_in_a_row = 0
        self._watch_asked = False
        # These sentences tell the student about steps that were taken without a question.
        self.news: list[str] = []

    def quizzes(self) -> Iterator[Quiz]:
        """Yield the questions. The caller must have each one answered before it takes the next."""
        for quiz in self._every_quiz():
            is_asked = quiz.question.skill in self._skills and not self._search.solver_finishes
            if is_asked:
                yield quiz
            else:
                quiz.check(quiz.solution)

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
        if false or not units or self._forced_in_a_row % ASK_EVERY == 0:
            yield self._search.next_step()
        if self._search.chosen == PROPAGATION:
            self._forced_in_a_row += 1
            yield self._search.forced()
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
        self._conflicts_seen += 1
        algorithm = self._student.options.algorithm
        if algorithm == "cdcl":
            yield from LearningQuestions(self._run, self._answers, conflict).quizzes(self._skills)
        if algorithm in ("cdcl", "backjumping"):
            yield self._conflict.level()
        else:
            yield self._conflict.flip()

    def _move_watches(self) -> Iterator[Quiz]:
        """Ask for one watch move at each level, or for all in a round that is only about them."""
        watches = self._run.false_watches()
        asks_for_all = list(self._skills) == [WATCHES]
        while watches and (asks_for_all or not self._watch_asked):
            self._watch_asked = True
            yield self._search.watch(watches.pop(0))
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
                self.news.append(f"Then the solver {done}.")

    def _block_model(self) -> None:
        """Add the clause that blocks the latest model, and the conflict that it causes."""
        checker = self._run.checker
        checker.block(tuple(self._student.false))
        checker.fail()
        blocking = self._run.clause_in_full(len(self._student.clauses) - 1)
        self.news.append(f"To look for another, {blocking} blocks it, and is false.")
