"""The practice questions after a conflict: whether to go on, and how far to go back."""

from sattui.classroom.practice.question import (
    GOING_BACK,
    NEXT_STEP,
    AnswerParser,
    Question,
    Quiz,
)
from sattui.classroom.practice.student_run import StudentRun
from sattui.classroom.rules.conflict_checker import Jump
from sattui.explain.assumptions import under_assumptions
from sattui.explain.markup import key, listing, plain
from sattui.support.errors import UsageError

# These are the accepted answers to "What follows this conflict?"
ENDS = ("e", "end", "unsat")
GOES_ON = ("b", "back", "backtrack", "backjump", "l", "learn")


class ConflictQuestions:
    """Builds each question for the current conflict."""

    def __init__(self, run: StudentRun, answers: AnswerParser) -> None:
        self._conflict_checker = run.conflict_checker
        self._answers = answers
        self._student = run.student
        self._phrases = run.checker.phrases
        self._notation = run.notation
        self._clause = run.clause_in_full

    def go_on_or_end(self, conflict: int) -> Quiz:
        """Ask whether the search goes on after the conflict, or ends."""
        student = self._student
        if student.options.learns:
            letter, going_on = "l", "learn a clause"
        else:
            letter, going_on = "b", "go back"

        def check(text: str) -> str:
            if text.lower() in ENDS:
                self._conflict_checker.give_verdict(no_more_models=bool(student.models))
                verdict = "there are no more models" if student.models else "the formula is UNSAT"
                verdict += under_assumptions(student.formula)
                return f"No decision caused this conflict, so {verdict}."
            if text.lower() not in GOES_ON:
                raise UsageError(f"answer with {letter} or e")
            self._conflict_checker.require_decision()
            return "A decision can still be undone."

        prompt = f"What follows this conflict? {key(letter)} {going_on}, {key('e')} the search ends"
        hint = "The search goes on only if a decision led to the conflict."
        solution = letter if student.blamed(conflict) else "e"
        return Quiz(Question(NEXT_STEP, prompt, "a letter", conflict), check, hint, solution)

    def level(self) -> Quiz:
        """Ask which level the run jumps back to."""
        student, phrases = self._student, self._phrases
        (jump,) = self._conflict_checker.possible_jumps()

        def check(text: str) -> str:
            level = self._answers.level(text)
            return self._go_back(self._conflict_checker.jump_to(level))

        if student.options.learns:
            lits = student.clauses[jump.clause]
            facts = [f"{phrases.lit(lit)} is of level {student.level_of(lit)}" for lit in lits]
            hint = f"In the learned clause, {listing(facts)}."
        else:
            blamed = phrases.listed(entry.lit for entry in student.blamed(jump.clause))
            hint = f"The decisions to blame for this conflict are: {blamed}."
        prompt = "Which level does the solver jump back to?"
        if student.options.learns:
            prompt += f" It is the earliest level at which {self._clause(jump.clause)} is unit."
        example = "the number of a level"
        question = Question(GOING_BACK, prompt, example, jump.clause, student.options.learns)
        return Quiz(question, check, hint, str(jump.level))

    def flip(self) -> Quiz:
        """Ask which literal a backtrack assigns."""
        (jump,) = self._conflict_checker.possible_jumps()

        def check(text: str) -> str:
            lit = self._answers.literal(text)
            if lit != jump.lit:
                raise self._conflict_checker.wrong_literal(lit)
            return self._go_back(jump)

        example = f"a literal, as in {self._answers.example_literal}"
        prompt = "The solver goes back, and flips a decision. Which literal becomes true?"
        question = Question(GOING_BACK, prompt, example)
        hint = (
            f"Find the decision that started level {jump.level + 1}, and give it the other value."
        )
        return Quiz(question, check, hint, plain(self._phrases.lit(jump.lit)))

    def _go_back(self, jump: Jump) -> str:
        """Make the jump, and say what happened."""
        self._conflict_checker.go_back(jump)
        phrases = self._phrases
        if self._student.options.learns:
            outcome = f"{self._clause(jump.clause)} forces {phrases.lit(jump.lit)}"
        else:
            outcome = f"{phrases.lit(-jump.lit)} is flipped to {phrases.lit(jump.lit)}"
        return f"Back at level {jump.level}, {outcome}."
