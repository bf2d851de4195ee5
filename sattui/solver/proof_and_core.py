"""Evidence for UNSAT, gathered by listening to a CDCL search: a DRAT proof and a core."""

from array import array
from collections.abc import Iterable, Sequence

from sattui.formula.cnf import Formula
from sattui.solver.events import Conflict, End, Forget, Learn, Step
from sattui.solver.options import Options
from sattui.solver.state import State
from sattui.support.errors import UsageError


def refuse_evidence(flag: str, formula: Formula, options: Options) -> None:
    options.need_cdcl(flag)
    if options.all_models:
        raise UsageError(f"{flag} cannot go with --all: blocking clauses follow from nothing")
    if formula.equalities:
        raise UsageError(f"{flag} cannot go with equality: the clauses alone leave the theory out")


class Proof:
    """Text DRAT: each learned clause, `d` and each deleted one, and at last the empty clause."""

    def __init__(self, formula: Formula) -> None:
        self._originals = formula.clauses
        self._learned: dict[int, tuple[int, ...]] = {}

    def lines(self, step: Step) -> Iterable[str]:
        match step:
            case Learn():
                self._learned[step.clause] = step.lits
                yield _line(step.lits)
            case Forget():
                for number in step.clauses:
                    yield "d " + _line(self._learned.pop(number, ()) or self._originals[number])
            case End(result="UNSAT"):
                yield "0\n"


def _line(lits: Sequence[int]) -> str:
    return " ".join(map(str, (*lits, 0))) + "\n"


class Core:
    """The original clauses that a refutation used. It must hear each step as the search yields."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._conflict = 0
        self._made_from: dict[int, array[int]] = {}  # by learned clause
        self.clauses: list[int] = []  # filled at UNSAT

    def hear(self, step: Step) -> None:
        match step:
            case Conflict():
                self._conflict = step.clause
            case Learn():
                self._made_from[step.clause] = array("I", self._used(step.lits))
            case End(result="UNSAT"):
                used = self._used(())
                seen = set(used)
                for number in used:
                    fresh = set(self._made_from.get(number, ())) - seen
                    seen |= fresh
                    used += fresh
                self.clauses = sorted(seen - self._made_from.keys())

    def _used(self, learned: Sequence[int]) -> list[int]:
        """The false clause, and every reason between it and the literals of `learned`."""
        state = self._state
        seen = {state.encoded.coded[lit] >> 1 for lit in learned}
        clauses = [state.clauses[self._conflict]]
        for clause in clauses:
            for lit in clause.lits:
                if lit >> 1 not in seen and (reason := state.trail.reason_of[lit >> 1]):
                    seen.add(lit >> 1)
                    clauses.append(reason)
        return [clause.number for clause in clauses]
