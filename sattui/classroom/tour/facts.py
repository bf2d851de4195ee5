"""The facts that a lesson can quote, check or ask for. Each is read from the run."""

from collections.abc import Callable, Iterable
from difflib import get_close_matches
from itertools import product, takewhile
from typing import Any, NamedTuple

from sattui.classroom.tour.values import (
    CLAUSE,
    CLAUSES,
    DISJUNCTION,
    LITERAL,
    LITERALS,
    NUMBER,
    VARIABLE,
    VARIABLES,
    Kind,
    Value,
    one_of,
)
from sattui.explain.conflicts.conflict import Analysis, latest_conflict
from sattui.explain.conflicts.implication_graph import causes_of
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import require_clause
from sattui.explain.panes.scores import bumped_variables, candidates
from sattui.solver.assignment import Assignment
from sattui.solver.conflicts.resolution_steps import Derivation
from sattui.solver.events import End, Outcome, Visit
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.timeline.moment import Moment

MOST_VARIABLES_COUNTED = 12  # The models are counted by trying every assignment.
TRUTH = one_of("true", "false", "unassigned")
STATUS = one_of("satisfied", "unit", "false", "open")
RESULT = one_of("SAT", "UNSAT")
OUTCOME = one_of("nothing", "move", "force", "conflict")
OUTCOME_WORDS = {Outcome.MOVED: "move", Outcome.UNIT: "force", Outcome.FALSE: "conflict"}
# The last word of a fact's name may be one of these. A lesson puts its own subject there.
SUBJECTS = {"LITERAL": LITERAL, "CLAUSE": CLAUSE, "N": NUMBER}


class Fact(NamedTuple):
    """`read` takes a moment, and the subject if there is one. It gives an item, or a list."""

    kind: Kind
    read: Callable[..., Any]


def _entry(moment: Moment, lit: int) -> Assignment:
    if moment.value(lit) is None:
        raise UsageError("this variable has no value at this point of the run")
    return moment.assigned[abs(lit)]


def _reason(moment: Moment, lit: int) -> int:
    clause = _entry(moment, lit).clause
    if clause is None:
        raise UsageError("no clause forced this literal")
    return clause


def _last(items: Iterable[int], what: str) -> int:
    found = list(items)
    if not found:
        raise UsageError(f"there is no {what} at this point of the run")
    return found[-1]


def _decisions(moment: Moment) -> list[int]:
    return [entry.lit for entry in moment.trail if entry.kind == "decision"]


def _forced_literals(moment: Moment) -> list[int]:
    """Return the literals that the latest round of propagation has forced."""
    forced = takewhile(lambda entry: entry.clause is not None, reversed(moment.trail))
    return [entry.lit for entry in forced][::-1]


def _truth(moment: Moment, lit: int) -> str:
    return {True: "true", False: "false", None: "unassigned"}[moment.value(lit)]


def _clauses_that_are(status: str) -> Callable[[Moment], list[int]]:
    return lambda moment: [n for n, _ in moment.live_clauses() if moment.status(n) == status]


def _clauses_with(moment: Moment, lit: int) -> list[int]:
    return [number for number, lits in moment.live_clauses() if lit in lits]


def _result(moment: Moment) -> str:
    if not isinstance(moment.event, End):
        raise UsageError("the run has no result yet")
    return moment.event.result


def _models(moment: Moment) -> int:
    formula = moment.formula
    if len(formula.variables) > MOST_VARIABLES_COUNTED or formula.theory:
        raise UsageError(f"models are counted for up to {MOST_VARIABLES_COUNTED} plain variables")
    assignments = map(set, product(*((variable, -variable) for variable in formula.variables)))
    return sum(not any(map(true.isdisjoint, formula.clauses)) for true in assignments)


def conflict_analysis(moment: Moment) -> Analysis:
    """Return the analysis of the latest conflict. Raise UsageError if there has been none."""
    analysis = latest_conflict(moment)
    if analysis is None:
        raise UsageError("the run has had no conflict yet")
    return analysis


def derivation(moment: Moment) -> Derivation:
    """Return the resolution steps of the latest conflict."""
    found = conflict_analysis(moment).derivation
    if found is None:
        raise UsageError("only CDCL resolves and learns")
    return found


def _resolvent(moment: Moment, step: float) -> tuple[int, ...]:
    resolutions = derivation(moment).resolutions
    if step not in range(1, len(resolutions) + 1):
        raise UsageError(f"the latest conflict takes {plural(len(resolutions), 'resolution')}")
    return resolutions[int(step) - 1].resolvent


def _uips(moment: Moment) -> list[int]:
    """Return the UIPs, with the one nearest to the conflict last."""
    return conflict_analysis(moment).graph.uips()[::-1]


def _innocent_decisions(moment: Moment) -> list[int]:
    analysis = conflict_analysis(moment)
    return [lit for lit in _decisions(analysis.moment) if lit not in analysis.graph.causes]


def _visit(moment: Moment) -> Visit:
    if not isinstance(moment.step, Visit):
        raise UsageError("the latest step is not a visit to a clause")
    return moment.step


def _new_watch(moment: Moment) -> int:
    if _visit(moment).outcome is not Outcome.MOVED:
        raise UsageError("the latest visit moved no watch")
    return _visit(moment).lit


