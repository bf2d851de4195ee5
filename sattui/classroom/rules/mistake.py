"""A wrong step, and the phrases that the reasons for one are made of. All text is styled."""

from collections.abc import Iterable

from sattui.classroom.rules.student_state import StudentState
from sattui.explain.markup import listing
from sattui.explain.notation import Notation


class Mistake(Exception):
    """`why` keeps the answer back where it can, so that practice can ask again."""

    def __init__(self, kind: str, why: str, right: str = "") -> None:
        super().__init__(kind, why, right)
        self.kind = kind  # a short label for a mark sheet
        self.why = why
        self.right = right  # what would have been right; if empty, whatever the board allows


class Phrases:
    def __init__(self, board: StudentState, notation: Notation) -> None:
        self._board, self._notation = board, notation
        self.lit, self.lits, self.number = notation.lit, notation.lits, notation.number

    def clause(self, number: int) -> str:
        """`clause 3 (1 -2)`"""
        lits = self.lits(self._board.clauses[number]) or "empty"
        return f"clause {self._notation.clause(number)} ({lits})"

    def listed(self, lits: Iterable[int]) -> str:
        return listing(list(map(self.lit, lits)))

    def are(self, lits: list[int], what: str) -> str:
        return f"{self.listed(lits)} {'is' if len(lits) == 1 else 'are'} {what}"

    def not_false(self, lits: Iterable[int]) -> str:
        """What keeps these literals from being all false."""
        board = self._board
        left = [lit for lit in lits if lit not in board.false]
        true = [lit for lit in left if lit in board.true]
        return self.are(true, "true") if true else self.are(left, "unassigned")

    def because(self, lit: int, reason: str | int) -> str:
        """A step as a trace has it, such as `-5^3`."""
        written = reason if isinstance(reason, str) else self.number(reason)
        return self.lit(lit) + self._notation.raised(written)


def sentence(text: str) -> str:
    """For text that starts with a word of ours: a name keeps its case."""
    return text[0].upper() + text[1:]


def either(choices: list[str], most: int = 4) -> str:
    return " or ".join(choices[:most]) + (" or another" if len(choices) > most else "")
