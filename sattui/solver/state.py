"""Everything that a search changes, so that a new generator can carry on from it."""

from collections import deque
from collections.abc import Iterable

from sattui.formula.cnf import Formula
from sattui.solver.choices import Choice, Choices
from sattui.solver.clause import Clause
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Detail, Propagate
from sattui.solver.heuristics import make_heuristic
from sattui.solver.options import Options
from sattui.solver.restart_schedule import Restarts
from sattui.solver.stats import Stats
from sattui.solver.trail import Trail
from sattui.support.errors import UsageError
from sattui.theories.equality import Equality


def refuse_mismatch(formula: Formula, options: Options) -> None:
    """Raise UsageError for options that have no meaning on this formula."""
    if options.pure and formula.equalities:
        raise UsageError("--pure cannot go with equality: the theory constrains a pure atom too")
    for variable in sorted(set(map(abs, options.decide)).difference(formula.variables)):
        raise UsageError(f"--decide: no clause has a variable '{variable}'")


def first_learned_limit(formula: Formula, options: Options) -> int:
    """How many learned clauses are kept before any is forgotten."""
    return options.forget_first or max(100, len(formula.clauses) // 3)


class State:
    def __init__(
        self, encoded: EncodedFormula, options: Options, choices: Iterable[Choice] = ()
    ) -> None:
        refuse_mismatch(encoded.formula, options)
        self.encoded = encoded
        self.options = options
        self.choices = Choices(choices)
        self.detail = Detail.EVENTS
        self.stats = Stats()
        self.trail = Trail(encoded.size)

        # The live clauses, lowest number first. One without a `rest` never changes, so is shared.
        self.clauses = {
            c.number: Clause(c.number, c.lits) if c.rest else c for c in encoded.clauses
        }
        self.learned: list[Clause] = []
        self.next_number = len(self.clauses)
        self.watches: list[list[Clause]] = [[] for _ in encoded.in_file]
        if options.watches:
            self._watch(self.clauses.values())
        # No watch can notice these: empty clauses, then one-literal clauses in file order.
        short = [clause for clause in encoded.clauses if len(clause.lits) < 2]
        self.short = deque(sorted(short, key=lambda clause: len(clause.lits)))

        self.heuristic = make_heuristic(encoded, options)
        self.restarts = Restarts(options)
        self.theory = Equality(encoded) if encoded.formula.equalities else None
        self.kept_with: dict[int, tuple[int, ...]] = {}  # by flipped variable: the other culprits
        self.clause_bump = 1.0
        self.learned_limit = first_learned_limit(encoded.formula, options)
        self.swept = 0  # how many level-0 literals have had their clauses deleted

    def new_clause(self, lits: Iterable[int]) -> Clause:
        """A clause with the next number. Propagation knows nothing of it until `keep`."""
        self.next_number += 1
        return Clause(self.next_number - 1, tuple(lits))

    def keep(self, clause: Clause) -> None:
        self.clauses[clause.number] = clause
        if self.options.watches:
            self._watch((clause,))

    def _watch(self, clauses: Iterable[Clause]) -> None:
        watches = self.watches
        for clause in clauses:
            if len(clause.lits) > 1:
                watches[clause.first].append(clause)
                watches[clause.second].append(clause)

    def force(self, lit: int, reason: Clause) -> Propagate:
        self.trail.assign(lit, reason)
        self.stats.propagations += 1
        return Propagate(self.encoded.in_file[lit], self.trail.level, reason.number)

    def undo_to(self, level: int) -> None:
        """Take back every level above `level`. The watches stay where they are."""
        self.heuristic.release(self.trail.undo_to(level))
        if self.theory:
            self.theory.undo_to(len(self.trail.lits))
