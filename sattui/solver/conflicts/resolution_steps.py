"""The solver's own analysis, run on any trail and written out a resolution at a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sattui.solver.assignment import Assignment
from sattui.solver.clause import Clause
from sattui.solver.conflicts.analysis import analyse
from sattui.solver.conflicts.learning import backjump_level
from sattui.solver.conflicts.minimize import minimize
from sattui.solver.trail import Trail

ClauseOf = Callable[[int], Sequence[int]]  # from a clause's number to its literals


class Resolution(NamedTuple):
    pivot: int  # as it stands on the trail, and in its reason
    reason: int
    resolvent: tuple[int, ...]  # what comes out, newest literal first


@dataclass(frozen=True)
class Derivation:
    start: tuple[int, ...]  # the false clause, newest literal first
    resolutions: list[Resolution]
    removed: tuple[int, ...]  # by minimisation, from the last resolvent
    learned: tuple[int, ...]  # empty for a conflict at level 0
    backjump: int
    lbd: int  # literal block distance: how many levels the learned clause has


def derive(
    assignments: Sequence[Assignment],
    clause_of: ClauseOf,
    conflict: Sequence[int],
    scheme: str = "1uip",
    minimization: str = "none",
) -> Derivation:
    """What CDCL learns when the literals `conflict` are all false under `assignments`."""
    in_file = [lit for entry in assignments for lit in (entry.lit, -entry.lit)]
    coded = {lit: code for code, lit in enumerate(in_file)}  # so a higher code is a newer literal

    def clause(number: int, lits: Sequence[int]) -> Clause:
        return Clause(number, tuple(coded[lit] for lit in lits))

    def decode(lits: Sequence[int] | set[int]) -> tuple[int, ...]:
        return tuple(in_file[lit] for lit in sorted(lits, reverse=True))

    trail = Trail(len(assignments))
    for entry in assignments:
        if entry.clause is not None:
            trail.assign(coded[entry.lit], clause(entry.clause, clause_of(entry.clause)))
        else:
            (trail.decide if entry.kind == "decision" else trail.assign)(coded[entry.lit])

    false = clause(-1, conflict)
    # At level 0 there is no decision to stop at, so this scheme ends in the empty clause.
    result = analyse(trail, false, scheme if trail.level else "decision")
    resolvent, resolutions = set(false.lits), []
    for pivot, reason in zip(result.pivots, result.reasons, strict=True):
        resolvent = resolvent.union(reason.lits) - {pivot, pivot ^ 1}
        resolutions.append(Resolution(in_file[pivot], reason.number, decode(resolvent)))

    learned = trail.newest_first(minimize(trail, result.lits, minimization)) if resolvent else []
    return Derivation(
        start=decode(false.lits),
        resolutions=resolutions,
        removed=decode(resolvent.difference(learned)),
        learned=decode(learned),
        backjump=backjump_level(trail, learned),
        lbd=len({trail.level_of[lit >> 1] for lit in learned}),
    )
