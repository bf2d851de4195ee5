"""One question of a practice round, and the parser for the answers that a student types."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from sattui.classroom.marking.read_trace import TraceReader
from sattui.classroom.rules.literal_parser import LiteralParser
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.pictures.graph.conflict_picture import CutChoice
from sattui.explain.prompt_parser import example_variable
from sattui.formula.text.decode import normalise
from sattui.support.errors import InputError, UsageError

# These are the skills that a round scores.
NEXT_STEP = "What happens next"
FORCED = "Forced literals"
WATCHES = "Watch moves"
FIRST_UIP = "The first UIP"
LEARNING = "Learned clauses"
RESOLUTION = "Resolution steps"
GOING_BACK = "Going back"
# A round with no level asks about each step of the solver.
EVERY_STEP = (NEXT_STEP, FORCED, WATCHES, LEARNING, RESOLUTION, GOING_BACK)

# An answer may have words before it, as in "by clause 3" or "to level 1".
_LEVEL = re.compile(r"(?i)(?:(?:to|level|@)\s*)*([0-9]{1,18})\.?")
_BEFORE_A_CLAUSE = re.compile(r"(?i)[\s,:^]*(?:(?:by|from|fail|clause)[\s_]*|c[\s_]+)*")


@dataclass(frozen=True)
class Question:
    """What the screen shows of a question."""

    skill: str
    prompt: str  # The prompt may contain markup.
    example: str  # This describes the form of an answer.
    clause: int | None = None  # The screen scrolls to this clause.
    shows_graph: bool = False
    cuts: CutChoice | None = None  # The graph has a cut only if it is given here.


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
    may_be_passed: bool = False  # An empty answer then leads on to easier questions.
    # A student may answer this question and the next at once. This gives the two answers.
    split: Callable[[str], tuple[str, str] | None] = lambda text: None


class AnswerParser:
    """Reads typed answers. If it cannot, it raises a UsageError that says what to write."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._literal_parser = LiteralParser(notation.formula)
        self._reader = TraceReader(notation.formula)

    def literal(self, text: str) -> int:
        with suppress(UsageError):
            return self._notation.read_literal(text)
        parsed = self._literal_parser.read(text, 0)
        if not parsed or text[parsed.end :].strip(" ."):
            self._refuse_clause_name(text, f"one literal, as in {self.example_literal}")
            raise UsageError(f"'{text[:40]}' is not one literal of this formula")
        return parsed.lit

    def _refuse_clause_name(self, text: str, wanted: str) -> None:
        if name := next(filter(self._notation.is_clause_name, text.split()), None):
            raise UsageError(f"{name[:40]} is the name of a clause, but here you type {wanted}")

    def forced(self, text: str) -> tuple[int, int]:
        """Read a literal and the clause that forces it."""
        lit, rest = self._first_literal(text)
        try:
            return lit, self.clause_number(rest)
        except UsageError as error:
            example = f"{self._notation.to_type(lit)} {self.example_clause}"
            raise UsageError(
                f"after the literal, name the clause that forces it, as in {example}"
            ) from error

    def _first_literal(self, text: str) -> tuple[int, str]:
        """Return the literal that starts `text`, and what stands after it."""
        for word, _, rest in (text.partition(" "), text.rpartition("^")):
            if word and rest:
                with suppress(UsageError):
                    return self._notation.read_literal(word), rest
        parsed = self._literal_parser.read(text, 0)
        if not parsed:
            raise UsageError("start with a literal of this formula, then name a clause")
        rest = text[parsed.end :]
        if isinstance(parsed.reason, int) and not rest:
            rest = str(parsed.reason)
        return parsed.lit, rest

    def level(self, text: str) -> int:
        found = _LEVEL.fullmatch(text)
        if not found:
            raise UsageError("type the number of one level")
        return int(found[1])

    def clause_number(self, text: str) -> int:
        """Read a clause's number or label. It may have words before it, or brackets round it."""
        before = _BEFORE_A_CLAUSE.match(text)
        assert before  # The pattern also matches the empty text.
        name = text[before.end() :]
        for spelling in (text, name, name.strip("().")):
            with suppress(UsageError):
                return self._notation.read_clause(spelling)
        raise UsageError(f"type the name of one clause, such as {self.example_clause}")

    def clause(self, text: str) -> tuple[int, ...]:
        lits = self._literals(text)
        if not lits:
            self._refuse_clause_name(text, f"literals, as in {self.example_disjunction}")
            raise UsageError(f"write the clause's literals, as in {self.example_disjunction}")
        return tuple(dict.fromkeys(lits))

    def _literals(self, text: str) -> Sequence[int]:
        """Read a clause as the screen writes it, or else as a trace may."""
        with suppress(UsageError):
            return self._notation.read_disjunction(text)
        try:
            return self._reader.clause(text)
        except InputError as error:
            self._refuse_clause_name(text, f"literals, as in {self.example_disjunction}")
            raise UsageError(error.cause) from error

    # The examples show the form of an answer. They never change, so they give no answer away.

    @property
    def example_literal(self) -> str:
        return self._notation.to_type(-example_variable(self._notation))

    @property
    def example_clause(self) -> str:
        return plain(self._notation.number(0))

    @property
    def example_disjunction(self) -> str:
        notation = self._notation
        variables = notation.formula.variables
        lits = [*variables[:1], *(-variable for variable in variables[1:2])]
        typed = [notation.to_type(lit) for lit in lits]
        if not notation.textbook:
            return " ".join(typed)
        separator = f" {notation.typed_or_sign} "
        return f"{separator.join(typed)} for {plain(notation.disjunction(lits))}"


def normalise_answer(typed: str) -> str:
    """Replace look-alike characters by plain ones, and remove extra spaces."""
    return " ".join(normalise(typed).split())
