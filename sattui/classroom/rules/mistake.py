"""A wrong step, and the phrases that explain one. All of this text may contain markup."""

from collections.abc import Iterable

from sattui.classroom.rules.student_state import StudentState
from sattui.explain.markup import listing
from sattui.explain.notation import Notation
from sattui.explain.panes.trails import added_clause, ending_text
from sattui.solver.events import Block, Conflict, Learn, Restart, Theory

MARK_WORDS = {"D": "decided", "BK": "flipped", "P": "pure", "UP": "forced"}


class Mistake(Exception):
    """A step that breaks a rule.

    `kind` is a short label for a mark sheet. `why` explains the mistake, if possible without
    giving the answer away, so that practice can ask again. `right` is the step that would have
    been right. If `right` is empty, any step that the state of the run allows would have been
    right.
    """

    def __init__(self, kind: str, why: str, right: str = "") -> None:
        super().__init__(kind, why, right)
        self.kind = kind
        self.why = why
        self.right = right


class Phrases:
    """Writes literals, clauses and steps in the notation that the student sees."""

    def __init__(self, student: StudentState, notation: Notation) -> None:
        self._student = student
        self._notation = notation
        self.lit = notation.lit
        self.lits = notation.lits
        self.number = notation.number
        self.clause_name = notation.clause_phrase
        # This is true if the student starts a new line with the whole trail after a conflict.
        self.repeats_trail = not notation.textbook

    def clause(self, number: int, starts_sentence: bool = False) -> str:
        """Return a phrase such as `C3 (x1 ∨ ¬x2)` or `clause 3 (1 -2)`."""
        name = self.clause_name(number, starts_sentence)
        return f"{name} {self.bracketed(self._student.clauses[number])}"

    def bracketed(self, lits: Iterable[int]) -> str:
        """Return the literals of a clause in brackets."""
        return f"({self._notation.disjunction(lits) or 'empty'})"

    def listed(self, lits: Iterable[int]) -> str:
        """Return a phrase such as `1, -2 and 3`."""
        return listing(list(map(self.lit, lits)))

    def are(self, lits: list[int], what: str) -> str:
        """Return a phrase such as `1 is true` or `1 and 2 are true`."""
        verb = "is" if len(lits) == 1 else "are"
        return f"{self.listed(lits)} {verb} {what}"

    def not_false(self, lits: Iterable[int]) -> str:
        """Name the true literals among `lits`, or else the unassigned ones."""
        student = self._student
        left = [lit for lit in lits if lit not in student.false]
        true = [lit for lit in left if lit in student.true]
        return self.are(true, "true") if true else self.are(left, "unassigned")

    def because(self, lit: int, reason: str | int) -> str:
        """Return a literal with its reason, as a trace writes it: `¬x5 (C3)` or `-5^3`."""
        if self._notation.textbook:
            word = MARK_WORDS[reason] if isinstance(reason, str) else self.number(reason)
            return f"{self.lit(lit)} ({word})"
        written = reason if isinstance(reason, str) else self.number(reason)
        return self.lit(lit) + self._notation.raised(written)

    def conflict(self, clause: int) -> str:
        """Return `conflict in C3` or `FAIL 3`."""
        return ending_text(self._notation, Conflict(clause, self._student.level))

    def restart(self) -> str:
        return ending_text(self._notation, Restart(0))

    def new_clause(self, kind: type[Learn | Theory | Block], lits: Iterable[int]) -> str:
        """Return the step that adds the next clause, such as `learn C7 = x1 ∨ ¬x2`."""
        return added_clause(self._notation, kind(len(self._student.clauses), tuple(lits)))

    def going_back(self, level: int, step: str) -> str:
        """Return the words for going back to `level` and taking `step` there."""
        if self.repeats_trail:
            return f"a new line with the trail up to the end of level {level}, and then {step}"
        return f"go back to level {level}, and then {step}"


def sentence(text: str) -> str:
    """Make the first letter a capital, unless the first word is a name such as c1 or ω."""
    first_word = text.partition(" ")[0]
    if first_word.isascii() and first_word.isalpha() and len(first_word) > 1:
        return text[0].upper() + text[1:]
    return text


def either(choices: list[str], most: int = 4) -> str:
    """Join at most `most` choices with "or", and say so if there are more."""
    text = " or ".join(choices[:most])
    if len(choices) > most:
        text += " or another"
    return text
