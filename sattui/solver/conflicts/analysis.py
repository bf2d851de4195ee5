"""Conflict analysis: from a false clause to an asserting clause, by resolution.

The analysis assumes that the false clause has a literal of the current level, and that every
literal on the trail has a reason, except the decisions.

It guarantees a clause that is false under the trail, and that has exactly one literal of the
current level. That literal is the negation of a unique implication point (UIP).
"""

from sattui.solver.clause import Clause
from sattui.solver.literals import negate, variable_of
from sattui.solver.trail import Trail


class Resolvent:
    """The clause that resolution has made so far. Its levels are resolved from the highest down."""

    def __init__(self, trail: Trail, conflict: Clause) -> None:
        self.trail = trail
        self.finished: list[int] = []  # Each level that is resolved leaves one literal here.
        self.waiting = list(conflict.lits)  # These literals belong to the levels still to come.
        # A variable is seen once it has been in the clause, even if it was resolved away later.
        self.seen = set(map(variable_of, conflict.lits))
        self.pivots: list[int] = []  # These literals of the trail were resolved on, in this order.
        self.reasons: list[Clause] = []  # Each pivot was forced by the clause at the same index.

    @property
    def lits(self) -> list[int]:
        return self.finished + self.waiting

    @property
    def next_level(self) -> int:
        """Return the highest level that is not resolved yet, or -1 if there is none."""
        return max((self.trail.level_of[variable_of(lit)] for lit in self.waiting), default=-1)

    def resolve_level(self, level: int, to_the_decision: bool) -> None:
        """Resolve on the newest literal of `level`, again and again, until only one is left.

        With `to_the_decision`, go on until the one that is left is the level's decision.
        """
        # This is a hot loop, and local names are quicker than attributes.
        trail, seen = self.trail, self.seen
        level_of, variable_table = trail.level_of, trail.variable_table

        # The literals of `level` need no list. They are counted, and found again on the trail.
        lower = [lit for lit in self.waiting if level_of[variable_table[lit]] < level]
        left_at_level = len(self.waiting) - len(lower)
        self.waiting = lower

        for lit in reversed(trail.lits):
            variable = variable_table[lit]
            if variable not in seen or level_of[variable] > level:
                continue
            reason = trail.reason_of[variable]
            if reason is None or (left_at_level == 1 and not to_the_decision):
                self.finished.append(negate(lit))
                return

            # Resolution takes this literal out, and brings in the other literals of its reason.
            left_at_level -= 1
            self.pivots.append(lit)
            self.reasons.append(reason)
            for other in reason.lits:
                variable = variable_table[other]
                if variable not in seen:
                    seen.add(variable)
                    if level_of[variable] == level:
                        left_at_level += 1
                    else:
                        lower.append(other)


def analyse(trail: Trail, conflict: Clause, scheme: str) -> Resolvent:
    """Resolve the false clause `conflict` as far as the learning scheme asks."""
    resolvent = Resolvent(trail, conflict)
    resolvent.resolve_level(trail.level, to_the_decision=scheme in ("last-uip", "decision"))
    if scheme == "2uip" and resolvent.next_level > 0:
        resolvent.resolve_level(resolvent.next_level, to_the_decision=False)
    if scheme == "decision":
        while resolvent.waiting:
            resolvent.resolve_level(resolvent.next_level, to_the_decision=True)
    return resolvent
