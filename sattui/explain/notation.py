"""A notation writes literals, clauses and levels, and reads them back.

style       literal   clause      its number   a literal at level 2
textbook    ¬x9       x8 ∨ ¬x9    C12          ¬x9@2
dimacs      -9        8 -9        12           -9@2
"""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from sattui.explain.markup import faint, mark, plain
from sattui.explain.spelling import Spelling, in_ascii
from sattui.formula.cnf import NEGATIONS, Formula
from sattui.solver.events import End
from sattui.support.errors import UsageError
from sattui.support.lazy_dataclass import dataclass
from sattui.support.lazy_pattern import lazy_pattern
from sattui.support.strings import plural, printable

if TYPE_CHECKING:
    from sattui.solver.assignment import Assignment

NOTATIONS = ("textbook", "dimacs")
SUPERSCRIPTS = str.maketrans("0123456789DBKUP", "⁰¹²³⁴⁵⁶⁷⁸⁹ᴰᴮᴷᵁᴾ")
REASON_MARKS = {"decision": "D", "flip": "BK", "initial": "UP", "pure": "P"}
ALGORITHM_NAMES = {
    "cdcl": "CDCL",
    "dpll": "DPLL",
    "backtracking": "Backtracking",
    "backjumping": "Backjumping",
}
OR_SIGNS = {"∨", "v", "V", "|", "or"}
CACHED_ASSIGNMENTS = 30_000
MOST_DIGITS = 19  # A longer text is not read as a clause number.
# This matches [x1@1], (¬x3@1) and ¬x3@1.
_GRAPH_NODE = lazy_pattern(r"[\[(](?P<bracketed>.+)@[0-9]+[\])]|(?P<bare>.+)@[0-9]+")


