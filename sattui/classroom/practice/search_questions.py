"""The practice questions up to a conflict: the next step, and forced literals."""

from collections.abc import Callable

from sattui.classroom.practice.question import (
    FORCED,
    NEXT_STEP,
    AnswerParser,
    Question,
    Quiz,
)
from sattui.classroom.practice.student_run import StudentRun
from sattui.classroom.rules.mistake import Mistake, sentence
from sattui.classroom.rules.step_checker import NO_FALSE_CLAUSE
from sattui.explain.markup import key, plain
from sattui.solver.events import Decide
from sattui.support.errors import UsageError

# The student names the next step by one of these letters, or by one of the words in WORDS.
DECISION = "d"
PROPAGATION = "u"
CONFLICT = "c"
PURE = "p"
SAT = "s"
MENU = {
    DECISION: "decision",
    PROPAGATION: "unit propagation",
    CONFLICT: "conflict",
    PURE: "pure literal",
    SAT: "SAT",
}
WORDS = {
    "decide": DECISION,
    "decision": DECISION,
    "unit": PROPAGATION,
    "up": PROPAGATION,
    "propagate": PROPAGATION,
    "propagation": PROPAGATION,
    "conflict": CONFLICT,
    "fail": CONFLICT,
    "pure": PURE,
    "sat": SAT,
}
SOLVER_GOES_ON = (
    "Every clause is satisfied, so the answer is SAT. You saw it sooner than the solver, which"
    " saves time by not testing this. It has now given values to the other variables."
)


def _can_read(read: Callable[[str], object], text: str) -> bool:
    try:
        read(text)
    except UsageError:
        return False
    return True


