"""The state of a search. It holds all that changes, so a new generator can carry on from it."""

from collections import deque
from collections.abc import Iterable

from sattui.formula.assumptions import refuse_unknown_variables
from sattui.formula.cnf import Formula
from sattui.solver.choices import Choice, Choices
from sattui.solver.clause import Clause
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Detail, Propagate, Restart
from sattui.solver.options import Options
from sattui.solver.restart_schedule import RestartSchedule
from sattui.solver.stats import Stats
from sattui.solver.trail import Trail
from sattui.support.compiling import mypyc_attr
from sattui.support.errors import UsageError


@mypyc_attr(serializable=True)  # A checkpoint copies the state.
class State:
    """The trail, the clauses and their watches, and what each technique remembers."""

    # A checkpoint deletes these attributes from its copy. The compiled build must know that.
    __deletable__ = ("trail", "clauses", "learned", "watches", "heuristic", "theory")

    def __init__(
        self, encoded: EncodedFormula, options: Options, choices: Iterable[Choice] = ()
    ) -> None:
        # The search has its own copy, so that a later assignment to an option cannot disturb it.
        self.options = options = options.replace()
        refuse_mismatch(encoded.formula, options)
        self.encoded = encoded = encoded.assuming(options.assume)
        self.choices = Choices(choices)
        self.detail = Detail.EVENTS
        self.stats = Stats()
        self.trail = Trail(encoded.size)

        # Propagation reorders a clause with three or more literals, so each search copies those.
        self.clauses = {
            clause.number: Clause(clause.number, clause.lits) if clause.rest else clause
            for clause in encoded.clauses
        }
        self.learned: list[Clause] = []
        self.next_number = len(self.clauses)
        # For each literal, this list has the clauses that watch it.
        # With --propagation occurrences, it has all the clauses that the literal occurs in.
        self.watches: list[list[Clause]] = [[] for _ in encoded.literals]
        self._add_to_lists(self.clauses.values())
        # These clauses are too short for two watches. The empty ones come first.
        short = [clause for clause in encoded.clauses if len(clause.lits) < 2]
        self.short_clauses = deque(sorted(short, key=lambda clause: len(clause.lits)))

        self.heuristic = options.heuristic_class(encoded, options)
        self.restarts = RestartSchedule(options)
        theory = encoded.formula.theory
        self.theory = theory.solver() if theory else None

        # For each flipped variable, graph-based backjumping keeps the other decisions to blame.
        self.other_culprits: dict[int, tuple[int, ...]] = {}

        # --stop satisfied uses these two. See early_stop.py.
        self.may_stop_early = options.stops_when_satisfied
        self.last_unsatisfied = 0

        # Forgetting uses these three. See conflicts/forgetting.py.
        self.clause_bump = 1.0
        self.learned_limit = first_learned_limit(encoded.formula, options)
        self.facts_used = 0  # The clauses that this many level-0 literals satisfy are deleted.

    def new_clause(self, lits: Iterable[int]) -> Clause:
        """Make a clause with the next number. Propagation sees it only after `keep`."""
        clause = Clause(self.next_number, tuple(lits))
        self.next_number += 1
        return clause

    def keep(self, clause: Clause) -> None:
        """Add `clause` to those that propagation looks at."""
        self.clauses[clause.number] = clause
        self._add_to_lists([clause])

    def _add_to_lists(self, clauses: Iterable[Clause]) -> None:
        watches = self.watches
        if self.options.watches:
            for clause in clauses:
                if len(clause.lits) > 1:
                    watches[clause.first].append(clause)
                    watches[clause.second].append(clause)
        elif self.options.uses_lists:
            for clause in clauses:
                for lit in clause.lits:
                    watches[lit].append(clause)

    def force(self, lit: int, reason: Clause) -> Propagate:
        """Make `lit` true, because every other literal of `reason` is false."""
        self.trail.assign(lit, reason)
        self.stats.propagations += 1
        return Propagate(self.encoded.in_file[lit], self.trail.level, reason.number)

    def undo_to(self, level: int) -> None:
        """Undo every level above `level`. The watches stay where they are."""
        undone = self.trail.undo_to(level)
        self.heuristic.release(undone)
        if self.theory:
            self.theory.undo_to(len(self.trail.lits))

    def restart(self) -> Restart:
        """Undo every decision. The learned clauses stay."""
        self.undo_to(0)
        return Restart(self.restarts.begin_interval(self.stats))


def refuse_mismatch(formula: Formula, options: Options) -> None:
    """Raise UsageError if one of the options has no meaning on this formula."""
    if options.pure and formula.theory:
        raise UsageError(
            f"--pure cannot go with {formula.theory.name}: the theory constrains a pure atom too"
        )
    refuse_unknown_variables(formula, options.assume)
    unknown = {abs(lit) for lit in options.decide}.difference(formula.variables)
    if unknown:
        raise UsageError(f"--decide: no clause has a variable '{min(unknown)}'")


def first_learned_limit(formula: Formula, options: Options) -> int:
    """Return how many learned clauses are kept before any is forgotten."""
    return options.forget_first or max(100, len(formula.clauses) // 3)
