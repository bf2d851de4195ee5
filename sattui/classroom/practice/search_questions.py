"""Practice questions up to a conflict: what is next, what is forced, what is watched."""

from sattui.classroom.practice.question import FORCED, NEXT_STEP, WATCHES, Answers, Question, Quiz
from sattui.classroom.practice.student_run import FalseWatch, StudentRun
from sattui.classroom.rules.mistake import Mistake, sentence
from sattui.explain.markup import key, plain
from sattui.solver.events import Decide
from sattui.support.errors import UsageError

MENU = {"d": "decision", "u": "unit propagation", "c": "conflict", "p": "pure literal", "s": "SAT"}
WORDS = {
    **{"decide": "d", "decision": "d", "unit": "u", "up": "u", "propagate": "u"},
    **{"propagation": "u", "conflict": "c", "fail": "c", "pure": "p", "sat": "s"},
}
STAYS = ("stay", "stays", "none", "nowhere")


class SearchQuestions:
    def __init__(self, run: StudentRun, answers: Answers) -> None:
        self._run, self._answers = run, answers
        self._judge, self._board, self._say = run.judge, run.board, run.judge.say
        self.chosen = ""  # the letter of the latest right answer to `next_step`

    def next_step(self) -> Quiz:
        board = self._board
        offered = {"u": board.options.propagates, "p": board.allows_pure}
        menu = {letter: name for letter, name in MENU.items() if offered.get(letter, True)}

        def take(text: str) -> str:
            word, _, rest = text.partition(" ")
            letter = WORDS.get(word.lower(), word.lower())
            if letter not in menu:
                raise UsageError(f"answer with one of the letters {', '.join(menu)}")
            named = rest and letter in "dp" and text.lower() != MENU[letter]
            outcome = self._take_step(letter, self._answers.literal(rest) if named else 0)
            self.chosen = letter
            return outcome

        choices = ", ".join(f"{key(letter)} {name}" for letter, name in menu.items())
        example = "a letter; to choose the decision, d and a literal"
        question = Question(NEXT_STEP, f"What happens next? {choices}", example)
        return Quiz(question, take, *self._hint_and_letter())

    def _hint_and_letter(self) -> tuple[str, str]:
        false, units = self._board.urgent()
        if false or units:
            clause = self._say.clause((false or list(units))[0])
            return f"Count the literals of {clause} that are not false.", "c" if false else "u"
        if self._board.theory_clause():
            return "Follow the equalities on the trail: can they all hold?", "c"
        hint = "No clause calls for a step. Does every variable have a value?"
        return hint, "d" if self._board.free_variables() else "s"

    def _take_step(self, letter: str, lit: int) -> str:
        board = self._board
        false, units = board.urgent()
        if letter == "u":
            if not units:
                why = "No clause is unit: none has one literal unassigned and all others false."
                raise Mistake("not forced", why)
            return "A clause is unit."
        if letter == "c":
            if false:
                return "A clause is false."
            if not (lits := board.theory_clause()):
                raise Mistake(
                    "not false", "There is no conflict: no clause has only false literals."
                )
            self._judge.theory(lits)
            self._judge.fail()
            return f"Equality implies {self._say.clause(len(board.clauses) - 1)}, which is false."
        if letter == "s":
            self._judge.sat()
            return "Every variable has a value and no clause is false: the trail is a model."
        return self._decide(lit) if letter == "d" else self._assign_pure(lit)

    def _decide(self, lit: int) -> str:
        board = self._board
        self._judge.require_calm("early decision", "No decision is made")
        if not (free := board.free_variables()):
            raise Mistake("early decision", "There is no variable left to decide.")
        if lit or not isinstance(self._run.solvers_move(), Decide):
            self._judge.decide(lit or free[0])
        else:
            self._run.let_solver_move()
        return f"The decision {self._say.lit(board.trail[-1].lit)} opens level {board.level}."

    def _assign_pure(self, lit: int) -> str:
        lits = (lit for variable in self._board.free_variables() for lit in (variable, -variable))
        if not (lit := lit or next(filter(self._board.is_pure, lits), 0)):
            why = "No literal is pure: none occurs without its negation in the unsatisfied clauses."
            raise Mistake("not pure", why)
        self._judge.pure(lit)
        return f"{self._say.lit(lit)} is pure: no unsatisfied clause holds its negation."

    def forced(self) -> Quiz:
        say = self._say
        number, unit = next(iter(self._board.urgent()[1].items()))

        def take(text: str) -> str:
            lit, clause = self._answers.forced(text)
            self._judge.force(lit, clause)
            return f"{sentence(say.clause(clause))} forces {say.lit(lit)}."

        prompt = "Which literal is forced, and by which clause?"
        question = Question(FORCED, prompt, "a literal, a space and a clause's number")
        hint = f"Look at {say.clause(number)}: which of its literals is not false?"
        return Quiz(question, take, hint, plain(f"{say.lit(unit)}^{say.number(number)}"))

    def false_clause(self) -> Quiz:
        board, say = self._board, self._say
        number = board.urgent()[0][0]

        def take(text: str) -> str:
            self._judge.fail(clause := self._answers.clause_number(text))
            return f"Every literal of {say.clause(clause)} is false."

        newest = [-entry.lit for entry in board.trail if -entry.lit in board.clauses[number]]
        hint = f"Try the clauses that hold {say.lit(newest[-1])}." if newest else "It is empty."
        question = Question(NEXT_STEP, "Which clause is false?", "a clause's number")
        return Quiz(question, take, hint, say.number(number))

    def watch(self, watch: FalseWatch) -> Quiz:
        say, clause = self._say, self._say.clause(watch.clause)
        lits = self._board.clauses[watch.clause]
        stay = next((word for word in STAYS if word not in self._board.formula.names.values()), "-")

        def take(text: str) -> str:
            if text.lower() == stay or (text.lower() in STAYS and stay == STAYS[0]):
                if watch.places:
                    raise Mistake("watch", "A false watch stays only if it has nowhere to go.")
                return f"Every unwatched literal of {clause} is false, so the watch stays."
            place = self._answers.literal(text)
            if place == watch.lit and not watch.places:
                return take(stay)
            if place not in watch.places:
                fault = "is the other watch" if place == watch.other else "is false"
                fault = fault if place in lits else "is not in this clause"
                raise Mistake("watch", f"{say.lit(place)} {fault}.")
            self._run.move(watch, place)
            return f"{sentence(clause)} now watches {say.listed((watch.other, place))}."

        prompt = f"The watch on {say.lit(watch.lit)} in {clause} is false. Where does it move?"
        question = Question(WATCHES, prompt, f"a literal, or {stay}", watch.clause)
        hint = f"It goes to an unwatched literal that is not false. With none, answer {stay}."
        return Quiz(question, take, hint, plain(say.lit(watch.places[0])) if watch.places else stay)
