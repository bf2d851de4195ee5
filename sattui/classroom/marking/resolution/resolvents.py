"""The rule of resolution, and the search for the parents that a line leaves out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from sattui.formula.cnf import is_tautology

Clause = frozenset[int]
# The search for a near miss or for a hint looks at this many pairs of clauses at most.
_MOST_PAIRS = 20_000


class Known(NamedTuple):
    """A clause that may be a parent, with what the proof calls it."""

    lits: Clause
    name: str


Pair = tuple[Known, Known]


def clashes(first: Clause, second: Clause) -> list[int]:
    """Return the literals of `first` whose negation is in `second`."""
    return sorted((lit for lit in first if -lit in second), key=abs)


def resolvent(first: Clause, second: Clause, pivot: int) -> Clause:
    return (first - {pivot}) | (second - {-pivot})


def without_clashes(first: Clause, second: Clause) -> Clause:
    """Return the resolvent, or what is left if two clauses are wrongly resolved on many pivots."""
    clashing = set(map(abs, clashes(first, second)))
    return frozenset(lit for lit in first | second if abs(lit) not in clashing)


class KnownClauses:
    """The clauses of the formula, and those of the lines so far."""

    def __init__(self, clauses: Iterable[Known]) -> None:
        self._known = {known.lits: known for known in clauses}

    def add(self, known: Known) -> None:
        """The proof's own name for a clause replaces the formula's."""
        self._known[known.lits] = known

    def __contains__(self, lits: Clause) -> bool:
        return lits in self._known

    def pair_giving(self, lits: Clause, *named: Known) -> Pair | None:
        """Return two clauses whose resolvent is `lits`. One of them must be `named`, if any is."""
        # A parent has one literal that the resolvent lacks. Most parents are recent lines.
        with_pivot: defaultdict[int, list[Known]] = defaultdict(list)
        for known in reversed(self._known.values()):
            extra = known.lits - lits
            if len(extra) != 1:
                continue
            (pivot,) = extra
            for other in with_pivot[-pivot]:
                is_allowed = not named or named[0].lits in (known.lits, other.lits)
                if is_allowed and resolvent(known.lits, other.lits, pivot) == lits:
                    return known, other
            with_pivot[pivot].append(known)
        return None

    def _clashing_pairs(self) -> Iterator[Pair]:
        """Yield the pairs that can be resolved, those of recent lines first."""
        holding: defaultdict[int, list[Known]] = defaultdict(list)
        for known in reversed(self._known.values()):
            for lit in known.lits:
                yield from ((known, later) for later in holding[-lit])
            for lit in known.lits:
                holding[lit].append(known)

    def nearest_pair(self, lits: Clause, *named: Known) -> Pair | None:
        """Return a pair that gives `lits` by two pivots, or else by the loss of one literal."""
        losing = None
        for first, second in islice(self._clashing_pairs(), _MOST_PAIRS):
            if named and named[0].lits not in (first.lits, second.lits):
                continue
            left = without_clashes(first.lits, second.lits)
            if left == lits:
                return first, second
            has_one_pivot = len(clashes(first.lits, second.lits)) == 1
            if losing is None and has_one_pivot and lits < left and len(left - lits) == 1:
                losing = first, second
        return losing

    def best_next_pair(self) -> Pair | None:
        """Return the pair with the shortest resolvent that is new, and is no tautology."""
        pairs = (
            (first, second)
            for first, second in islice(self._clashing_pairs(), _MOST_PAIRS)
            if len(clashes(first.lits, second.lits)) == 1
            and without_clashes(first.lits, second.lits) not in self._known
            and not (is_tautology(first.lits) or is_tautology(second.lits))
        )
        return min(pairs, key=lambda p: len(without_clashes(p[0].lits, p[1].lits)), default=None)
