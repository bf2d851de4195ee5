"""A notation writes literals, clauses and levels, and reads them back.

style       literal   clause      its number   a literal at level 2
textbook    ¬x9       x8 ∨ ¬x9    C12          ¬x9@2
dimacs      -9        8 -9        12           -9@2
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from sattui.explain.markup import faint, mark
from sattui.formula.cnf import Formula
from sattui.solver.assignment import Assignment
from sattui.solver.events import End
from sattui.support.errors import UsageError
from sattui.support.strings import plural, printable

NOTATIONS = ("textbook", "dimacs")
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
_GRAPH_NODE = re.compile(r"\[?(?P<literal>.+)@[0-9]+\]?")  # It matches ¬x3@1 and [x1@1].


@dataclass(eq=False)
class Notation:
    """A notation writes the literals and clauses of one formula as the user prefers."""

    formula: Formula
    first_clause_number: int = 0
    names: bool = True
    superscripts: bool = False
    truth_marks: bool = False  # Marks repeat what colour says: 4=T is true, [4] is watched.
    ascii: bool = False
    style: str = "dimacs"  # This is one of NOTATIONS.

    def __post_init__(self) -> None:
        self.textbook = self.style == "textbook"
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
            word = self._numbered(lit)
        elif lit > 0:
            word = self.text(name)
        else:
            word = self._negated(-lit, name)
        return mark("helper", word) if abs(lit) in self.formula.helpers else word

    def _numbered(self, lit: int) -> str:
        if not self.textbook:
            return str(lit)
        variable = f"{self.formula.number_prefix}{abs(lit)}"
        return variable if lit > 0 else self.not_sign + variable

    @property
    def not_sign(self) -> str:
        if not self.textbook:
            return "-"
        return "~" if self.ascii else "¬"

    @cached_property
    def or_sign(self) -> str:
        """The sign between the literals of a clause. In dimacs there is none."""
        if not self.textbook:
            return ""
        if not self.ascii:
            return "∨"
        return "|" if "v" in self.formula.names.values() else "v"

    def _negated(self, variable: int, name: str) -> str:
        """Write the negation of a named variable. A theory has its own way for its atoms."""
        theory = self.formula.theory
        negated_atom = theory.negated_name(variable) if theory else None
        if negated_atom is not None:
            return self.text(negated_atom)
        return self.not_sign + self.text(name)

    def theory_name(self) -> str:
        """Name the formula's theory. Only a formula that has one may ask."""
        assert self.formula.theory is not None
        return f"theory of {self.formula.theory.name}"

    def theory_conflict(self, clause: Sequence[int], most: int | None = None) -> str:
        """Say what contradicts the theory when its `clause` is false."""
        assert self.formula.theory is not None
        return self.text(self.formula.theory.conflict_in_words(clause, most))

    def lits(self, lits: Iterable[int]) -> str:
        """Write a list of literals, such as a trail. A clause is written by `disjunction`."""
        return " ".join(map(self.lit, lits))

    def at_level(self, lit: int, level: int) -> str:
        """Write a literal with the level at which its variable was assigned, as in ¬x3@1."""
        return self.lit(lit) + faint(f"@{level}")

    def disjunction(self, lits: Iterable[int]) -> str:
        """Write the literals of a clause, as in x8 ∨ ¬x9."""
        return self.joined_by_or(map(self.lit, lits))

    def joined_by_or(self, words: Iterable[str]) -> str:
        """Join the literals of a clause, which the caller has written and styled."""
        separator = f" {faint(self.or_sign)} " if self.textbook else " "
        return separator.join(words)

    def number(self, clause: int) -> str:
        """Write what a clause is called: C12, 12, or the label that the file gave it."""
        number = str(clause + self.first_clause_number)
        if not self.textbook:
            return number
        if self.names and (label := self.formula.clause_label(clause)):
            return self.text(label)
        return self.formula.clause_prefix + number

    def clause(self, clause: int) -> str:
        """Write what a clause is called, in colour if the solver added the clause."""
        added = clause >= len(self.formula.clauses)
        return mark("learned", self.number(clause)) if added else self.number(clause)

    def clause_phrase(self, clause: int, starts_sentence: bool = False) -> str:
        """Name a clause in a sentence. A bare number needs the word "clause" before it."""
        if self.textbook:
            return self.clause(clause)
        return f"{'Clause' if starts_sentence else 'clause'} {self.clause(clause)}"

    def read_literal(self, text: str) -> int:
        """Return the literal that a user typed, in either style. A level after it is ignored."""
        try:
            return self.formula.literal(text)
        except UsageError:
            if node := _GRAPH_NODE.fullmatch(text.strip()):
                return self.formula.literal(node["literal"])
            raise

    def read_clause(self, text: str) -> int:
        """Return the index of the clause that a user named, in either style."""
        labelled = self.formula.labelled_clause(text)
        if labelled is not None:
            return labelled
        digits = text
        prefix = self.formula.clause_prefix
        if text[: len(prefix)].lower() == prefix.lower():
            digits = text[len(prefix) :]
        if not (digits.isascii() and digits.isdigit() and len(digits) <= MOST_DIGITS):
            raise UsageError(f"'{text}' is not a clause number")
        if int(digits) < self.first_clause_number:
            raise UsageError(f"clauses are numbered from {self.first_clause_number}")
        return int(digits) - self.first_clause_number

    def raised(self, reason: str) -> str:
        """Write the mark of a reason as a superscript, or after a ^."""
        return reason.translate(SUPERSCRIPTS) if self.superscripts else f"^{reason}"

    def _assignment(self, entry: Assignment) -> str:
        """Write a literal of the trail with its reason, as in 4^D or -5^3."""
        if entry.kind in REASON_MARKS:
            reason = self.raised(REASON_MARKS[entry.kind])
        else:
            assert entry.clause is not None
            reason = self.raised(str(entry.clause + self.first_clause_number))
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