def _best_variable(moment: Moment) -> int:
    return _last((abs(best.lit) for best in candidates(moment)[:1]), "unassigned variable")


def _score(moment: Moment, lit: int) -> float:
    scores = [candidate.score for candidate in candidates(moment) if abs(candidate.lit) == abs(lit)]
    if not scores:
        raise UsageError("only an unassigned variable shows its score")
    return float(f"{scores[0]:.3g}")  # The scores pane shows three digits.


FACTS = {
    # The formula
    "variables": Fact(NUMBER, lambda moment: len(moment.formula.variables)),
    "clauses": Fact(NUMBER, lambda moment: moment.clause_count),
    "assignments": Fact(NUMBER, lambda moment: 2 ** len(moment.formula.variables)),
    "models": Fact(NUMBER, _models),
    "literals of CLAUSE": Fact(DISJUNCTION, lambda moment, clause: moment.clause(clause)),
    "clauses with LITERAL": Fact(CLAUSES, _clauses_with),
    # The totals
    "decisions": Fact(NUMBER, lambda moment: moment.stats.decisions),
    "propagations": Fact(NUMBER, lambda moment: moment.stats.propagations),
    "conflicts": Fact(NUMBER, lambda moment: moment.stats.conflicts),
    "restarts": Fact(NUMBER, lambda moment: moment.stats.restarts),
    "visits": Fact(NUMBER, lambda moment: moment.visits),
    "result": Fact(RESULT, _result),
    # The trail
    "level": Fact(NUMBER, lambda moment: moment.level),
    "trail": Fact(LITERALS, lambda moment: [entry.lit for entry in moment.trail]),
    "decided literals": Fact(LITERALS, _decisions),
    "newest decision": Fact(LITERAL, lambda moment: _last(_decisions(moment), "decision")),
    "newest literal": Fact(LITERAL, lambda m: _last((e.lit for e in m.trail), "true literal")),
    "forced literals": Fact(LITERALS, _forced_literals),
    "value of LITERAL": Fact(TRUTH, _truth),
    "level of LITERAL": Fact(NUMBER, lambda moment, lit: _entry(moment, lit).level),
    "reason of LITERAL": Fact(CLAUSE, _reason),
    "causes of LITERAL": Fact(LITERALS, lambda moment, lit: causes_of(moment, _entry(moment, lit))),
    # The clauses under the trail
    "status of CLAUSE": Fact(STATUS, lambda moment, clause: moment.status(clause)),
    "satisfied clauses": Fact(CLAUSES, _clauses_that_are("satisfied")),
    "unit clauses": Fact(CLAUSES, _clauses_that_are("unit")),
    "false clauses": Fact(CLAUSES, _clauses_that_are("false")),
    # The latest conflict
    "conflict clause": Fact(CLAUSE, lambda moment: conflict_analysis(moment).clause),
    "innocent decisions": Fact(LITERALS, _innocent_decisions),
    "literals on the cut": Fact(LITERALS, lambda m: [-lit for lit in derivation(m).learned[::-1]]),
    "UIPs": Fact(LITERALS, _uips),
    "first UIP": Fact(LITERAL, lambda moment: _last(_uips(moment), "UIP")),
    "resolvent N": Fact(DISJUNCTION, _resolvent),
    "learned clause": Fact(DISJUNCTION, lambda moment: derivation(moment).learned),
    "jump level": Fact(NUMBER, lambda moment: derivation(moment).backjump),
    # The watches
    "watches of CLAUSE": Fact(LITERALS, lambda moment, clause: moment.watches(clause)),
    "clauses watching LITERAL": Fact(CLAUSES, lambda moment, lit: sorted(moment.watchers[lit])),
    "visited clause": Fact(CLAUSE, lambda moment: _visit(moment).clause),
    "visit outcome": Fact(OUTCOME, lambda m: OUTCOME_WORDS.get(_visit(m).outcome, "nothing")),
    "new watch": Fact(LITERAL, _new_watch),
    # The heuristic
    "best variable": Fact(VARIABLE, _best_variable),
    "score of LITERAL": Fact(NUMBER, _score),
    "bumped variables": Fact(VARIABLES, bumped_variables),
}


def fact_named(name: str, moment: Moment, notation: Notation) -> Value | None:
    """Return the value of a fact such as `level of x3`, or None if no fact has this name."""
    if name in FACTS and name.rpartition(" ")[2] not in SUBJECTS:
        return _value(FACTS[name], moment)
    start, _, subject = name.rpartition(" ")
    for word, kind in SUBJECTS.items():
        if fact := FACTS.get(f"{start} {word}"):
            (item,) = kind.read(notation, subject)
            if kind is CLAUSE:
                require_clause(moment, notation, item)
            return _value(fact, moment, item)
    return None


def _value(fact: Fact, moment: Moment, *subject: float) -> Value:
    found = fact.read(moment, *subject)
    return Value(fact.kind, tuple(found) if isinstance(found, list | tuple) else (found,))


def no_such_fact(name: str) -> UsageError:
    similar = get_close_matches(name, FACTS, n=1)
    advice = f"did you mean '{similar[0]}'?" if similar else "sattui tour --help lists the facts"
    return UsageError(f"there is no fact '{name}'; {advice}")
