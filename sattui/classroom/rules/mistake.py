"""A wrong step, and the phrases that explain one. All of this text may contain markup."""

from collections.abc import Iterable

from sattui.classroom.rules.student_state import StudentState
from sattui.explain.markup import listing
from sattui.explain.notation import Notation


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

    def clause(self, number: int) -> str:
        """Return a phrase such as `clause 3 (1 -2)`."""
        lits = self.lits(self._student.clauses[number]) or "empty"
        return f"clause {self._notation.clause(number)} ({lits})"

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
        """Return a literal with its reason, as a trace writes it: `-5^3`."""
        written = reason if isinstance(reason, str) else self.number(reason)
        return self.lit(lit) + self._notation.raised(written)


def sentence(text: str) -> str:
    """Make the first letter a capital. `text` must not start with a variable's name."""
    return text[0].upper() + text[1:]


def either(choices: list[str], most: int = 4) -> str:
    """Join at most `most` choices with "or", and say so if there are more."""
    text = " or ".join(choices[:most])
    if len(choices) > most:
        text += " or another"
    return text
