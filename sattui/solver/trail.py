"""The assignment, in the order in which it was made. Levels never fall along the trail."""

from collections import deque

from sattui.solver.clause import Clause


class Trail:
    def __init__(self, size: int) -> None:
        self.size = size
        self.lits: list[int] = []
        self.level = 0
        self.starts: list[int] = []  # where levels 1, 2... start: the places of the decisions
        self.pending: deque[int] = deque()  # assigned, and not yet propagated
        self.is_true = [False] * (2 * size)  # by literal; an unassigned one is neither
        self.is_false = [False] * (2 * size)
        self.level_of = [0] * size  # by variable; these three are stale while it is unassigned
        self.place_of = [0] * size
        self.reason_of: list[Clause | None] = [None] * size
        self.phase_of: list[int | None] = [None] * size  # the literal that was last undone
        # For the hot loops: Python looks these up sooner than it computes them.
        self.negation = [lit ^ 1 for lit in range(2 * size)]
        self.variable_of = [lit >> 1 for lit in range(2 * size)]

    @property
    def is_complete(self) -> bool:
        return len(self.lits) == self.size

    def is_free(self, lit: int) -> bool:
        return not (self.is_true[lit] or self.is_false[lit])

    def satisfies(self, clause: Clause) -> bool:
        return any(map(self.is_true.__getitem__, clause.lits))

    def falsifies(self, clause: Clause) -> bool:
        return all(map(self.is_false.__getitem__, clause.lits))

    def decide(self, lit: int) -> None:
        self.starts.append(len(self.lits))
        self.level += 1
        self.assign(lit)

    def assign(self, lit: int, reason: Clause | None = None) -> None:
        variable = lit >> 1
        self.is_true[lit] = self.is_false[lit ^ 1] = True
        self.level_of[variable] = self.level
        self.place_of[variable] = len(self.lits)
        self.reason_of[variable] = reason
        self.lits.append(lit)
        self.pending.append(lit)

    def undo_to(self, level: int) -> list[int]:
        """Unassign everything above `level`, and return it."""
        if level == self.level:
            return []
        undone = self.lits[self.starts[level] :]
        del self.lits[self.starts[level] :], self.starts[level:]
        self.level = level
        self.pending.clear()  # lower levels were propagated before the next decision
        is_true, is_false, phase_of = self.is_true, self.is_false, self.phase_of
        negation, variable_of = self.negation, self.variable_of
        for lit in undone:
            is_true[lit] = is_false[negation[lit]] = False
            phase_of[variable_of[lit]] = lit
        return undone

    def newest_first(self, lits: list[int]) -> list[int]:
        place_of, variable_of = self.place_of, self.variable_of
        return sorted(lits, key=lambda lit: place_of[variable_of[lit]], reverse=True)
