"""The rules for the answer to a conflict: learn, go back, or end in UNSAT."""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.classroom.rules.learned_clause_checker import judge_learned
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.explain.notation import ALGORITHM_NAMES
from sattui.solver.events import Backjump, Backtrack, Conflict, End, Learn, Propagate


class WayBack(NamedTuple):
    level: int  # the highest that stays
    lit: int  # what is then assigned
    clause: int  # the learned clause, or without learning the false one


class ConflictChecker:
    def __init__(self, judge: StepChecker) -> None:
        self._judge, self._board, self._say = judge, judge.board, judge.say
        self._options = judge.options

    def learn(self, lits: Sequence[int]) -> None:
        board = self._board
        if not self._options.learns:
            name = ALGORITHM_NAMES[self._options.algorithm]
            raise Mistake("out of turn", f"{name} learns no clauses: it flips a decision.")
        self._require_conflict()
        self.require_decision()
        board.apply(Learn(len(board.clauses), judge_learned(board, self._say, lits)))

    def ways_back(self) -> list[WayBack]:
        """There is one, unless the trace does not say which of several clauses is false."""
        board = self._board
        if isinstance(learn := board.latest, Learn):
            level = board.level_of(learn.lits[1]) if learn.lits[1:] else 0
            return [WayBack(level, learn.lits[0], learn.clause)]
        self._require_conflict()
        self.require_decision()
        if self._options.learns:
            raise Mistake(
                "out of turn", "CDCL learns a clause from a conflict before it goes back."
            )
        blamed = {clause: board.blamed(clause) for clause in self._false_clauses()}
        return [WayBack(b[-1].level - 1, -b[-1].lit, clause) for clause, b in blamed.items() if b]

    def way_to(self, level: int) -> WayBack:
        for way in self.ways_back():
            if way.level == level:
                return way
        raise self.wrong_level(level)

    def wrong_level(self, level: int) -> Mistake:
        way = self.ways_back()[0]
        if level >= self._board.level:
            fault = f"The conflict is at level {self._board.level}, and the run must go below it."
        else:
            fault = f"Level {level} is {'too far' if level < way.level else 'not far enough'} back."
        return Mistake("wrong level", f"{fault} {self.rule}")

    def wrong_literal(self, lit: int) -> Mistake:
        name = self._say.lit(lit)
        if self._options.learns:
            why = f"After the jump the learned clause is unit, and it does not force {name}."
            return Mistake("not forced", why)
        return Mistake("wrong flip", f"{name} is not the flipped literal. {self.rule}")

    @property
    def rule(self) -> str:
        if self._options.learns:
            return (
                "CDCL jumps to the second-highest level in the learned clause, or 0 if it has none."
            )
        if self._options.algorithm == "backjumping":
            return "Backjumping flips the latest decision to blame, which joins the level below."
        return "A backtrack flips the latest decision, which joins the level below."

    def go_back(self, way: WayBack) -> None:
        board = self._board
        skipped = board.level - way.level - 1
        if isinstance(conflict := board.latest, Conflict):
            conflict.clause = way.clause
            by_graph = self._options.algorithm == "backjumping"
            blamed = tuple(entry.lit for entry in board.blamed(way.clause)) if by_graph else ()
            board.apply(Backtrack(way.level, way.lit, skipped, blamed))
        else:
            board.apply(Backjump(way.level, skipped))
            board.meant[len(board.events)] = [way.clause]
            board.apply(Propagate(way.lit, way.level, way.clause))

    def give_verdict(self, no_more_models: bool) -> None:
        """End in UNSAT, or after a model in NO MORE MODELS."""
        board = self._board
        if not isinstance(board.latest, Conflict | End) and not board.urgent()[0]:
            why = "The search ends only at a conflict that leaves no decision to undo."
            raise Mistake("early verdict", why)
        if isinstance(board.latest, Learn):
            raise Mistake(
                "early verdict", f"The conflict is at level {board.level}, not at level 0."
            )
        conflict = self._require_conflict()
        final = [clause for clause in self._false_clauses() if not board.blamed(clause)]
        if not final:
            decision = self._say.lit(board.blamed(conflict.clause)[-1].lit)
            why = f"The search is not over: the decision {decision} can still be undone."
            raise Mistake("early verdict", why)
        if no_more_models != bool(board.models):
            found = "A model was found" if board.models else "No model was found"
            raise Mistake("wrong verdict", f"{found} earlier in this run.")
        conflict.clause = final[0]
        board.apply(End("SAT" if board.models else "UNSAT", None, 0, 0, 0, board.models))

    def _require_conflict(self) -> Conflict:
        """A trace may leave FAIL unsaid, if a clause is false."""
        if not isinstance(self._board.latest, Conflict):
            self._judge.fail()
        assert isinstance(self._board.latest, Conflict)
        return self._board.latest

    def _false_clauses(self) -> list[int]:
        return self._board.meant[len(self._board.events) - 1]

    def require_decision(self) -> None:
        if not any(map(self._board.blamed, self._false_clauses())):
            none = "no decision is to blame" if self._board.level else "level 0 has no decision"
            raise Mistake("missed verdict", f"There is nothing to undo: {none}.")
