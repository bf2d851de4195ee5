"""The steps of a trace. Every notation is read into these, and one checker marks them."""

from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from sattui.classroom.marking.written import Place, WrittenAnswer


class Kind(Enum):
    """What a step does or says."""

    # These change the run.
    LITERAL = auto()
    CONFLICT = auto()
    LEARN = auto()
    THEORY = auto()
    BLOCK = auto()
    BACK = auto()
    RESTART = auto()
    FORGET = auto()
    SAT = auto()
    UNSAT = auto()
    NO_MORE_MODELS = auto()

    # Each of these is only half of a step. The reader joins the halves before it is done.
    RULE = auto()  # A verb such as "decide", without its literal.
    STATE = auto()  # A whole trail, without the step that led to it.
    LEVEL_LABEL = auto()  # A level that stands before its step.

    # The rest are claims. They change nothing in the run, but they must be true.
    LEVEL = auto()  # This is the level of `lit`, or else the current level.
    TRAIL = auto()  # `entries` are all the literals of the trail.
    TRUE_LITERALS = auto()  # `lits` are some of them.
    MODEL = auto()
    REMAINING = auto()  # `clauses` are those that are not satisfied, without false literals.
    CLAUSE = auto()  # `clause` has the literals that are written beside its name.
    UNIT = auto()
    SATISFIED = auto()
    RESOLVENT = auto()  # Resolving `clauses` on the variable `lit` gives `clause`.
    UIP = auto()
    FIRST_UIP = auto()
    NO_UNIT = auto()
    NO_CONFLICT = auto()
    NO_PURE = auto()
    NO_DECISION = auto()
    ALL_ASSIGNED = auto()
    ALL_SATISFIED = auto()
    MISNAMED_RULE = auto()  # The step from one state to the next is not the one that is named.


VERDICTS = (Kind.SAT, Kind.UNSAT, Kind.NO_MORE_MODELS)
ADDS_CLAUSE = (Kind.LEARN, Kind.THEORY, Kind.BLOCK)
CLAIMS = frozenset(kind for kind in Kind if kind.value >= Kind.LEVEL.value)

# A verb such as "set" may mean a decision, even in a trace that marks its other decisions.
ANY_REASON = "ANY"


class Wording(Enum):
    """How a step is written. A trail is written again after a conflict, and a sentence is not."""

    TRAIL = auto()  # As `solve --trail` prints it: -5^3, or only -5.
    ANNOTATED = auto()  # With a value, a level or a reason in words: x5 = 0 (C3).
    SENTENCE = auto()  # After a verb: propagate ¬x5.


class ClauseName(NamedTuple):
    """The ways in which a step names a clause. It may use several, as in `C2 = (¬p ∨ r)`."""

    number: int | None = None  # This is as it was typed, so --first-clause-number applies.
    labelled: int | None = None  # A label gives the clause's index at once.
    lits: tuple[int, ...] | None = None

    @property
    def has_name(self) -> bool:
        return self.number is not None or self.labelled is not None


@dataclass(slots=True)
class Step:
    """One thing that a trace does or claims."""

    kind: Kind
    row: int  # The steps of one line, or of one row of a table, have the same row.
    start: int  # `start` and `end` are positions in the plain text of the whole trace.
    end: int
    lit: int = 0
    # The reason is "D", "BK", "UP" or "P". ANY_REASON and None both leave it open.
    reason: str | None = None
    clause: ClauseName | None = None
    wording: Wording = Wording.TRAIL
    level: int | None = None
    has_value: bool = False  # The literal was written as x = 1, and not as a bare x.
    is_open: bool = False  # A model says that any value will do, as in `s = any`.
    restricts: bool = False  # The literal stands in F[p, q], which may repeat the trail.
    has_rows_level: bool = False  # `level` stands before a word such as "backjump" in the row.
    lits: tuple[int, ...] = ()
    clauses: tuple[ClauseName, ...] = ()
    keeps: int | None = None  # Going back keeps this many literals of the trail.
    entries: tuple["Step", ...] = ()  # These are the literals of a state, with their marks.

    @property
    def is_bare_variable(self) -> bool:
        """In `split on p`, p has neither a sign nor a value. Its value may come later."""
        return self.kind is Kind.LITERAL and self.lit > 0 and not (self.has_value or self.clause)

    @property
    def is_in_trail_notation(self) -> bool:
        return self.wording is Wording.TRAIL

    def annotate(self) -> None:
        """Note that the step is not in the notation of `solve --trail`."""
        if self.wording is Wording.TRAIL:
            self.wording = Wording.ANNOTATED


@dataclass(frozen=True)
class Trace:
    """The text of a trace, and the steps that were read from it."""

    answer: WrittenAnswer
    steps: list[Step]
    numbers: list[int] = field(default_factory=list)  # These bare numbers stood for variables.
    headings: list[int] = field(default_factory=list)  # A heading begins at each position.

    def place(self, step: Step) -> Place:
        return self.answer.place(step.start, step.end)

    @cached_property
    def is_in_words(self) -> bool:
        return is_in_words(self.steps)

    @cached_property
    def marks_decisions(self) -> bool:
        return any(step.reason == "D" for step in self.steps)

    @cached_property
    def repeats_trail(self) -> bool:
        """Tell whether going back starts a new line, which repeats the trail that is left."""
        literals = [step for step in self.steps if step.kind is Kind.LITERAL]
        rows = [list(in_row) for _, in_row in groupby(literals, attrgetter("row"))]
        if not self.is_in_words:
            names_levels = any(step.level is not None for step in self.steps)
            return not names_levels or any(len(row) > 1 for row in rows)
        if any(step.wording is Wording.SENTENCE for step in literals):
            return False
        if any(step.kind is Kind.LEVEL for step in self.steps):
            return False
        # One line may hold a whole level. But a line with two decisions is a whole trail.
        has_two_decisions = any([step.reason for step in row].count("D") > 1 for row in rows)
        return has_two_decisions and not any(map(_goes_back_within, rows))


def is_in_words(steps: list[Step]) -> bool:
    """Tell whether any step is in another notation than that of `solve --trail`."""
    return any(step.wording is not Wording.TRAIL for step in steps)


def _goes_back_within(literals: list[Step]) -> bool:
    return len({abs(step.lit) for step in literals}) < len(literals)
