"""Conflict analysis: from a false clause to an asserting one, by resolution.

Assumes that the false clause has a literal of the current level, and that every literal on the
trail but the decisions has a reason. Guarantees a clause that is false under the trail, with
exactly one literal of the current level: the negation of a unique implication point (UIP).
"""

from sattui.solver.clause import Clause
from sattui.solver.trail import Trail


class Resolvent:
    """The clause in the making. Levels are worked through from the highest down."""

    def __init__(self, trail: Trail, conflict: Clause) -> None:
        self.trail = trail
        self.done: list[int] = []  # one literal for each level that has been worked through
        self.lower = list(conflict.lits)  # the literals of the other levels
        self.seen = {lit >> 1 for lit in conflict.lits}  # every variable that has been in it
        self.pivots: list[int] = []  # the trail's literals that were resolved away, in order
        self.reasons: list[Clause] = []  # and the clauses that did it

    @property
    def lits(self) -> list[int]:
        return self.done + self.lower

    @property
    def next_level(self) -> int:
        return max((self.trail.level_of[lit >> 1] for lit in self.lower), default=-1)

    def resolve_level(self, level: int, to_the_decision: bool) -> None:
        """Resolve on the newest literal of `level` until one is left, or only its decision."""
        trail, seen = self.trail, self.seen
        level_of, variable_of = trail.level_of, trail.variable_of
        lower = [lit for lit in self.lower if level_of[variable_of[lit]] < level]
        left = len(self.lower) - len(lower)
        self.lower = lower
        for lit in reversed(trail.lits):
            variable = variable_of[lit]
            if variable not in seen or level_of[variable] > level:
                continue
            left -= 1
            reason = trail.reason_of[variable]
            if reason is None or (left == 0 and not to_the_decision):
                self.done.append(lit ^ 1)
                return
            self.pivots.append(lit)
            self.reasons.append(reason)
            for other in reason.lits:
                variable = variable_of[other]
                if variable not in seen:
                    seen.add(variable)
                    if level_of[variable] == level:
                        left += 1
                    else:
                        lower.append(other)


def analyse(trail: Trail, conflict: Clause, scheme: str) -> Resolvent:
    resolvent = Resolvent(trail, conflict)
    resolvent.resolve_level(trail.level, to_the_decision=scheme in ("last-uip", "decision"))
    if scheme == "2uip" and resolvent.next_level > 0:
        resolvent.resolve_level(resolvent.next_level, to_the_decision=False)
    while scheme == "decision" and resolvent.lower:
        resolvent.resolve_level(resolvent.next_level, to_the_decision=True)
    return resolvent