class SearchQuestions:
    """Builds each question for the current state of the run."""

    def __init__(self, run: StudentRun, answers: AnswerParser) -> None:
        self._run = run
        self._answers = answers
        self._checker = run.checker
        self._student = run.student
        self._phrases = run.checker.phrases
        self._notation = run.notation
        self._clause = run.clause_in_full
        self.chosen = ""  # This is the letter of the latest right answer to `next_step`.
        self.solver_finishes = False  # The student has said SAT, and the solver does the rest.

    def next_step(self) -> Quiz:
        """Ask which kind of step comes next."""
        menu = dict(MENU)
        if not (self._student.options.propagates or self._student.formula.assumptions):
            del menu[PROPAGATION]
        if not self._student.allows_pure:
            del menu[PURE]

        def check(text: str) -> str:
            word, _, rest = text.partition(" ")
            letter = WORDS.get(word.lower(), word.lower())
            if letter not in menu:
                raise UsageError(f"answer with one of the letters {', '.join(menu)}")
            lit = None
            # In the answer "pure literal", the second word is not the name of a literal.
            if rest and letter in (DECISION, PURE) and text.lower() != MENU[letter]:
                lit = self._answers.literal(rest)
            outcome = self._take_step(letter, lit)
            self.chosen = letter
            return outcome

        choices = ", ".join(f"{key(letter)} {name}" for letter, name in menu.items())
        example = f"a letter, or your own decision, as in d {self._answers.example_literal}"
        question = Question(NEXT_STEP, f"What happens next? {choices}", example)
        hint, solution = self._hint_and_letter()
        return Quiz(question, check, hint, solution, split=self._kind_and_step)

    def _kind_and_step(self, text: str) -> tuple[str, str] | None:
        """Split an answer that names the step itself, such as `x6 C0`, `u x6 C0` or `C3`."""
        answers, student = self._answers, self._student
        word, _, rest = text.partition(" ")
        letter = WORDS.get(word.lower(), word.lower())
        if letter == PROPAGATION and _can_read(answers.forced, rest):
            return PROPAGATION, rest
        if (
            letter == CONFLICT
            and student.false_clauses()
            and _can_read(answers.clause_number, rest)
        ):
            return CONFLICT, rest
        # A variable may have the name of a letter of the menu, as in `d C0`.
        may_be_a_literal = letter not in MENU or self._notation.is_clause_name(rest)
        if may_be_a_literal and student.options.propagates and _can_read(answers.forced, text):
            return PROPAGATION, text
        if letter not in MENU and self._notation.is_clause_name(text):
            return CONFLICT, text
        return None

    def _hint_and_letter(self) -> tuple[str, str]:
        """Return a hint for the next step, and the letter of one right answer."""
        student = self._student
        false, units = student.false_and_unit_clauses()
        if pending := [*false, *units]:
            hint = f"Count the literals of {self._clause(pending[0])} that are not false."
            return hint, CONFLICT if false else PROPAGATION
        theory = student.formula.theory
        if theory and student.theory_clause():
            return f"Follow the {theory.atoms_name} on the trail: can they all be true?", CONFLICT
        hint = "No clause is unit or false. Does every variable have a value?"
        return hint, SAT if student.may_say_sat else DECISION

    def _take_step(self, letter: str, lit: int | None) -> str:
        """Check the kind of step that the student chose, and say what happened."""
        if letter == DECISION:
            return self._decide(lit)
        if letter == PURE:
            return self._assign_pure(lit)
        if letter == CONFLICT:
            return self._find_conflict()
        if letter == SAT:
            return self._say_sat()
        if not self._student.unit_clauses():
            why = "No clause is unit: none has one literal unassigned and all others false."
            raise Mistake("not forced", why)
        return "A clause is unit."

    def _say_sat(self) -> str:
        student = self._student
        self._checker.require_no_conflict("wrong verdict", "The trail is not a model")
        if student.may_say_sat:
            self._checker.sat()
            return "Every clause is satisfied, so the trail is a model."
        for number in range(len(student.clauses)):
            if number not in student.unusable and not student.is_satisfied(number):
                clause = self._clause(number)
                why = f"SAT needs a true literal in every clause, and {clause} has none."
                raise Mistake("early verdict", why)
        self.solver_finishes = True
        return SOLVER_GOES_ON

    def _find_conflict(self) -> str:
        student = self._student
        if student.false_clauses():
            return "A clause is false."  # The next question asks which one.
        theory = student.formula.theory
        lits = student.theory_clause()
        if theory is None or not lits:
            raise Mistake("not false", NO_FALSE_CLAUSE)
        self._checker.theory(lits)
        self._checker.fail()
        clause = self._clause(len(student.clauses) - 1)
        return f"{sentence(theory.name)} implies {clause}, which is false."

    def _decide(self, lit: int | None) -> str:
        """Decide `lit`. If the student named no literal, the solver chooses one."""
        student = self._student
        self._checker.require_no_pending_step("early decision", "No decision is made")
        free = student.free_variables()
        if not free:
            raise Mistake("early decision", "There is no variable left to decide.")
        if lit is not None:
            self._checker.decide(lit)
        elif isinstance(self._run.solvers_move(), Decide):
            self._run.let_solver_move()
        else:
            self._checker.decide(free[0])
        decision = self._phrases.lit(student.trail[-1].lit)
        return f"The decision {decision} starts level {student.level}."

    def _assign_pure(self, lit: int | None) -> str:
        """Assign the pure literal `lit`, or the first one if the student named none."""
        if lit is None:
            lit = self._student.first_pure_literal()
        if lit is None:
            why = "No literal is pure: none occurs without its negation in the unsatisfied clauses."
            raise Mistake("not pure", why)
        self._checker.pure(lit)
        return f"{self._phrases.lit(lit)} is pure: no unsatisfied clause has its negation."

    def forced(self, opening: str) -> Quiz:
        """Ask which literal is forced, and by which clause. `opening` starts the prompt."""
        phrases = self._phrases
        number, unit = next(iter(self._student.unit_clauses().items()))

        def check(text: str) -> str:
            lit, clause = self._answers.forced(text)
            self._checker.force(lit, clause)
            return f"{self._clause(clause, starts_sentence=True)} forces {phrases.lit(lit)}."

        prompt = f"{opening}Which literal is forced, and by which clause?"
        example = f"{self._answers.example_literal} {self._answers.example_clause}"
        question = Question(FORCED, prompt, f"the literal and the clause, as in {example}")
        hint = f"Look at {self._clause(number)}: which of its literals is not false?"
        by = " by " if self._notation.textbook else "^"
        return Quiz(question, check, hint, plain(phrases.lit(unit) + by + phrases.number(number)))

    def false_clause(self) -> Quiz:
        """Ask which clause is false."""
        student, phrases = self._student, self._phrases
        number = student.false_clauses()[0]

        def check(text: str) -> str:
            clause = self._answers.clause_number(text)
            self._checker.fail(clause)
            return f"Every literal of {self._clause(clause)} is false."

        lits = student.clauses[number]
        if lits:
            newest = next(-entry.lit for entry in reversed(student.trail) if -entry.lit in lits)
            hint = f"Try the clauses that contain {phrases.lit(newest)}."
        else:
            hint = "It is empty."
        example = f"a clause, as in {self._answers.example_clause}"
        question = Question(NEXT_STEP, "Which clause is false?", example)
        return Quiz(question, check, hint, phrases.number(number))
