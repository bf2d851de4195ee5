"""One question of a practice round, and reading what is typed in answer to it."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from sattui.classroom.marking.trace_parser import TraceReader
from sattui.classroom.rules.literal_parser import LiteralParser
from sattui.explain.notation import Notation
from sattui.formula.text.decode import normalise
from sattui.support.errors import InputError, UsageError

NEXT_STEP = "What happens next"
FORCED = "Forced literals"
WATCHES = "Watch moves"
LEARNING = "Learned clauses"
GOING_BACK = "Going back"

_NUMBER = re.compile(r"(?i)[\s,:^]*(?:(?:by|from|to|fail|clause|level|c)[\s_]*)*([0-9]{1,18})\.?")


@dataclass(frozen=True)
class Question:
    skill: str
    prompt: str  # styled
    example: str  # the form of an answer
    clause: int | None = None  # one that should be in view


@dataclass(frozen=True)
class Quiz:
    """`take` plays a right answer and says what came of it. It raises a Mistake for a wrong
    answer, and UsageError for one that cannot be read."""

    question: Question
    take: Callable[[str], str]
    hint: str
    solution: str  # one right answer, as it could be typed


class Answers:
    """Each method raises UsageError, which says how to write the answer."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._spelling, self._reader = (
            LiteralParser(notation.formula),
            TraceReader(notation.formula),
        )

    def literal(self, text: str) -> int:
        spelled = self._spelling.read(text, 0)
        if not spelled or text[spelled.end :].strip(" ."):
            raise UsageError(f"'{text[:40]}' is not one literal of this formula")
        return spelled.lit

    def forced(self, text: str) -> tuple[int, int]:
        """A literal and the clause that forces it."""
        if not (spelled := self._spelling.read(text, 0)):
            raise UsageError("start with a literal of this formula, then give a clause's number")
        rest = text[spelled.end :]
        if isinstance(spelled.reason, int) and not rest:
            rest = str(spelled.reason)
        if not _NUMBER.fullmatch(rest):
            raise UsageError("after the literal, give the number of the clause that forces it")
        return spelled.lit, self.clause_number(rest)

    def number(self, text: str) -> int:
        if not (found := _NUMBER.fullmatch(text)):
            raise UsageError("the answer is one number")
        return int(found[1])

    def clause_number(self, text: str) -> int:
        return self._notation.read_clause(str(self.number(text)))

    def clause(self, text: str) -> tuple[int, ...]:
        try:
            lits = self._reader.clause(text)
        except InputError as error:
            raise UsageError(error.cause) from error
        if not lits:
            raise UsageError("write the literals of the clause, with spaces between them")
        return lits


def tidied(typed: str) -> str:
    return " ".join(normalise(typed).split())
