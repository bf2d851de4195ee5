"""This module says how literals, clause numbers, reasons and verdicts are written."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from sattui.explain.markup import mark
from sattui.formula.cnf import Formula
from sattui.solver.assignment import Assignment
from sattui.solver.events import End
from sattui.support.errors import UsageError
from sattui.support.strings import plural, printable

SUPERSCRIPTS = str.maketrans("0123456789DBKUP", "⁰¹²³⁴⁵⁶⁷⁸⁹ᴰᴮᴷᵁᴾ")
REASON_MARKS = {"decision": "D", "flip": "BK", "initial": "UP", "pure": "P"}
ALGORITHM_NAMES = {
    "cdcl": "CDCL",
    "dpll": "DPLL",
    "backtracking": "Backtracking",
    "backjumping": "Backjumping",
}
CACHED_ASSIGNMENTS = 30_000
MOST_DIGITS = 19  # A longer text is not read as a clause number.


@dataclass(eq=False)
class Notation:
    """A notation writes the literals and clauses of one formula as the user prefers."""

    formula: Formula
    first_clause_number: int = 0
    names: bool = True
    superscripts: bool = False
    truth_marks: bool = False  # Marks repeat what colour says: 4=T is true, [4] is watched.
    ascii: bool = False

    def __post_init__(self) -> None:
        # A trail of thousands of literals is written again at every step, so it is cached.
        self.assignment = lru_cache(maxsize=CACHED_ASSIGNMENTS)(self._assignment)

    def text(self, user_text: str) -> str:
        """Make a user's own text safe to show."""
        safe = printable(user_text)
        return safe.encode("ascii", "backslashreplace").decode() if self.ascii else safe

    def lit(self, lit: int) -> str:
        """Write a literal by its name if it has one, and otherwise by its number."""
        name = self.formula.names.get(abs(lit)) if self.names else None
        if name is None:
            word = str(lit)
        elif lit > 0:
            word = self.text(name)
        else:
            word = self._negated(-lit, name)
        return mark("helper", word) if abs(lit) in self.formula.helpers else word

    def _negated(self, variable: int, name: str) -> str:
        """Write the negation of a named variable. A theory has its own way for its atoms."""
        theory = self.formula.theory
        negated_atom = theory.negated_name(variable) if theory else None
        if negated_atom is not None:
            return self.text(negated_atom)
        return "-" + self.text(name)

    def theory_name(self) -> str:
        """Name the formula's theory. Only a formula that has one may ask."""
        assert self.formula.theory is not None
        return f"theory of {self.formula.theory.name}"

    def theory_conflict(self, clause: Sequence[int], most: int | None = None) -> str:
        """Say what contradicts the theory when its `clause` is false."""
        assert self.formula.theory is not None
        return self.text(self.formula.theory.conflict_in_words(clause, most))

    def lits(self, lits: Iterable[int]) -> str:
        return " ".join(map(self.lit, lits))

    def number(self, clause: int) -> str:
        """Write a clause's number, counted from `first_clause_number`."""
        return str(clause + self.first_clause_number)

    def clause(self, clause: int) -> str:
        """Write a clause's number, in colour if the solver added the clause."""
        added = clause >= len(self.formula.clauses)
        return mark("learned", self.number(clause)) if added else self.number(clause)

    def read_clause(self, text: str) -> int:
        """Return the index of the clause whose number a user typed."""
        if not (text.isascii() and text.isdigit() and len(text) <= MOST_DIGITS):
            raise UsageError(f"'{text}' is not a clause number")
        if int(text) < self.first_clause_number:
            raise UsageError(f"clauses are numbered from {self.first_clause_number}")
        return int(text) - self.first_clause_number

    def raised(self, reason: str) -> str:
        """Write the mark of a reason as a superscript, or after a ^."""
        return reason.translate(SUPERSCRIPTS) if self.superscripts else f"^{reason}"

    def _assignment(self, entry: Assignment) -> str:
        """Write a literal of the trail with its reason, as in 4^D or -5^3."""
        if entry.kind in REASON_MARKS:
            reason = self.raised(REASON_MARKS[entry.kind])
        else:
            assert entry.clause is not None
            reason = self.raised(self.number(entry.clause))
        if entry.kind in ("forced", "initial"):
            return self.lit(entry.lit) + mark("reason", reason)
        return mark(entry.kind, self.lit(entry.lit) + reason)


def verdict(end: End) -> str:
    """Write the result of a run in its colour."""
    if end.result == "SAT":
        return mark("sat", "SAT" if end.model is not None else "NO MORE MODELS")
    return mark("conflict", end.result)


def skipping(levels: int) -> str:
    """Return the words that end a sentence about a jump over `levels` levels."""
    return f", skipping {plural(levels, 'level')}" if levels else ""
