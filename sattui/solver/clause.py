"""A clause inside the solver."""


class Clause:
    """`lits` never changes. `first`, `second` and `rest` hold them in the order left by swaps."""

    __slots__ = ("activity", "first", "lits", "number", "rest", "second")
    rest: list[int]

    def __init__(self, number: int, lits: tuple[int, ...]) -> None:
        self.number = number
        self.lits = lits
        self.activity = 0.0
        if len(lits) > 2:
            self.first, self.second, *self.rest = lits  # the first two are the watches
        else:
            self.first, self.second = lits if len(lits) == 2 else (0, 0)
            self.rest = _NO_REST


_NO_REST: list[int] = []  # shared, since most clauses of a large formula have two literals
