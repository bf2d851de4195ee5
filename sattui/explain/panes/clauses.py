"""This module writes the rows of the clause list, and filters the list."""

from collections.abc import Container, Sequence
from functools import lru_cache
from typing import NamedTuple

from sattui.explain.markup import Line, faint, left, mark, right
from sattui.explain.notation import Notation
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Take,
    Theory,
    Visit,
)
from sattui.support.errors import UsageError
from sattui.support.exhaustive import assert_never
from sattui.timeline.moment import Moment, status_of

STATUS_GLYPHS = {
    "satisfied": mark("true", "✓"),
    "unit": mark("unit", "!"),
    "false": mark("conflict", "✗"),
    "open": faint("·"),
}
CURRENT = mark("pointer", "▶")
BREAKPOINT = mark("breakpoint", "■")
NOT_KEPT = faint("–")
MOST_DIGITS_ALIGNED = 5


class ClauseView(NamedTuple):
    """A view says which clauses are listed, and how."""

    only: str = "all"  # The other filters are "open", "unit", "learned", "core" and "variable".
    variable: int = 0
    simplified: bool = False  # A simplified list hides satisfied clauses and false literals.
    discreet: bool = False  # A discreet list lets the student find the unit and false clauses.


EVERY_CLAUSE = ClauseView()


def current_clause(moment: Moment) -> int | None:
    """Return the clause that the latest step is about."""
    step = moment.step
    if step is None:
        return None
    if isinstance(step, End) and step.model is None:
        # A run that ends without a model points at its last conflict.
        step = moment.event_log[moment.position - 2]
    match step:
        case Propagate() | Conflict() | Visit() | Learn() | Theory() | Block():
            return step.clause
        case Forget():
            return step.clauses[0]
        case Decide() | Pure() | Backjump() | Backtrack() | Restart() | Model() | End() | Take():
            return None
        case _:
            assert_never(step)


def require_clause(moment: Moment, notation: Notation, number: int) -> None:
    """Raise UsageError if the clause does not exist at this moment."""
    if number >= moment.clause_count:
        raise UsageError(f"there is no clause {notation.number(number)} at this moment")


def listed(moment: Moment, view: ClauseView, core: Sequence[int] = ()) -> Sequence[int]:
    """Return the numbers of the clauses that `view` shows."""
    numbers: Sequence[int] = range(moment.clause_count)
    if view.only == "learned":
        added = numbers[len(moment.formula.clauses) :]
        numbers = [number for number in added if moment.kind(number) == "learned"]
    elif view.only == "core":
        numbers = core
    elif view.only == "variable":
        both = {view.variable, -view.variable}
        numbers = [number for number in numbers if not both.isdisjoint(moment.clause(number))]
    if view.only not in ("open", "unit") and not view.simplified:
        return numbers
    true = {entry.lit for entry in moment.trail}
    unsatisfied = [number for number, lits in moment.live_clauses() if true.isdisjoint(lits)]
    if view.only == "unit":
        return [number for number in unsatisfied if moment.status(number) == "unit"]
    if view.only == "open":
        return [number for number in unsatisfied if moment.status(number) != "false"]
    if view.only == "all":
        return unsatisfied
    return sorted(set(unsatisfied).intersection(numbers))


def valued(moment: Moment, notation: Notation, lit: int) -> str:
    """Write a literal in the colour of its value."""
    return _coloured(notation, lit, moment.value(lit))


def _coloured(notation: Notation, lit: int, value: bool | None) -> str:
    if value is None:
        return notation.lit(lit)
    word = notation.lit(lit)
    if notation.truth_marks:
        word += "=T" if value else "=F"
    return mark("true" if value else "false", word)


def clause_text(moment: Moment, notation: Notation, number: int) -> str:
    """Write the literals of a clause in their colours, for use in a sentence."""
    lits = moment.clause(number)
    return " ".join(valued(moment, notation, lit) for lit in lits) or faint("(empty)")


def clause_line(
    moment: Moment,
    notation: Notation,
    number: int,
    view: ClauseView = EVERY_CLAUSE,
    breakpoints: Container[tuple[str, int]] = (),
    in_core: bool = False,
) -> Line:
    """Write the row of a clause: its marks, its number, its status and its literals."""
    lits = moment.clause(number)
    kind = moment.kind(number)
    forgotten = moment.is_forgotten(number)
    values = tuple(map(moment.value, lits))
    current = number == current_clause(moment)
    # The solver drops a theory clause as soon as its conflict is over.
    dropped = kind == "theory" and not current
    status = NOT_KEPT if forgotten or dropped else STATUS_GLYPHS[status_of(values)]
    if view.discreet and status != STATUS_GLYPHS["satisfied"]:
        status = " "
    pointer = CURRENT if current else " "
    stop = BREAKPOINT if ("clause", number) in breakpoints else " "
    head = f"{pointer}{stop}{_numbered(notation, number, moment.clause_count)} {status} "
    if forgotten:
        return Line(f"{mark('forgotten', notation.lits(lits))}  {faint('forgotten')}", head)
    stops = tuple(lit for lit in lits if stops_at(lit, breakpoints)) if breakpoints else ()
    body = _literals(notation, lits, values, tuple(moment.watches(number)), stops, view.simplified)
    if dropped:
        body += faint(f"  {kind}, not kept")
    elif kind != "original":
        body += faint(f"  {kind}")
    if in_core:
        body += mark("core", "  core")
    return Line(body, head)


# The next functions are cached. Each step writes all visible clauses again, but few change.
@lru_cache(maxsize=2048)
def _numbered(notation: Notation, number: int, count: int) -> str:
    """Write a clause's number as wide as the highest number, and at least two cells wide."""
    return right(notation.clause(number), len(notation.number(max(count - 1, 10))))


@lru_cache(maxsize=2048)
def _literals(
    notation: Notation,
    lits: Sequence[int],
    values: Sequence[bool | None],
    watches: Sequence[int],
    stops: Sequence[int],
    simplified: bool,
) -> str:
    words = [
        _cell(notation, lit, value, lit in watches, lit in stops)
        for lit, value in zip(lits, values, strict=True)
        if value is None or not simplified
    ]
    return " ".join(words) or faint("(empty)")


@lru_cache(maxsize=4096)
def _cell(notation: Notation, lit: int, value: bool | None, watched: bool, stops: bool) -> str:
    """Write a literal, padded so that the numbers of short clauses stand in columns."""
    word = _coloured(notation, lit, value)
    if watched:
        word = mark("watch", f"[{word}]" if notation.truth_marks else word)
    if stops:
        word += BREAKPOINT
    if notation.names and notation.formula.names:
        return word
    widest = len("-") + min(len(str(notation.formula.variables[-1])), MOST_DIGITS_ALIGNED)
    padding = widest - len(str(lit))
    if not notation.truth_marks:
        return " " * padding + word
    if not watched:
        padding += 1  # This space stands where a watched literal has its bracket.
    return left(" " * padding + word, widest + len("[=T]"))


def stops_at(lit: int, breakpoints: Container[tuple[str, int]]) -> bool:
    """Return whether a breakpoint stops the run when `lit` becomes true."""
    return ("literal", lit) in breakpoints or ("variable", abs(lit)) in breakpoints
