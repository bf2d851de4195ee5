"""The assignment, in the order in which it was made. Levels never fall along the trail."""

from collections import deque

from sattui.solver.clause import Clause


class Trail:
    def __init__(self, size: int) -> None:
        self.size = size
        self.lits: list[int] = []
        self.starts: list[int] = []  # where levels 1, 2... start: the places of the decisions
        self.pending: deque[int] = deque()  # assigned, and not yet propagated
        self.is_true = [False] * (2 * size)  # by literal; an unassigned one is neither
        self.is_false = [False] * (2 * size)
        self.level_of = [0] * size  # by variable; these three are stale while it is unassigned
        self.place_of = [0] * size
        self.reason_of: list[Clause | None] = [None] * size
        self.phase_of: list[int | None] = [None] * size  # the literal that was last undone

    @property
    def level(self) -> int:
        return len(self.starts)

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
        self.assign(lit)

    def assign(self, lit: int, reason: Clause | None = None) -> None:
        self.is_true[lit] = self.is_false[lit ^ 1] = True
        self.level_of[lit >> 1] = len(self.starts)
        self.place_of[lit >> 1] = len(self.lits)
        self.reason_of[lit >> 1] = reason
        self.lits.append(lit)
        self.pending.append(lit)

    def undo_to(self, level: int) -> list[int]:
        """Unassign everything above `level`, and return it."""
        if level == len(self.starts):
            return []
        undone = self.lits[self.starts[level] :]
        del self.lits[self.starts[level] :], self.starts[level:]
        self.pending.clear()  # lower levels were propagated before the next decision
        is_true, is_false, phase_of = self.is_true, self.is_false, self.phase_of
        for lit in undone:
            is_true[lit] = is_false[lit ^ 1] = False
            phase_of[lit >> 1] = lit
        return undone

    def newest_first(self, lits: list[int]) -> list[int]:
        place_of = self.place_of
        return sorted(lits, key=lambda lit: place_of[lit >> 1], reverse=True)
