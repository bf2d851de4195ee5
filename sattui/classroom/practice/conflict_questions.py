"""Practice questions after a conflict: go on or end, what is learned, how far back."""

from sattui.classroom.practice.question import (
    GOING_BACK,
    LEARNING,
    NEXT_STEP,
    Answers,
    Question,
    Quiz,
)
from sattui.classroom.practice.student_run import StudentRun
from sattui.classroom.rules.conflict_checker import WayBack
from sattui.classroom.rules.learned_clause_checker import SCHEME_RULES, derivations
from sattui.explain.markup import key, listing, plain
from sattui.support.errors import UsageError

ENDS = ("e", "end", "unsat")
GOES_ON = ("b", "back", "backtrack", "backjump", "l", "learn")


class ConflictQuestions:
    def __init__(self, run: StudentRun, answers: Answers) -> None:
        self._recovery, self._answers = run.recovery, answers
        self._board, self._say = run.board, run.judge.say

    def go_on_or_end(self, conflict: int) -> Quiz:
        board = self._board
        learns, final = board.options.learns, not board.blamed(conflict)
        letter, going_on = ("l", "learn a clause") if learns else ("b", "go back")

        def take(text: str) -> str:
            if text.lower() in ENDS:
                self._recovery.give_verdict(no_more_models=bool(board.models))
                verdict = "there are no more models" if board.models else "the formula is UNSAT"
                return f"No decision is behind this conflict, so {verdict}."
            if text.lower() not in GOES_ON:
                raise UsageError(f"answer with {letter} or e")
            self._recovery.require_decision()
            return "A decision can still be undone."

        prompt = f"What follows this conflict? {key(letter)} {going_on}, {key('e')} the search ends"
        hint = "The search goes on only if a decision led to the conflict."
        return Quiz(
            Question(NEXT_STEP, prompt, "a letter", conflict), take, hint, "e" if final else letter
        )

    def learned(self, conflict: int) -> Quiz:
        board, say = self._board, self._say
        scheme, derivation = board.options.learn, next(derivations(board))[1]

        def take(text: str) -> str:
            self._recovery.learn(self._answers.clause(text))
            reasons = [say.number(step.reason) for step in derivation.resolutions]
            learned = say.clause(len(board.clauses) - 1)
            if not reasons:
                return f"No resolution is needed to learn {learned}."
            return f"Resolving the false clause with {listing(reasons)} gives {learned}."

        hint = "The false clause needs no resolution."
        if derivation.resolutions:
            first = derivation.resolutions[0]
            hint = (
                f"Resolve {say.clause(conflict)} with {say.clause(first.reason)}, the reason for "
                f"{say.lit(first.pivot)}. The scheme {SCHEME_RULES[scheme]}."
            )
        minimised = (
            "" if board.options.minimize == "none" else f", minimize {board.options.minimize}"
        )
        prompt = f"Which clause is learned ({scheme}{minimised})?"
        question = Question(LEARNING, prompt, "its literals, in any order", conflict)
        return Quiz(question, take, hint, plain(say.lits(derivation.learned)))

    def level(self) -> Quiz:
        board, say = self._board, self._say
        (way,) = self._recovery.ways_back()

        def take(text: str) -> str:
            return self._go_back(self._recovery.way_to(self._answers.number(text)))

        if board.options.learns:
            lits = board.clauses[way.clause]
            facts = [f"{say.lit(lit)} is of level {board.level_of(lit)}" for lit in lits]
            hint = f"In the learned clause, {listing(facts)}."
        else:
            blamed = say.listed(entry.lit for entry in board.blamed(way.clause))
            hint = f"Going back from the false clause through shared clauses leads to {blamed}."
        question = Question(GOING_BACK, "Which level does the run jump to?", "a level", way.clause)
        return Quiz(question, take, hint, str(way.level))

    def flip(self) -> Quiz:
        (way,) = self._recovery.ways_back()

        def take(text: str) -> str:
            if (lit := self._answers.literal(text)) != way.lit:
                raise self._recovery.wrong_literal(lit)
            return self._go_back(way)

        question = Question(GOING_BACK, "Which literal does the backtrack assign?", "a literal")
        hint = f"Find the decision that opened level {way.level + 1}, and give it the other value."
        return Quiz(question, take, hint, plain(self._say.lit(way.lit)))

    def _go_back(self, way: WayBack) -> str:
        self._recovery.go_back(way)
        say = self._say
        if self._board.options.learns:
            return f"Back at level {way.level}, {say.clause(way.clause)} forces {say.lit(way.lit)}."
        return f"Back at level {way.level}, {say.lit(-way.lit)} is flipped to {say.lit(way.lit)}."
