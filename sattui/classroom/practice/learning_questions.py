"""The practice questions about what CDCL learns: the first UIP, the clause, and its resolutions."""

from collections.abc import Iterable, Iterator, Sequence

from sattui.classroom.practice.question import (
    FIRST_UIP,
    LEARNING,
    RESOLUTION,
    AnswerParser,
    Question,
    Quiz,
)
from sattui.classroom.practice.student_run import StudentRun
from sattui.classroom.practice.uip_question import uip_quiz
from sattui.classroom.rules.learned_clause_checker import SCHEME_RULES, first_derivation
from sattui.classroom.rules.mistake import Mistake
from sattui.explain.markup import key, listing, plain
from sattui.explain.pictures.graph.conflict_picture import CutChoice
from sattui.solver.events import Learn

STOP = "stop"


class LearningQuestions:
    """Builds the questions about the conflict at which the run stands."""

    def __init__(self, run: StudentRun, answers: AnswerParser, conflict: int) -> None:
        self._run = run
        self._answers = answers
        self._conflict = conflict
        self._student = run.student
        self._phrases = run.checker.phrases
        self._written = run.notation.disjunction
        self._scheme = run.student.options.learn
        self._derivation = first_derivation(run.student)
        self._resolutions = self._derivation.resolutions
        # The clause so far is one of these. The index is the number of resolutions made.
        self._clauses = [self._derivation.start, *(step.resolvent for step in self._resolutions)]
        self._step = 0

    def quizzes(self, skills: Sequence[str]) -> Iterator[Quiz]:
        """Yield questions until the clause is learned."""
        if FIRST_UIP in skills and self._scheme in ("1uip", "2uip"):
            yield uip_quiz(self._run, self._answers, self._conflict)
        if LEARNING in skills or RESOLUTION not in skills:
            yield self._whole_clause()
        while not self._is_learned:
            yield self._pivot_or_stop()
            if not self._is_learned:
                yield self._resolvent()

    @property
    def _is_learned(self) -> bool:
        return isinstance(self._student.latest, Learn)

    def _learn(self, lits: Sequence[int]) -> str:
        """Learn the clause, and return its name with its literals."""
        self._run.conflict_checker.learn(lits)
        return self._run.clause_in_full(len(self._student.clauses) - 1)

    def _of_this_level(self, lits: Iterable[int]) -> list[int]:
        return [lit for lit in lits if self._student.level_of(lit) == self._student.level]

    # The whole clause at once

    def _whole_clause(self) -> Quiz:
        phrases, options = self._phrases, self._student.options

        def check(text: str) -> str:
            lits = self._answers.clause(text)
            on_the_way = [set(clause) for clause in self._clauses[1:-1]]
            if set(lits) in on_the_way:
                self._step = on_the_way.index(set(lits)) + 1
                return "That clause is one step of the resolution. More steps follow."
            self._refuse_wrong_shape(lits)
            learned = self._learn(lits)
            reasons = [phrases.number(step.reason) for step in self._resolutions]
            if not reasons:
                return f"No resolution is needed to learn {learned}."
            return f"Resolving the false clause with {listing(reasons)} gives {learned}."

        method = "" if self._scheme == "1uip" else self._scheme
        if options.minimize != "none":
            method = f"{self._scheme}, minimize {options.minimize}"
        prompt = f"Which clause is learned ({method})?" if method else "Which clause is learned?"
        prompt += f" Type its literals, or only {key('Enter')} to build it in steps."
        example = f"its literals in any order, as in {self._answers.example_disjunction}"
        question = Question(LEARNING, prompt, example, self._conflict, shows_graph=True)
        solution = plain(self._written(self._derivation.learned))
        return Quiz(question, check, self._whole_clause_hint(), solution, may_be_passed=True)

    def _whole_clause_hint(self) -> str:
        if not self._resolutions:
            return "The false clause needs no resolution."
        if self._scheme == "1uip":
            uip = self._phrases.lit(-self._derivation.learned[0])
            return (
                f"Think of a cut just after the first UIP, {uip}. Take the opposite of each literal"
                " whose arrow crosses it."
            )
        first, clause = self._resolutions[0], self._run.clause_in_full
        return (
            f"Resolve {clause(self._conflict)} with {clause(first.reason)}, the reason for"
            f" {self._phrases.lit(first.pivot)}. The scheme {SCHEME_RULES[self._scheme]}."
        )

    def _refuse_wrong_shape(self, lits: Sequence[int]) -> None:
        """Explain the common mistakes in plain words. The rules explain any other."""
        student, phrases = self._student, self._phrases
        if not student.false.issuperset(lits):
            why = f"Each literal of a learned clause is false now, but {phrases.not_false(lits)}."
            if not student.true.isdisjoint(lits):
                why += " Check the signs."
            raise Mistake("clause not asserting", why)
        newest = self._of_this_level(lits)
        if len(newest) != 1:
            found = phrases.are(newest, "of that level") if newest else "yours has none"
            why = f"A learned clause has just one literal of level {student.level}, but {found}."
            raise Mistake("clause not asserting", why)
        right = self._derivation.learned
        is_plain_1uip = self._scheme == "1uip" and not self._derivation.removed
        if not is_plain_1uip or set(lits) == set(right):
            return
        if newest[0] != right[0]:
            why = f"Your literal of level {student.level} must be the opposite of the first UIP."
        elif extra := [lit for lit in lits if lit not in right]:
            why = f"No arrow from {phrases.lit(-extra[0])} leads to the part after the first UIP."
        else:
            why = f"{phrases.lit(right[0])} is right, but a literal of an earlier level is missing."
        raise Mistake("not the scheme's clause", why)

    # One resolution at a time

    def _question(self, prompt: str, example: str) -> Question:
        cuts = CutChoice(self._clauses, self._step)
        return Question(RESOLUTION, prompt, example, self._conflict, shows_graph=True, cuts=cuts)

    def _pivot_or_stop(self) -> Quiz:
        """Ask whether resolution stops here, or else on which literal it goes on."""
        phrases, clause = self._phrases, self._clauses[self._step]
        pivot = self._resolutions[self._step].pivot if self._step < len(self._resolutions) else None
        stop = "-" if STOP in self._student.formula.names.values() else STOP
        rule = f"The scheme {SCHEME_RULES[self._scheme]}."
        if self._scheme == "1uip":
            rule = f"Resolution stops when just one literal of level {self._student.level} is left."

        def check(text: str) -> str:
            lit = None if text.lower() == stop else self._answers.literal(text)
            if lit is None and pivot is None:
                return self._finish()
            if lit is None or pivot is None:
                newest = phrases.are(self._of_this_level(clause), "of the current level")
                raise Mistake("wrong resolution", f"{rule} Here {newest}.")
            if abs(lit) not in map(abs, clause):
                raise Mistake("wrong resolution", f"{phrases.lit(lit)} is not in this clause.")
            if abs(lit) != abs(pivot):
                why = "Another literal of this clause got its value later. Take the newest one."
                raise Mistake("wrong resolution", why)
            return f"{phrases.lit(-pivot)} is the newest literal of the clause."

        name = "The clause so far" if self._step else "The false clause"
        prompt = f"{name} is {self._written(clause)}. Which literal do you resolve on?"
        example = f"its newest literal, or {stop} if this is the clause to learn"
        hint = f"{rule} Until then, take the literal that is furthest right on the trail."
        solution = stop if pivot is None else plain(phrases.lit(-pivot))
        return Quiz(self._question(prompt, example), check, hint, solution)

    def _finish(self) -> str:
        removed = self._derivation.removed
        learned = self._learn(self._derivation.learned)
        if removed:
            return f"Minimisation removes {self._phrases.listed(removed)}, which leaves {learned}."
        return f"The solver learns {learned}."

    def _resolvent(self) -> Quiz:
        """Ask for the result of the next resolution."""
        phrases, clause = self._phrases, self._clauses[self._step]
        pivot, reason, resolvent = self._resolutions[self._step]
        pair = f"{phrases.lit(-pivot)} and {phrases.lit(pivot)}"

        def check(text: str) -> str:
            lits = self._answers.clause(text)
            if why := self._fault_in_resolvent(lits, pivot, resolvent):
                raise Mistake("wrong resolution", why)
            self._step += 1
            return f"{pair} are removed, and the cut moves to the left of {phrases.lit(pivot)}."

        prompt = (
            f"The reason for {phrases.lit(pivot)} is {self._run.clause_in_full(reason)}."
            f" Resolve it with {self._written(clause)}: what do you get?"
        )
        example = f"the literals of both clauses, without {plain(pair)}"
        hint = f"Write the literals of both clauses, each once and with its sign. Leave out {pair}."
        return Quiz(self._question(prompt, example), check, hint, plain(self._written(resolvent)))

    def _fault_in_resolvent(self, lits: Sequence[int], pivot: int, right: Sequence[int]) -> str:
        """Say what is wrong with the student's resolvent. The result is empty if it is right."""
        name = self._phrases.lit
        for lit in lits:
            if abs(lit) == abs(pivot):
                return f"{name(lit)} must be removed, because you resolve on {name(abs(pivot))}."
            if -lit in right:
                return f"{name(lit)} has the wrong sign: resolution changes no sign."
            if lit not in right:
                return f"{name(lit)} is in neither of the two clauses."
        if len(lits) < len(right):
            return (
                f"A literal is missing. Keep all of them, except {name(-pivot)} and {name(pivot)}."
            )
        return ""
