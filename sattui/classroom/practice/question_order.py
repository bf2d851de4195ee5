"""Which question comes when. This is the search loop again, with a student taking the steps."""

from collections.abc import Iterator
from itertools import count

from sattui.classroom.practice.conflict_questions import ConflictQuestions
from sattui.classroom.practice.question import Answers, Quiz
from sattui.classroom.practice.search_questions import SearchQuestions
from sattui.classroom.practice.student_run import StudentRun
from sattui.solver.events import Conflict, End, Forget, Model, Restart

# A question that was asked only when its answer changes would give that away, and one that was
# always asked would bore. So it is also asked this often while the answer stays the same.
EVERY = 3


class QuestionOrder:
    def __init__(self, run: StudentRun, answers: Answers) -> None:
        self._run, self._board = run, run.board
        self._search, self._conflict = (
            SearchQuestions(run, answers),
            ConflictQuestions(run, answers),
        )
        self._conflicts = count()
        self._in_a_row = 0  # literals forced since the last decision or conflict
        self._watch_asked = False  # since then
        self.news: list[str] = []  # what has happened without a question

    def quizzes(self) -> Iterator[Quiz]:
        """Each must be answered before the next is asked for."""
        board = self._board
        while not isinstance(latest := board.latest, End):
            if isinstance(latest, Model):
                self._block()
                continue
            yield from self._answer(latest.clause) if isinstance(latest, Conflict) else self._step()
            if board.trail and board.trail[-1].at == len(board.events) - 1:
                yield from self._move_watches()

    def _step(self) -> Iterator[Quiz]:
        false, units = self._board.urgent()
        if not (false or units):
            self._keep_house()
        if false or not units or self._in_a_row % EVERY == 0:
            yield self._search.next_step()
        if self._search.chosen == "u":
            self._in_a_row += 1
            yield self._search.forced()
            return
        self._in_a_row, self._watch_asked = 0, False
        if self._search.chosen == "c" and false:
            yield self._search.false_clause()

    def _answer(self, conflict: int) -> Iterator[Quiz]:
        final, algorithm = not self._board.blamed(conflict), self._board.options.algorithm
        if final or next(self._conflicts) % EVERY == 0:
            yield self._conflict.go_on_or_end(conflict)
        if not final:
            if algorithm == "cdcl":
                yield self._conflict.learned(conflict)
            jumps = algorithm in ("cdcl", "backjumping")
            yield self._conflict.level() if jumps else self._conflict.flip()

    def _move_watches(self) -> Iterator[Quiz]:
        """The student moves one watch for each level, and the others take the first free place."""
        watches = self._run.false_watches()
        if watches and not self._watch_asked:
            self._watch_asked = True
            yield self._search.watch(watches.pop(0))
        for watch in watches:
            if watch.places:
                self._run.move(watch, watch.places[0])

    def _keep_house(self) -> None:
        """Restarts and forgetting go by counters and activities, which are not the student's."""
        options = self._board.options
        if options.forget or options.restarts != "none":
            while isinstance(event := self._run.solvers_move(), Forget | Restart):
                self._run.let_solver_move()
                done = "restarts" if isinstance(event, Restart) else "forgets some clauses"
                self.news.append(f"Then the solver {done}.")

    def _block(self) -> None:
        judge = self._run.judge
        judge.block(tuple(self._board.false))
        judge.fail()
        blocking = judge.say.clause(len(self._board.clauses) - 1)
        self.news.append(f"To look for another, {blocking} blocks it, and is false.")
