"""What a teacher requires of an exercise, and how far a formula's run is from that."""

from dataclasses import dataclass

from sattui.formula.cnf import Formula
from sattui.solver import api
from sattui.solver.assignment import Assignment, follow
from sattui.solver.conflicts.resolution_steps import derive
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.solver.options import Options
from sattui.support.errors import UsageError
from sattui.support.exhaustive import assert_never
from sattui.support.strings import plural

# A larger exercise is too long to work through on paper.
MOST_VARIABLES = 20
MOST_CONFLICTS = 30
MOST_CLAUSES = 100


@dataclass(frozen=True)
class ExerciseRequirements:
    """The size of an exercise, and the features that the solver's run must have."""

    variables: int = 7
    fewest_conflicts: int = 2
    most_conflicts: int = 4
    most_clauses: int = 18
    verdict: str | None = None
    jump: int = 0  # One jump must pass over this many levels, besides the level of its conflict.
    inner_uip: bool = False  # If True, some conflict's first UIP must not be the decision.
    lengths: tuple[int, ...] = (2, 3, 3)  # The length of each new clause is drawn from these.


@dataclass
class Features:
    """The features that one run has."""

    events: int = 0
    conflicts: int = 0
    verdict: str | None = None  # The verdict is None if the run was stopped early.
    jump: int = 0
    inner_uip: bool = False
    # The run ends with this many decisions. With fewer, the formula is nearer to UNSAT.
    open_decisions: int = 0


def refuse_impossible(requirements: ExerciseRequirements, options: Options) -> None:
    """Raise UsageError for requirements that contradict each other or the algorithm."""
    variables = requirements.variables
    jump = requirements.jump
    if not 3 <= variables <= MOST_VARIABLES:
        raise UsageError(f"--variables is from 3 to {MOST_VARIABLES}, for paper")
    if not requirements.fewest_conflicts <= requirements.most_conflicts <= MOST_CONFLICTS:
        raise UsageError(f"--conflicts is up to {MOST_CONFLICTS}, with the lower number first")
    if requirements.most_clauses > MOST_CLAUSES:
        raise UsageError(f"--clauses is up to {MOST_CLAUSES}, for paper")
    if 3 * requirements.most_clauses < variables:  # A clause has at most three literals.
        raise UsageError(f"too few clauses for {variables} variables: raise --clauses")
    if jump and options.algorithm not in ("cdcl", "backjumping"):
        raise UsageError(
            f"{options.algorithm} never jumps: leave out --jump, or use cdcl or backjumping"
        )
    if requirements.inner_uip and not options.learns:
        raise UsageError("only CDCL looks for a UIP: leave out --uip")
    if jump and variables < jump + 2:
        raise UsageError(
            f"a jump over {plural(jump, 'level')} needs at least {jump + 2} variables: "
            "raise --variables or lower --jump"
        )
    needed = 0
    if jump or requirements.inner_uip:
        needed += 1  # The run must go back from one conflict.
    if requirements.verdict == "UNSAT":
        needed += 1  # The run must end in another conflict.
    if requirements.most_conflicts < needed:
        conflicts = plural(needed, "conflict")
        raise UsageError(f"these features need at least {conflicts}: raise --conflicts")


def features_of(formula: Formula, options: Options, requirements: ExerciseRequirements) -> Features:
    """Run the solver and note the features. Stop early if there are far too many conflicts."""
    found = Features()
    clauses = list(formula.clauses)
    trail: list[Assignment] = []
    for event in api.events(formula, options):
        found.events += 1
        # Following the trail takes time, and only the search for a UIP needs it.
        needs_uip = requirements.inner_uip and not found.inner_uip
        if needs_uip:
            follow(trail, event, 0, decided=True)
        match event:
            case Propagate() | Pure() | Restart() | Forget() | Model():
                pass
            case Decide():
                found.open_decisions = event.level
            case Conflict():
                if needs_uip and event.level > 0:
                    found.inner_uip = _has_inner_uip(trail, clauses, event.clause)
                found.conflicts += 1
                if found.conflicts > requirements.most_conflicts + MOST_CONFLICTS:
                    break
            case Learn() | Theory() | Block():
                clauses.append(event.lits)
            case Backjump() | Backtrack():
                found.open_decisions = event.level
                found.jump = max(found.jump, event.skipped)
            case End():
                found.verdict = event.result
            case _:
                assert_never(event)
    return found


def _has_inner_uip(trail: list[Assignment], clauses: list[tuple[int, ...]], conflict: int) -> bool:
    """Return whether the first UIP of a conflict is a forced literal, and not the decision."""
    uip = -derive(trail, clauses.__getitem__, clauses[conflict]).learned[0]
    return any(entry.lit == uip and entry.kind != "decision" for entry in trail)


def shortfalls(requirements: ExerciseRequirements, found: Features) -> dict[str, int]:
    """Return how far the run misses each requirement that it does not meet.

    Each key tells the teacher how to loosen that requirement.
    """
    missed = {}
    if found.conflicts < requirements.fewest_conflicts:
        missed["lower --conflicts"] = requirements.fewest_conflicts - found.conflicts
    if found.conflicts > requirements.most_conflicts:
        missed["raise --conflicts"] = found.conflicts - requirements.most_conflicts
    if requirements.verdict not in (None, found.verdict):
        distance = 2
        if requirements.verdict == "UNSAT":
            distance += found.open_decisions
        missed["leave out --verdict"] = distance
    if found.jump < requirements.jump:
        missed["lower --jump"] = 2 * (requirements.jump - found.jump)
    if requirements.inner_uip and not found.inner_uip:
        missed["leave out --uip"] = 1
    return missed
