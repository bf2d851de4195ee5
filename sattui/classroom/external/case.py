"""A case is a formula exactly as an external solver gets it.

Unlike a Formula, it may repeat a literal, because some solvers fail on that.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from sattui.formula.cnf import is_tautology

Clause = tuple[int, ...]

# Many assignments promise that the formulas have none of these.
EMPTY_CLAUSE = "an empty clause"
TAUTOLOGY = "a tautology"
REPEATED_LITERAL = "a repeated literal"
UNUSED_VARIABLE = "an unused variable"


class Case(NamedTuple):
    clauses: tuple[Clause, ...]
    variables: int  # The header announces this many variables.

    @classmethod
    def renumbered(cls, clauses: Iterable[Sequence[int]]) -> "Case":
        """Make a case whose variables are 1, 2, 3 and so on. Their order stays the same."""
        clauses = list(clauses)
        variables = sorted({abs(lit) for clause in clauses for lit in clause})
        number = {variable: n for n, variable in enumerate(variables, 1)}
        number |= {-variable: -n for variable, n in number.items()}
        return cls(
            tuple(tuple(number[lit] for lit in clause) for clause in clauses), len(variables)
        )

    @property
    def size(self) -> tuple[int, int, int]:
        """Return what makes one case smaller than another: clauses, literals, then variables."""
        return len(self.clauses), sum(map(len, self.clauses)), self.variables

    def dimacs(self) -> Iterator[str]:
        yield f"p cnf {self.variables} {len(self.clauses)}\n"
        for clause in self.clauses:
            yield clause_line(clause) + "\n"

    def oddities(self) -> list[str]:
        """List what is unusual about this case. An ordinary case has an empty list."""
        used = {abs(lit) for clause in self.clauses for lit in clause}
        has = {
            EMPTY_CLAUSE: () in self.clauses,
            TAUTOLOGY: any(map(is_tautology, self.clauses)),
            REPEATED_LITERAL: any(len(set(clause)) < len(clause) for clause in self.clauses),
            UNUSED_VARIABLE: len(used) < self.variables,
        }
        return [oddity for oddity, is_there in has.items() if is_there]

    def made_ordinary(self) -> "Case":
        """Return this case without all that is unusual. No clause may be left then."""
        return Case.renumbered(
            tuple(dict.fromkeys(clause))
            for clause in self.clauses
            if clause and not is_tautology(clause)
        )


def clause_line(clause: Sequence[int]) -> str:
    return " ".join(map(str, (*clause, 0)))
