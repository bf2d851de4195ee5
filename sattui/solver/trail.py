"""The trail: the literals that are true, in the order in which they became true.

Each decision opens a new level, so the levels never fall along the trail.
"""

from collections import deque

from sattui.solver.clause import Clause
from sattui.solver.literals import negate, variable_of


class Trail:
    """The assignment of `size` variables, with the level and the reason of each value."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.lits: list[int] = []
        self.level = 0
        self.starts: list[int] = []  # The decisions of levels 1, 2 and so on are at these places.
        self.pending: deque[int] = deque()  # These literals are true, but not yet propagated.

        # A literal is the index of these two lists. An unassigned literal is neither.
        self.is_true = [False] * (2 * size)
        self.is_false = [False] * (2 * size)

        # A variable is the index of these three lists. Its entries count only while it is assigned.
        self.level_of = [0] * size
        self.place_of = [0] * size
        self.reason_of: list[Clause | None] = [None] * size
        # For phase saving, each variable remembers the literal that it had when it was undone.
        self.phase_of: list[int | None] = [None] * size

        # The hot loops use these tables, because a look-up is quicker than a call.
        self.negation_table = list(map(negate, range(2 * size)))
        self.variable_table = list(map(variable_of, range(2 * size)))

    @property
    def is_complete(self) -> bool:
        return len(self.lits) == self.size

    def is_free(self, lit: int) -> bool:
        """Tell whether `lit` is unassigned."""
        return not (self.is_true[lit] or self.is_false[lit])

    def free_variables(self) -> list[int]:
        positive_literals = range(0, 2 * self.size, 2)
        return [self.variable_table[lit] for lit in positive_literals if self.is_free(lit)]

    def satisfies(self, clause: Clause) -> bool:
        """Tell whether some literal of `clause` is true."""
        is_true = self.is_true
        for lit in clause.lits:  # noqa: SIM110 (A plain loop is quicker here than `any`.)
            if is_true[lit]:
                return True
        return False

    def falsifies(self, clause: Clause) -> bool:
        """Tell whether every literal of `clause` is false."""
        is_false = self.is_false
        for lit in clause.lits:  # noqa: SIM110 (A plain loop is quicker here than `all`.)
            if not is_false[lit]:
                return False
        return True

    def decide(self, lit: int) -> None:
        """Open a new level, and make `lit` true as its decision."""
        self.starts.append(len(self.lits))
        self.level += 1
        self.assign(lit)

    def assign(self, lit: int, reason: Clause | None = None) -> None:
        """Make `lit` true at the current level. `reason` is the clause that forces it."""
        variable = self.variable_table[lit]
        self.is_true[lit] = True
        self.is_false[self.negation_table[lit]] = True
        self.level_of[variable] = self.level
        self.place_of[variable] = len(self.lits)
        self.reason_of[variable] = reason
        self.lits.append(lit)
        self.pending.append(lit)

    def undo_to(self, level: int) -> list[int]:
        """Unassign every literal above `level`, and return those literals."""
        if level == self.level:
            return []
        first_undone = self.starts[level]
        undone = self.lits[first_undone:]
        del self.lits[first_undone:]
        del self.starts[level:]
        self.level = level
        # The levels that stay were fully propagated before the next decision was made.
        self.pending.clear()

        # This is a hot loop, and local names are quicker than attributes.
        is_true, is_false, phase_of = self.is_true, self.is_false, self.phase_of
        negation_table, variable_table = self.negation_table, self.variable_table
        for lit in undone:
            is_true[lit] = is_false[negation_table[lit]] = False
            phase_of[variable_table[lit]] = lit
        return undone

    def newest_first(self, lits: list[int]) -> list[int]:
        """Sort `lits` so that the literal whose variable was assigned last comes first."""
        place_of, variable_table = self.place_of, self.variable_table
        return sorted(lits, key=lambda lit: place_of[variable_table[lit]], reverse=True)
