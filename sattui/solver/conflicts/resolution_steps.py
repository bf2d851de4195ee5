"""The solver's own conflict analysis, written out one resolution step at a time.

The search keeps only the learned clause. When someone wants to see how it was derived, this file
runs the same analysis again on the trail of that moment.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sattui.solver.assignment import Assignment
from sattui.solver.clause import Clause
from sattui.solver.conflicts.analysis import analyse
from sattui.solver.conflicts.learning import backjump_level
from sattui.solver.conflicts.minimize import minimize
from sattui.solver.literals import negate, variable_of
from sattui.solver.trail import Trail

ClauseOf = Callable[[int], Sequence[int]]  # It gives the literals of the clause with this number.
NO_NUMBER = -1


class Resolution(NamedTuple):
    """One step: the clause so far is resolved with the reason of one of its literals."""

    pivot: int  # The pivot has the sign that it has on the trail and in its reason.
    reason: int
    resolvent: tuple[int, ...]  # The step gives this clause, with its newest literal first.


@dataclass(frozen=True)
class Derivation:
    """The whole way from a false clause to the learned clause, in the file's literals."""

    start: tuple[int, ...]  # This is the false clause, with its newest literal first.
    resolutions: list[Resolution]
    removed: tuple[int, ...]  # Minimisation took these literals out of the last resolvent.
    learned: tuple[int, ...]  # After a conflict at level 0, the learned clause is empty.
    backjump: int
    lbd: int  # The literal block distance is the number of levels in the learned clause.


def derive(
    assignments: Sequence[Assignment],
    clause_of: ClauseOf,
    conflict: Sequence[int],
    scheme: str = "1uip",
    minimization: str = "none",
) -> Derivation:
    """Work out what CDCL learns when `assignments` make every literal of `conflict` false."""
    # The variables are numbered in the order of the trail, so a higher code is a newer literal.
    in_file = [lit for entry in assignments for lit in (entry.lit, -entry.lit)]
    coded = {lit: code for code, lit in enumerate(in_file)}

    def encode(number: int, lits: Sequence[int]) -> Clause:
        return Clause(number, tuple(coded[lit] for lit in lits))

    def decode(lits: Iterable[int]) -> tuple[int, ...]:
        return tuple(in_file[lit] for lit in sorted(lits, reverse=True))

    trail = Trail(len(assignments))
    for entry in assignments:
        if entry.clause is not None:
            trail.assign(coded[entry.lit], encode(entry.clause, clause_of(entry.clause)))
        elif entry.kind == "decision":
            trail.decide(coded[entry.lit])
        else:
            trail.assign(coded[entry.lit])

    if trail.level == 0:
        # Level 0 has no decision to stop at, so this scheme goes on to the empty clause.
        scheme = "decision"
    false_clause = encode(NO_NUMBER, conflict)
    result = analyse(trail, false_clause, scheme)

    resolvent = set(false_clause.lits)
    resolutions = []
    for pivot, reason in zip(result.pivots, result.reasons, strict=True):
        resolvent = resolvent.union(reason.lits) - {pivot, negate(pivot)}
        resolutions.append(Resolution(in_file[pivot], reason.number, decode(resolvent)))

    learned = trail.newest_first(minimize(trail, result.lits, minimization)) if resolvent else []
    return Derivation(
        start=decode(false_clause.lits),
        resolutions=resolutions,
        removed=decode(resolvent.difference(learned)),
        learned=decode(learned),
        backjump=backjump_level(trail, learned),
        lbd=len({trail.level_of[variable_of(lit)] for lit in learned}),
    )
