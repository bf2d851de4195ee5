"""A clause inside the solver."""


class Clause:
    """`lits` never changes. `first`, `second` and `rest` hold them in the order left by swaps."""

    __slots__ = ("activity", "first", "lits", "number", "rest", "second")

    def __init__(self, number: int, lits: tuple[int, ...]) -> None:
        self.number = number
        self.lits = lits
        self.first, self.second = lits[:2] if len(lits) > 1 else (0, 0)  # the watches
        self.rest = list(lits[2:]) if len(lits) > 2 else _NO_REST
        self.activity = 0.0


_NO_REST: list[int] = []  # shared, since most clauses of a large formula have two literals
