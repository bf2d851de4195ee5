"""For each term that has one, an example from the run as it stands now.

An example is empty if the run has none at this moment. None of them looks ahead in the run.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import islice

from sattui.explain.conflicts.conflict import Analysis, latest_conflict
from sattui.explain.conflicts.implication_graph import causes_of
from sattui.explain.markup import listing, plain
from sattui.explain.notation import Notation
from sattui.explain.panes.scores import candidates
from sattui.formula.logic.subformula import subformula
from sattui.solver.assignment import Assignment
from sattui.solver.conflicts.resolution_steps import Derivation
from sattui.solver.events import End
from sattui.solver.refutation.proof import Refutation
from sattui.support.strings import plural
from sattui.timeline.moment import Moment

MOST_LISTED = 6
MOST_CLAUSES_SEARCHED = 2_000  # The glossary must open at once on a large formula too.
LONGEST_SUBFORMULA = 60


class Examples:
    """Each public method writes the example of one term."""

    def __init__(self, moment: Moment, notation: Notation, refutation: Refutation | None) -> None:
        self._moment = moment
        self._notation = notation
        self._refutation = refutation
        self._lit = notation.lit

    def of(self, name: str) -> str:
        """Return the example of the term with this name."""
        return EXAMPLES[name](self) if name in EXAMPLES else ""

    def _lits(self, lits: Sequence[int]) -> str:
        return listing([self._lit(lit) for lit in lits], MOST_LISTED)

    def _disjunction(self, lits: Sequence[int]) -> str:
        if len(lits) > MOST_LISTED:
            return f"a clause of {len(lits):,} literals"
        return self._notation.disjunction(lits) or "the empty clause"

    def _clause(self, number: int) -> str:
        lits = self._disjunction(self._moment.clause(number))
        return f"{self._notation.clause_phrase(number)} ({lits})"

    def _newest(self, *kinds: str) -> Assignment | None:
        return next((entry for entry in reversed(self._moment.trail) if entry.kind in kinds), None)

    def _clauses(self) -> list[int]:
        return [number for number, _ in islice(self._moment.live_clauses(), MOST_CLAUSES_SEARCHED)]

    # The formula

    def variable(self) -> str:
        return self._lits(self._moment.formula.variables[: MOST_LISTED // 2])

    def literal(self) -> str:
        variables = self._moment.formula.variables
        return self._lits([variables[0], -variables[0]]) if variables else ""

    def clause(self) -> str:
        return self._clause(0) if self._moment.formula.clauses else ""

    def formula(self) -> str:
        formula = self._moment.formula
        clauses = plural(formula.own_clause_count, "clause")
        return f"{clauses} over {plural(len(formula.variables), 'variable')}"

    def clause_that_is(self, status: str) -> str:
        found = (number for number in self._clauses() if self._moment.status(number) == status)
        number = next(found, None)
        return "" if number is None else f"{self._clause(number)} is {status}"

    def model(self) -> str:
        event = self._moment.event
        has_model = isinstance(event, End) and event.model is not None
        return "the trail is a model" if has_model else ""

    def helper_variable(self) -> str:
        formula, notation = self._moment.formula, self._notation
        for helper in islice(formula.helpers, 1):
            meaning = subformula(
                formula, helper, lambda lit: plain(notation.lit(lit)), ascii_only=notation.ascii
            )
            if len(meaning) <= LONGEST_SUBFORMULA:
                return f"{self._lit(helper)} stands for {meaning}"
        return ""

    def assumption(self) -> str:
        return self._lits(self._moment.formula.assumptions)

    # The search

    def trail(self) -> str:
        return self._lits([entry.lit for entry in self._moment.trail])

    def decision(self) -> str:
        entry = self._newest("decision")
        return f"{self._lit(entry.lit)} is the latest decision" if entry else ""

    def level(self) -> str:
        if entry := self._newest("decision"):
            return f"the decision {self._lit(entry.lit)} opened level {entry.level}"
        return "the run is at level 0"

    def reason(self) -> str:
        entry = self._newest("forced", "initial")
        if entry is None or entry.clause is None:
            return ""
        return f"{self._clause(entry.clause)} forced {self._lit(entry.lit)}"

    def arrows(self) -> str:
        entry = self._newest("forced")
        causes = causes_of(self._moment, entry) if entry else ()
        if not (entry and causes):
            return ""
        arrows = "an arrow leads" if len(causes) == 1 else "arrows lead"
        return f"{arrows} from {self._lits(causes)} to {self._lit(entry.lit)}"

    def flip(self) -> str:
        entry = self._newest("flip")
        return f"{self._lit(-entry.lit)} was flipped to {self._lit(entry.lit)}" if entry else ""

    def pure_literal(self) -> str:
        entry = self._newest("pure")
        return f"{self._lit(entry.lit)} was pure" if entry else ""

    def watch(self) -> str:
        for number in self._clauses():
            if watches := self._moment.watches(number):
                return f"{self._clause(number)} watches {self._lits(watches)}"
        return ""

    def watch_list(self) -> str:
        moment = self._moment
        for lit, numbers in moment.watchers.items():
            if numbers and moment.options.watches:
                names = [self._notation.clause_phrase(number) for number in numbers]
                return f"{self._lit(lit)} is watched by {listing(names, MOST_LISTED)}"
        return ""

    def activity(self) -> str:
        if not self._moment.heuristic.bumped:
            return ""
        for best in candidates(self._moment)[:1]:
            name = self._lit(abs(best.lit))
            return f"no unassigned variable has more activity than {name}, with {best.score:.3g}"
        return ""

    def so_far(self, counter: str, noun: str) -> str:
        count = getattr(self._moment.stats, counter)
        return f"{plural(count, noun)} so far" if count else ""

    # The latest conflict

    @cached_property
    def _analysis(self) -> Analysis | None:
        return latest_conflict(self._moment)

    def conflict(self) -> str:
        if self._analysis is None:
            return ""
        return f"{self._in_conflict}, {self._clause(self._analysis.clause)} was false"

    @property
    def _in_conflict(self) -> str:
        return f"in conflict {self._moment.stats.conflicts:,}"

    def uip(self) -> str:
        uips = self._analysis.graph.uips() if self._analysis else []
        return f"{self._in_conflict}, the first UIP is {self._lit(uips[0])}" if uips else ""

    def about_learning(self, write: Callable[["Examples", Derivation], str]) -> str:
        """Write an example that needs a conflict from which a clause is learned."""
        derivation = self._analysis.derivation if self._analysis else None
        words = write(self, derivation) if derivation and derivation.learned else ""
        return f"{self._in_conflict}, {words}" if words else ""

    def learned(self, derivation: Derivation) -> str:
        return f"the solver learns {self._disjunction(derivation.learned)}"

    def cut(self, derivation: Derivation) -> str:
        if derivation.removed:
            return ""
        return f"arrows cross the cut from {self._lits([-lit for lit in derivation.learned])}"

    def resolution(self, derivation: Derivation) -> str:
        for step in derivation.resolutions[:1]:
            clauses = f"{self._disjunction(derivation.start)} and {self._clause(step.reason)}"
            return f"{clauses} give {self._disjunction(step.resolvent)}"
        return ""

    def asserting(self, derivation: Derivation) -> str:
        assert self._analysis
        lit = derivation.learned[0]
        level = self._analysis.level_of(lit)
        return f"{self._lit(lit)} is the learned clause's only literal of level {level}"

    def backjump(self, derivation: Derivation) -> str:
        assert self._analysis
        level = self._analysis.moment.level
        return f"the solver jumps from level {level} to level {derivation.backjump}"

    def minimisation(self, derivation: Derivation) -> str:
        return f"it removes {self._lits(derivation.removed)}" if derivation.removed else ""

    def lbd(self, derivation: Derivation) -> str:
        return f"the LBD of {self._disjunction(derivation.learned)} is {derivation.lbd}"

    # The proof

    def refutation(self) -> str:
        if self._refutation is None:
            return ""
        return f"the refutation has {plural(len(self._refutation.step_lines), 'step')}"

    def core(self) -> str:
        core = self._refutation.core if self._refutation else []
        return listing([self._notation.clause_phrase(number) for number in core], MOST_LISTED)


EXAMPLES: dict[str, Callable[[Examples], str]] = {
    "variable": Examples.variable,
    "literal": Examples.literal,
    "clause": Examples.clause,
    "formula": Examples.formula,
    "satisfied": lambda run: run.clause_that_is("satisfied"),
    "open": lambda run: run.clause_that_is("open"),
    "unit": lambda run: run.clause_that_is("unit"),
    "model": Examples.model,
    "helper variable": Examples.helper_variable,
    "assumption": Examples.assumption,
    "trail": Examples.trail,
    "decision": Examples.decision,
    "level": Examples.level,
    "unit propagation": Examples.reason,
    "reason": Examples.reason,
    "implication graph": Examples.arrows,
    "backtracking": Examples.flip,
    "pure literal": Examples.pure_literal,
    "watch": Examples.watch,
    "watch list": Examples.watch_list,
    "VSIDS": Examples.activity,
    "restart": lambda run: run.so_far("restarts", "restart"),
    "forgetting": lambda run: run.so_far("forgotten", "forgotten clause"),
    "conflict": Examples.conflict,
    "UIP": Examples.uip,
    "learned clause": lambda run: run.about_learning(Examples.learned),
    "cut": lambda run: run.about_learning(Examples.cut),
    "resolution": lambda run: run.about_learning(Examples.resolution),
    "asserting": lambda run: run.about_learning(Examples.asserting),
    "backjump": lambda run: run.about_learning(Examples.backjump),
    "minimisation": lambda run: run.about_learning(Examples.minimisation),
    "LBD": lambda run: run.about_learning(Examples.lbd),
    "refutation": Examples.refutation,
    "core": Examples.core,
}
