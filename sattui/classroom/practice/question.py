"""One question of a practice round, and the parser for the answers that a student types."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from sattui.classroom.marking.trace_parser import TraceReader
from sattui.classroom.rules.literal_parser import LiteralParser
from sattui.explain.notation import Notation
from sattui.formula.text.decode import normalise
from sattui.support.errors import InputError, UsageError

# These are the skills that a round scores.
NEXT_STEP = "What happens next"
FORCED = "Forced literals"
WATCHES = "Watch moves"
LEARNING = "Learned clauses"
GOING_BACK = "Going back"

# A number may have words before it, as in "by clause 3" or "to level 1".
_NUMBER = re.compile(r"(?i)[\s,:^]*(?:(?:by|from|to|fail|clause|level|c)[\s_]*)*([0-9]{1,18})\.?")


@dataclass(frozen=True)
class Question:
    """What the screen shows of a question."""

    skill: str
    prompt: str  # The prompt may contain markup.
    example: str  # This describes the form of an answer.
    clause: int | None = None  # The screen scrolls to this clause.


@dataclass(frozen=True)
class Quiz:
    """A question, with what is needed to check an answer and to help the student.

    `check` applies a right answer to the run, and returns a sentence on what happened. It raises
    Mistake for a wrong answer, and UsageError for an answer that cannot be read.
    """

    question: Question
    check: Callable[[str], str]
    hint: str
    solution: str  # This is one right answer, as the student could type it.


class AnswerParser:
    """Reads typed answers. If it cannot, it raises a UsageError that says what to write."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._literal_parser = LiteralParser(notation.formula)
        self._reader = TraceReader(notation.formula)

    def literal(self, text: str) -> int:
        parsed = self._literal_parser.read(text, 0)
        if not parsed or text[parsed.end :].strip(" ."):
            raise UsageError(f"'{text[:40]}' is not one literal of this formula")
        return parsed.lit

    def forced(self, text: str) -> tuple[int, int]:
        """Read a literal and the clause that forces it."""
        parsed = self._literal_parser.read(text, 0)
        if not parsed:
            raise UsageError("start with a literal of this formula, then give a clause's number")
        rest = text[parsed.end :]
        if isinstance(parsed.reason, int) and not rest:
            rest = str(parsed.reason)
        if not _NUMBER.fullmatch(rest):
            raise UsageError("after the literal, give the number of the clause that forces it")
        return parsed.lit, self.clause_number(rest)

    def number(self, text: str) -> int:
        found = _NUMBER.fullmatch(text)
        if not found:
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


def normalise_answer(typed: str) -> str:
    """Replace look-alike characters by plain ones, and remove extra spaces."""
    return " ".join(normalise(typed).split())
