"""This module helps a generator to build a formula from named variables and constraints."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from sattui.formula.cnf import CleanClauses, Formula
from sattui.support.errors import UsageError

MAX_LITERALS = 10_000_000


class CnfBuilder:
    """A CnfBuilder collects the variables and the clauses of a generated formula."""

    def __init__(self, literals: int) -> None:
        """`literals` estimates the formula's size, so that a huge request is refused at once."""
        require(literals <= MAX_LITERALS, f"the limit is about {MAX_LITERALS:,} literals in all")
        self.names: dict[int, str] = {}
        self.clauses = CleanClauses()
        self._headings: dict[int, str] = {}

    def variable(self, name: str) -> int:
        """Make a new variable called `name`, and return its number."""
        number = len(self.names) + 1
        self.names[number] = name
        return number

    def heading(self, text: str) -> None:
        """Say what the following clauses mean. If there are none, the heading is dropped."""
        self._headings[len(self.clauses)] = text

    def add(self, clause: Iterable[int]) -> None:
        self.clauses.append(tuple(clause))

    def at_most_one(self, variables: Sequence[int]) -> None:
        """Add one clause for each pair of `variables`, which says that not both are true."""
        self.clauses += ((-a, -b) for a, b in combinations(variables, 2))

    def exactly_one(self, variables: Sequence[int]) -> None:
        self.add(variables)
        self.at_most_one(variables)

    def formula(self, source: str, *comment: str) -> Formula:
        """Return the finished Formula. Each string in `comment` is one line of its comment."""
        self._headings.pop(len(self.clauses), None)
        return Formula(
            self.clauses,
            len(self.names),
            source,
            self.names,
            comment="\n".join(comment),
            headings=self._headings,
        )


def require(holds: bool, rule: str) -> None:
    """Raise UsageError with the text `rule` unless the condition `holds`."""
    if not holds:
        raise UsageError(rule)
