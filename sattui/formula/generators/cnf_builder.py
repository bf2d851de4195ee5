"""A problem on its way to clauses: named variables, and the constraints that encodings share."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from sattui.formula.cnf import CleanClauses, Formula
from sattui.support.errors import UsageError

MOST_LITERALS = 10_000_000


class CnfBuilder:
    def __init__(self, literals: int) -> None:
        """`literals` is about how large the formula will be, so that a typo is refused at once."""
        require(literals <= MOST_LITERALS, f"the limit is about {MOST_LITERALS:,} literals in all")
        self.names: dict[int, str] = {}
        self.clauses = CleanClauses()

    def variable(self, name: str) -> int:
        self.names[len(self.names) + 1] = name
        return len(self.names)

    def add(self, clause: Iterable[int]) -> None:
        self.clauses.append(tuple(clause))

    def at_most_one(self, variables: Sequence[int]) -> None:
        self.clauses += ((-a, -b) for a, b in combinations(variables, 2))

    def exactly_one(self, variables: Sequence[int]) -> None:
        self.add(variables)
        self.at_most_one(variables)

    def formula(self, source: str, *comment: str) -> Formula:
        return Formula(
            self.clauses, len(self.names), source, self.names, comment="\n".join(comment)
        )


def require(holds: bool, rule: str) -> None:
    if not holds:
        raise UsageError(rule)
