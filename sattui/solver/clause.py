"""A clause inside the solver, with its two watched literals."""

# Most clauses of a large formula have two literals. They share one empty list, to save memory.
_NO_REST: list[int] = []


class Clause:
    """A clause holds its literals twice.

    `lits` has them in their original order, and never changes. The other three attributes have
    them in the order that propagation has left: `first` and `second` are the two watches, and
    `rest` has the literals that are not watched.
    """

    __slots__ = ("activity", "first", "lits", "number", "rest", "second")
    rest: list[int]

    def __init__(self, number: int, lits: tuple[int, ...]) -> None:
        self.number = number
        self.lits = lits
        self.activity = 0.0  # Forgetting keeps the learned clauses with the highest activity.
        if len(lits) > 2:
            self.first, self.second, *self.rest = lits
        elif len(lits) == 2:
            self.first, self.second = lits
            self.rest = _NO_REST
        else:
            # A clause with fewer than two literals is on no watch list, so these are never used.
            self.first = self.second = 0
            self.rest = _NO_REST
