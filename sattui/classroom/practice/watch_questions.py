"""The practice question about where a false watch moves."""

from sattui.classroom.practice.question import WATCHES, AnswerParser, Question, Quiz
from sattui.classroom.practice.student_run import FalseWatch, StudentRun
from sattui.classroom.rules.mistake import Mistake
from sattui.explain.markup import plain

# Each of these words says that a watch does not move.
STAYS = ("stay", "stays", "none", "nowhere")


class WatchQuestions:
    """Builds the question for each watch that has become false."""

    def __init__(self, run: StudentRun, answers: AnswerParser) -> None:
        self._run = run
        self._answers = answers
        self._student = run.student
        self._phrases = run.checker.phrases
        self._clause = run.clause_in_full

    def watch(self, watch: FalseWatch) -> Quiz:
        """Ask where a false watch moves."""
        phrases = self._phrases
        clause = self._clause(watch.clause, starts_sentence=True)
        stay_words = self._stay_words()
        stay = stay_words[0]

        def check(text: str) -> str:
            if text.lower() in stay_words:
                return self._keep_watch(watch)
            return self._move_watch(watch, self._answers.literal(text))

        prompt = (
            f"{clause} watches {phrases.listed((watch.lit, watch.other))}."
            f" Where does the false watch {phrases.lit(watch.lit)} move?"
        )
        example = f"a literal, as in {self._answers.example_literal}, or {stay}"
        question = Question(WATCHES, prompt, example, watch.clause)
        hint = f"Find a literal that is not watched and not false. If there is none, type {stay}."
        solution = plain(phrases.lit(watch.places[0])) if watch.places else stay
        return Quiz(question, check, hint, solution)

    def _stay_words(self) -> tuple[str, ...]:
        """Return the answers that keep a watch. If a variable is named stay, there is only one."""
        names = self._student.formula.names.values()
        if STAYS[0] not in names:
            return STAYS
        return (next((word for word in STAYS if word not in names), "-"),)

    def _keep_watch(self, watch: FalseWatch) -> str:
        if watch.places:
            raise Mistake(
                "watch",
                "This watch can move: the clause has an unwatched literal that is not false.",
            )
        clause = self._clause(watch.clause)
        return f"Every unwatched literal of {clause} is false, so the watch stays."

    def _move_watch(self, watch: FalseWatch, place: int) -> str:
        phrases = self._phrases
        if place in watch.places:
            self._run.move(watch, place)
            clause = self._clause(watch.clause, starts_sentence=True)
            return f"{clause} now watches {phrases.listed((watch.other, place))}."
        if place == watch.lit and not watch.places:
            return self._keep_watch(watch)
        if place not in self._student.clauses[watch.clause]:
            fault = "is not in this clause"
        elif place == watch.other:
            fault = "is the other watch already"
        else:
            fault = "is false"
        raise Mistake("watch", f"{phrases.lit(place)} {fault}.")