@dataclass(eq=False)
class Notation:
    """A notation writes the literals and clauses of one formula as the user prefers."""

    formula: Formula
    first_clause_number: int = 0
    names: bool = True
    superscripts: bool = False
    truth_marks: bool = False  # Marks repeat what colour says: 4=T is true, <4> is watched.
    ascii: bool = False
    style: str = "dimacs"  # This is one of NOTATIONS.

    def __post_init__(self) -> None:
        self.textbook = self.style == "textbook"
        self._spelling = Spelling(self.formula, self.ascii)
        # A trail of thousands of literals is written again at every step, so it is cached.
        self.assignment = lru_cache(maxsize=CACHED_ASSIGNMENTS)(self._assignment)

    def text(self, user_text: str) -> str:
        """Make a user's own text safe to show."""
        safe = printable(user_text)
        return in_ascii(safe) if self.ascii else safe

    def lit(self, lit: int) -> str:
        """Write a literal by its name if it has one, and otherwise by its number."""
        name = self._spelling.name(abs(lit)) if self.names else None
        if name is None:
            word = self._numbered(lit)
        elif lit > 0:
            word = self._name(name)
        else:
            word = self._negated(-lit, name)
        return mark("helper", word) if abs(lit) in self.formula.helpers else word

    def _numbered(self, lit: int) -> str:
        if not self.textbook:
            return str(lit)
        variable = f"{self.formula.number_prefix}{abs(lit)}"
        return self._symbol(variable if lit > 0 else self.not_sign + variable)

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
        return self.typed_or_sign if self.ascii else "∨"

    @cached_property
    def typed_or_sign(self) -> str:
        """The sign for "or" that every keyboard has."""
        return "|" if "v" in self.formula.names.values() else "v"

    def _negated(self, variable: int, name: str) -> str:
        """Write the negation of a named variable. A theory has its own way for its atoms."""
        theory = self.formula.theory
        negated_atom = theory.negated_name(variable) if theory else None
        if negated_atom is not None:
            return self.text(negated_atom)
        return self.not_sign + self._name(name)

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

    @property
    def level_sign(self) -> str:
        return self._spelling.level_sign

    def at_level(self, lit: int, level: int) -> str:
        """Write a literal with the level at which its variable was assigned, as in ¬x3@1."""
        return self.lit(lit) + faint(f"{self.level_sign}{level}")

    def watched(self, word: str) -> str:
        """Mark a watched literal. In a textbook's graph, square brackets mean a decision."""
        if self.truth_marks:
            word = f"<{word}>" if self.textbook else f"[{word}]"
        return mark("watch", word)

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
        if self.names and (label := self._spelling.label(clause)):
            return self._label(label)
        return self._symbol(self.formula.clause_prefix + number)

    def clause(self, clause: int) -> str:
        """Write what a clause is called, in colour if the solver added the clause."""
        added = clause >= len(self.formula.clauses)
        return mark("learned", self.number(clause)) if added else self.number(clause)

    def clause_phrase(self, clause: int, starts_sentence: bool = False) -> str:
        """Name a clause in a sentence. A bare number needs the word "clause" before it."""
        if self.textbook:
            return self.clause(clause)
        return f"{'Clause' if starts_sentence else 'clause'} {self.clause(clause)}"

    def to_type(self, lit: int) -> str:
        """Write a literal with the minus sign, which every keyboard has, as in -x3."""
        word = plain(self.lit(lit))
        return "-" + word[1:] if word.startswith(self.not_sign) else word

    def read_literal(self, text: str) -> int:
        """Return the literal that a user typed, in either style. A level after it is ignored."""
        text = text.strip()
        try:
            return self._read_bare_literal(text)
        except UsageError:
            if node := _GRAPH_NODE.fullmatch(text):
                return self._read_bare_literal(node["bracketed"] or node["bare"])
            if self.is_clause_name(text):
                raise UsageError(f"'{text}' is a clause, and not a variable") from None
            raise

    def _read_bare_literal(self, text: str) -> int:
        word = text.strip()
        is_negated = word.startswith(tuple(NEGATIONS))
        lit = self._spelling.escaped_literal(word[1:] if is_negated else word)
        if lit is None:
            return self.formula.literal(word)
        return -lit if is_negated else lit

    def read_disjunction(self, text: str) -> list[int]:
        """Return the literals of a clause that has spaces or signs for "or" between them."""
        words = text.split()
        # A variable may be named like a sign, but the sign in use can be told by its place.
        if len(words) % 2 == 1 and set(words[1::2]) == {self.or_sign}:
            return [self.read_literal(word) for word in words[::2]]
        signs = OR_SIGNS.difference(self.formula.names.values())
        return [self.read_literal(word) for word in words if word not in signs]

    def is_clause_name(self, text: str) -> bool:
        """Tell whether `text` is a label or has the form C12. A bare number is neither."""
        if text.isdigit():
            return False
        numbered = re.fullmatch(rf"(?i){self.formula.clause_prefix}[0-9]+", text)
        return bool(numbered) or self._spelling.labelled_clause(text) is not None

    def read_clause(self, text: str) -> int:
        """Return the index of the clause that a user named, in either style."""
        text = text.strip()
        prefix = re.escape(self.formula.clause_prefix)
        typed = re.fullmatch(rf"(?i)(?:{prefix})?([0-9]{{1,{MOST_DIGITS}}})", text)
        numbered = int(typed[1]) - self.first_clause_number if typed else None
        # A label such as 1 or c1 looks like a number. Then the one that is on the screen wins.
        if numbered is not None and numbered >= 0 and plain(self.number(numbered)) == text:
            return numbered
        labelled = self._spelling.labelled_clause(text)
        if labelled is not None:
            return labelled
        if numbered is None:
            raise UsageError(f"'{text}' is not a clause, such as {plain(self.number(0))}")
        if numbered < 0:
            raise UsageError(f"clauses are numbered from {self.first_clause_number}")
        return numbered

    def raised(self, reason: str) -> str:
        """Write the mark of a reason as a superscript, or after a ^."""
        return reason.translate(SUPERSCRIPTS) if self.superscripts else f"^{reason}"

    # A printed document overrides the next three methods, to set x9 and C12 as maths.

    def _name(self, name: str) -> str:
        return self.text(name)

    def _label(self, label: str) -> str:
        return self.text(label)

    def _symbol(self, word: str) -> str:
        return word

    def _assignment(self, entry: "Assignment") -> str:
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
