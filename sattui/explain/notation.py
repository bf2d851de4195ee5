"""How literals, clause numbers and reasons are written."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from sattui.explain.markup import mark
from sattui.formula.cnf import Formula
from sattui.solver.assignment import Assignment
from sattui.support.errors import UsageError
from sattui.support.strings import printable

SUPERSCRIPTS = str.maketrans("0123456789DBKUP", "⁰¹²³⁴⁵⁶⁷⁸⁹ᴰᴮᴷᵁᴾ")
REASON_MARKS = {"decision": "D", "flip": "BK", "initial": "UP", "pure": "P"}
ALGORITHM_NAMES = {
    "cdcl": "CDCL",
    "dpll": "DPLL",
    "backtracking": "Backtracking",
    "backjumping": "Backjumping",
}
MOST_REMEMBERED = 30_000


@dataclass(eq=False)
class Notation:
    formula: Formula
    first_clause_number: int = 0
    names: bool = True
    superscripts: bool = False
    truth_marks: bool = False  # spell out what colour says: 4=T, and [4] for a watch
    ascii: bool = False

    def __post_init__(self) -> None:
        # A trail of thousands of literals is written again at every step.
        self.assignment = lru_cache(maxsize=MOST_REMEMBERED)(self._assignment)

    def text(self, users: str) -> str:
        """A user's own text, safe to show."""
        safe = printable(users)
        return safe.encode("ascii", "backslashreplace").decode() if self.ascii else safe

    def lit(self, lit: int) -> str:
        name = self.formula.names.get(abs(lit)) if self.names else None
        if name is None:
            word = str(lit)
        elif lit > 0:
            word = self.text(name)
        elif terms := self.formula.equalities.get(-lit):
            word = self.text("!=".join(terms))
        else:
            word = "-" + self.text(name)
        return mark("helper", word) if abs(lit) in self.formula.helpers else word

    def lits(self, lits: Iterable[int]) -> str:
        return " ".join(map(self.lit, lits))

    def number(self, clause: int) -> str:
        return str(clause + self.first_clause_number)

    def clause(self, clause: int) -> str:
        """A clause's number, coloured if it is not one of the formula's own."""
        added = clause >= len(self.formula.clauses)
        return mark("learned", self.number(clause)) if added else self.number(clause)

    def read_clause(self, text: str) -> int:
        """The clause that a user means by a typed number."""
        if not (text.isascii() and text.isdigit() and len(text) < 20):
            raise UsageError(f"'{text}' is not a clause number")
        if int(text) < self.first_clause_number:
            raise UsageError(f"clauses are numbered from {self.first_clause_number}")
        return int(text) - self.first_clause_number

    def raised(self, reason: str) -> str:
        return reason.translate(SUPERSCRIPTS) if self.superscripts else f"^{reason}"

    def _assignment(self, entry: Assignment) -> str:
        """A literal of the trail with its reason, as in 4^D or -5^3."""
        reason = self.raised(REASON_MARKS.get(entry.kind) or self.number(entry.clause or 0))
        if entry.kind in ("forced", "initial"):
            return self.lit(entry.lit) + mark("reason", reason)
        return mark(entry.kind, self.lit(entry.lit) + reason)
