"""Evidence that a formula is UNSAT: a DRAT proof, and a core. Both observe a CDCL search."""

from array import array
from collections.abc import Iterable, Sequence

from sattui.formula.cnf import Formula
from sattui.solver.events import Conflict, End, Forget, Learn, Step
from sattui.solver.literals import variable_of
from sattui.solver.options import Options
from sattui.solver.state import State
from sattui.support.errors import UsageError


def refuse_evidence(flag: str, formula: Formula, options: Options) -> None:
    """Raise UsageError if this run cannot give the proof or the core that `flag` asks for."""
    options.need_cdcl(flag)
    if options.all_models:
        raise UsageError(f"{flag} cannot go with --all: blocking clauses follow from nothing")
    if formula.theory:
        raise UsageError(
            f"{flag} cannot go with {formula.theory.name}: the clauses alone leave the theory out"
        )


class Proof:
    """A proof in the DRAT text format.

    It has a line for each learned clause, and a line that begins with `d` for each deleted clause.
    Its last line is the empty clause.
    """

    def __init__(self, formula: Formula) -> None:
        self._originals = formula.clauses
        self._learned: dict[int, tuple[int, ...]] = {}

    def lines(self, step: Step) -> Iterable[str]:
        """Yield the lines that `step` adds to the proof."""
        if isinstance(step, Learn):
            self._learned[step.clause] = step.lits
            yield _proof_line(step.lits)
        elif isinstance(step, Forget):
            for number in step.clauses:
                is_learned = number in self._learned
                lits = self._learned.pop(number) if is_learned else self._originals[number]
                yield "d " + _proof_line(lits)
        elif isinstance(step, End) and step.result == "UNSAT":
            yield _proof_line(())


def _proof_line(lits: Sequence[int]) -> str:
    return " ".join(map(str, (*lits, 0))) + "\n"


class Core:
    """The core: the original clauses that a refutation used. Together they have no model.

    The class reads the search's trail, so it must be given each step as soon as it is yielded.
    """

    def __init__(self, state: State) -> None:
        self._state = state
        self._conflict = 0  # This clause was false in the latest conflict.
        # For each learned clause, this has the numbers of the clauses that it was resolved from.
        self._parents: dict[int, array[int]] = {}
        self.clauses: list[int] = []  # The list is filled when the search ends in UNSAT.

    def observe(self, step: Step) -> None:
        if isinstance(step, Conflict):
            self._conflict = step.clause
        elif isinstance(step, Learn):
            self._parents[step.clause] = array("I", self._clauses_resolved_for(step.lits))
        elif isinstance(step, End) and step.result == "UNSAT":
            self.clauses = self._original_ancestors(self._clauses_resolved_for(()))

    def _clauses_resolved_for(self, learned: Sequence[int]) -> list[int]:
        """Return the false clause, and every reason between it and the literals of `learned`."""
        state = self._state
        variable_table = state.trail.variable_table
        seen = {variable_of(state.encoded.coded[lit]) for lit in learned}
        clauses = [state.clauses[self._conflict]]
        # The list grows during the loop, so the loop reaches the reasons of reasons too.
        for clause in clauses:
            for lit in clause.lits:
                variable = variable_table[lit]
                reason = state.trail.reason_of[variable]
                if reason and variable not in seen:
                    seen.add(variable)
                    clauses.append(reason)
        return [clause.number for clause in clauses]

    def _original_ancestors(self, numbers: list[int]) -> list[int]:
        """Replace learned clauses by their parents, until only original clauses are left."""
        reached = set(numbers)
        waiting = list(numbers)
        while waiting:
            new_parents = set(self._parents.get(waiting.pop(), ())) - reached
            reached |= new_parents
            waiting += new_parents
        return sorted(reached - self._parents.keys())
