"""The rules of a run, a method for each step. A legal step goes on the board; any other raises.

The judge asks what the algorithm allows, not what our solver would do: any order of propagation,
any free decision and any false clause is right. A Mistake leaves the run as it was.
"""

from collections.abc import Sequence

from sattui.classroom.rules.mistake import Mistake, Phrases, sentence
from sattui.classroom.rules.student_state import StudentState
from sattui.explain.notation import Notation
from sattui.solver.events import (
    Block,
    Conflict,
    Decide,
    End,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.solver.options import Options
from sattui.solver.state import first_learned_limit
from sattui.theories.equality import is_consistent

_TOO_LATE: dict[type, str] = {
    End: "The run has ended: nothing follows its verdict.",
    Conflict: "A conflict has been declared, and the run must answer it first.",
    Learn: "A clause has been learned, and the backjump comes next.",
    Theory: "The clause that was just added is false, so a conflict comes next.",
    Block: "The clause that was just added is false, so a conflict comes next.",
    Model: "With --all, a model is followed by the clause that blocks it.",
}


class StepChecker:
    """The steps up to a conflict or a model. Those after a conflict are in `recovery`."""

    def __init__(self, notation: Notation, options: Options, sees_forgetting: bool = False) -> None:
        self.board = StudentState(notation.formula, options)
        self.say = Phrases(self.board, notation)
        self.options = options
        # A trail does not show forgetting, so the judge keeps track of what it may have taken.
        self._may_have_forgotten = options.forget and not sees_forgetting
        self._forgettable_below = 0
        self._learned_limit = first_learned_limit(notation.formula, options)

    def may_be_forgotten(self, clause: int) -> bool:
        """A long learned clause may, once it has seen a decision with too many of them."""
        lits = self.board.clauses[clause]
        return clause in self.board.learned and clause < self._forgettable_below and len(lits) > 2

    def decide(self, lit: int) -> None:
        self._require_free(lit)
        self.require_calm("early decision", "No decision is made")
        if self._may_have_forgotten and len(self.board.learned) > self._learned_limit:
            self._forgettable_below = len(self.board.clauses)
        self.board.apply(Decide(lit, self.board.level + 1))

    def force(self, lit: int, clause: int | None = None) -> None:
        board, say = self.board, self.say
        self.require_searching()
        if not self.options.propagates:
            why = "Plain backtracking does not propagate: each literal is a decision or a flip."
            raise Mistake("not forced", why)
        self._require_free(lit)
        reasons = board.reasons(lit)
        if not reasons or (clause is not None and clause not in reasons):
            fault = "no clause has it as its only literal that is not false"
            if clause is not None:
                fault = self.no_reason(lit, clause)
            if not reasons:
                raise Mistake("not forced", f"{say.lit(lit)} is not forced: {fault}.")
            why = f"{say.lit(lit)} is forced, but not for this reason: {fault}."
            raise Mistake("wrong reason", why, say.because(lit, reasons[0]))
        meant = board.meant[len(board.events)] = reasons if clause is None else [clause]
        board.apply(Propagate(lit, board.level, meant[0]))

    def no_reason(self, lit: int, clause: int) -> str:
        """Why `clause` does not force `lit`."""
        if fault := self._unusable(clause):
            return fault
        lits, say = self.board.clauses[clause], self.say
        if lit not in lits:
            return f"{say.clause(clause)} does not hold {say.lit(lit)}"
        others = say.not_false(other for other in lits if other != lit)
        return f"{say.clause(clause)} is not unit, as {others}"

    def pure(self, lit: int) -> None:
        board, say = self.board, self.say
        self._require_free(lit)
        if not board.allows_pure:
            rule = (
                "under CDCL only before the first decision"
                if self.options.pure
                else "only with --pure"
            )
            raise Mistake("not pure", f"Pure literals are assigned {rule}.")
        if wanting := board.wanting(-lit):
            fault = f"{say.clause(wanting[0])} holds {say.lit(-lit)} and is not satisfied"
            raise Mistake("not pure", f"{say.lit(lit)} is not pure: {fault}.")
        if false := board.urgent()[0]:
            raise Mistake("missed conflict", f"{sentence(say.clause(false[0]))} is false already.")
        board.apply(Pure(lit, board.level))

    def restart(self) -> None:
        self.require_searching()
        if self.options.restarts == "none":
            raise Mistake("wrong restart", "This run has no restarts: they need --restarts.")
        self.require_calm("wrong restart", "There is no restart")
        self.board.apply(Restart(0))

    def fail(self, clause: int | None = None) -> None:
        board, say = self.board, self.say
        if isinstance(added := board.latest, Theory | Block):
            if clause not in (None, added.clause):
                raise Mistake("not false", _TOO_LATE[type(added)])
            clause = added.clause
        elif clause is not None:
            self.require_searching()
            if fault := self._unusable(clause):
                raise Mistake("not false", f"{sentence(fault)}.")
            if left := board.not_false(clause):
                why = f"{sentence(say.clause(clause))} is not false: {say.not_false(left)}."
                raise Mistake("not false", why)
        else:
            self.require_searching()
        if not (meant := board.urgent()[0] if clause is None else [clause]):
            raise Mistake("not false", "There is no conflict: no clause has only false literals.")
        board.meant[len(board.events)] = meant
        board.apply(Conflict(meant[0], board.level))

    def theory(self, lits: Sequence[int]) -> None:
        board = self.board
        self.require_searching()
        if not board.false.issuperset(lits):
            why = f"A theory clause is false under the trail, but {self.say.not_false(lits)}."
            raise Mistake("wrong theory clause", why)
        if is_consistent(board.formula, tuple(-lit for lit in lits)):
            why = "Equality does not imply this clause: it needs an a=b, and a chain from a to b."
            raise Mistake("wrong theory clause", why)
        board.apply(Theory(len(board.clauses), tuple(dict.fromkeys(lits))))

    def sat(self) -> None:
        board = self.board
        if isinstance(board.latest, Conflict | Learn):
            raise Mistake("wrong verdict", "A trail that makes a clause false is no model.")
        self.require_searching()
        if (free := board.free_variables()) and not board.urgent()[0]:
            unassigned = self.say.are(free, "unassigned")
            raise Mistake(
                "early verdict", f"SAT needs a value for every variable, and {unassigned}."
            )
        self.require_calm("wrong verdict", "The trail is no model")
        model = tuple(sorted(board.true, key=abs))
        board.apply(Model(model) if self.options.all_models else End("SAT", model, 0, 0, 0, 1))

    def block(self, lits: Sequence[int]) -> None:
        board = self.board
        if not isinstance(board.latest, Model):
            raise Mistake(
                "out of turn", "A blocking clause comes after a model, and only with --all."
            )
        if set(lits) != board.false:
            why = "A blocking clause negates every literal of the trail, and holds no other."
            raise Mistake("wrong blocking clause", why)
        board.apply(Block(len(board.clauses), tuple(-e.lit for e in reversed(board.trail))))

    def require_searching(self) -> None:
        if why := _TOO_LATE.get(type(self.board.latest)):
            raise Mistake("out of turn", why)

    def require_calm(self, kind: str, refusal: str) -> None:
        """Nothing is false and nothing is forced."""
        board, say = self.board, self.say
        false, units = board.urgent()
        gone = set(filter(self.may_be_forgotten, [*false, *units]))  # as they are passed over
        for number in (number for number in [*false, *units] if number not in gone):
            state = "unit" if number in units else "false"
            raise Mistake(
                kind, f"{refusal} while a clause is {state}, and {say.clause(number)} is."
            )
        if lits := board.theory_clause():
            clash = say.listed(-lit for lit in lits)
            raise Mistake(kind, f"{refusal} in a theory conflict: equality rules out {clash}.")
        board.idle |= gone

    def _require_free(self, lit: int) -> None:
        self.require_searching()
        if not self.board.is_free(lit):
            value = "true" if lit in self.board.true else "false"
            why = f"{self.say.lit(lit)} is {value} already, since level {self.board.level_of(lit)}."
            raise Mistake("already assigned", why)

    def _unusable(self, clause: int) -> str:
        board, number = self.board, self.say.number
        if not 0 <= clause < len(board.clauses):
            known = f"{number(0)} to {number(len(board.clauses) - 1)}" if board.clauses else "none"
            return f"there is no clause {number(clause)} (the clauses so far are {known})"
        if clause not in board.idle:
            return ""
        if clause >= len(board.formula.clauses) and clause not in board.learned:
            return f"clause {number(clause)} explained one conflict and was not kept"
        passed = (
            ", since the run passed over it when it was unit" if self._may_have_forgotten else ""
        )
        return f"clause {number(clause)} has been forgotten{passed}"
