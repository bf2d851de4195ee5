"""What a teacher asks of an exercise, and how far a formula's run is from it."""

from dataclasses import dataclass

from sattui.formula.cnf import Formula
from sattui.solver import api
from sattui.solver.assignment import Assignment, follow
from sattui.solver.conflicts.resolution_steps import derive
from sattui.solver.events import AddsClause, Backjump, Backtrack, Conflict, Decide, End, Event
from sattui.solver.options import Options
from sattui.support.errors import UsageError
from sattui.support.strings import plural

MOST_VARIABLES, MOST_CONFLICTS, MOST_CLAUSES = 20, 30, 100


@dataclass(frozen=True)
class ExerciseRequirements:
    variables: int = 7
    fewest_conflicts: int = 2
    most_conflicts: int = 4
    most_clauses: int = 18
    verdict: str | None = None
    jump: int = 0  # levels that one jump passes over, besides the conflict's own
    inner_uip: bool = False  # some conflict's first UIP is not the decision


@dataclass
class Features:
    events: int = 0
    conflicts: int = 0
    verdict: str | None = None  # None if the run was given up
    jump: int = 0
    inner_uip: bool = False
    open_decisions: int = 0  # in the end; the fewer, the nearer the formula is to UNSAT


def refuse_impossible(wishes: ExerciseRequirements, options: Options) -> None:
    """Raise UsageError for wishes that contradict each other or the algorithm."""
    variables, jump = wishes.variables, wishes.jump
    fewest, most = wishes.fewest_conflicts, wishes.most_conflicts
    needs_way_back = bool(jump or wishes.inner_uip)
    rules = [
        (3 <= variables <= MOST_VARIABLES, f"--variables is from 3 to {MOST_VARIABLES}, for paper"),
        (fewest <= most <= MOST_CONFLICTS,
         f"--conflicts is up to {MOST_CONFLICTS}, with the lower number first"),
        (wishes.most_clauses <= MOST_CLAUSES, f"--clauses is up to {MOST_CLAUSES}, for paper"),
        (3 * wishes.most_clauses >= variables,
         f"too few clauses for {variables} variables: raise --clauses"),
        (not jump or options.algorithm in ("cdcl", "backjumping"),
         f"{options.algorithm} never jumps: leave out --jump, or use cdcl or backjumping"),
        (not wishes.inner_uip or options.learns, "only CDCL looks for a UIP: leave out --uip"),
        (not jump or variables >= jump + 2,
         f"a jump over {plural(jump, 'level')} needs at least {jump + 2} variables: "
         "raise --variables or lower --jump"),
        (most >= (least := (wishes.verdict == "UNSAT") + needs_way_back),
         f"these features need at least {plural(least, 'conflict')}: raise --conflicts"),
    ]  # fmt: skip
    for holds, complaint in rules:
        if not holds:
            raise UsageError(complaint)


def features_of(formula: Formula, options: Options, wishes: ExerciseRequirements) -> Features:
    """Of the solver's own run, which is given up when it has far too many conflicts."""
    found, clauses = Features(), list(formula.clauses)
    trail: list[Assignment] = []
    event: Event
    for found.events, event in enumerate(api.events(formula, options), 1):
        if wishes.inner_uip and not found.inner_uip:
            follow(trail, event, 0, decided=True)
            if isinstance(event, AddsClause):
                clauses.append(event.lits)
            elif isinstance(event, Conflict) and event.level:
                uip = -derive(trail, clauses.__getitem__, clauses[event.clause]).learned[0]
                found.inner_uip = any(e.lit == uip and e.kind != "decision" for e in trail)
        if isinstance(event, Conflict):
            found.conflicts += 1
            if found.conflicts > wishes.most_conflicts + MOST_CONFLICTS:
                break
        elif isinstance(event, Decide):
            found.open_decisions = event.level
        elif isinstance(event, Backjump | Backtrack):
            found.open_decisions = event.level
            found.jump = max(found.jump, event.skipped)
        elif isinstance(event, End):
            found.verdict = event.result
    return found


def shortfalls(wishes: ExerciseRequirements, found: Features) -> dict[str, int]:
    """What to loosen for each wish that is not met, and by how much it is missed."""
    to_verdict = 2 + found.open_decisions * (wishes.verdict == "UNSAT")
    missed = {
        "lower --conflicts": wishes.fewest_conflicts - found.conflicts,
        "raise --conflicts": found.conflicts - wishes.most_conflicts,
        "leave out --verdict": to_verdict * (wishes.verdict not in (None, found.verdict)),
        "lower --jump": 2 * (wishes.jump - found.jump),
        "leave out --uip": int(wishes.inner_uip and not found.inner_uip),
    }
    return {remedy: distance for remedy, distance in missed.items() if distance > 0}
