"""The clause list: a row for a clause, and the ways to narrow the list."""

from collections.abc import Container, Sequence
from functools import lru_cache
from typing import NamedTuple

from sattui.explain.markup import Line, faint, left, mark, right
from sattui.explain.notation import Notation
from sattui.solver.events import AddsClause, Conflict, End, Forget, Propagate, Visit
from sattui.support.errors import UsageError
from sattui.timeline.moment import Moment, status_of

STATUS_GLYPHS = {
    "satisfied": mark("true", "✓"),
    "unit": mark("unit", "!"),
    "false": mark("conflict", "✗"),
    "open": faint("·"),
}
CURRENT, BREAKPOINT = mark("pointer", "▶"), mark("breakpoint", "■")
NOT_KEPT = faint("–")


class ClauseView(NamedTuple):
    """Which clauses are listed, and how."""

    only: str = "all"  # or "open", "unit", "learned", "core", "variable"
    variable: int = 0
    simplified: bool = False  # without satisfied clauses and false literals
    discreet: bool = False  # leave it to the student to find the unit and the false ones


EVERY_CLAUSE = ClauseView()


def current_clause(moment: Moment) -> int | None:
    """The clause that the latest step is about."""
    step = moment.step
    if isinstance(step, End) and step.model is None:
        step = moment.event_log[moment.position - 2]  # the last conflict
    if isinstance(step, (Propagate, Conflict, Visit, AddsClause)):
        return step.clause
    return step.clauses[0] if isinstance(step, Forget) else None


def require_clause(moment: Moment, notation: Notation, number: int) -> None:
    if number >= moment.clause_count:
        raise UsageError(f"there is no clause {notation.number(number)} at this moment")


def listed(moment: Moment, view: ClauseView, core: Sequence[int] = ()) -> Sequence[int]:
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
    left = [n for n, lits in moment.live_clauses() if true.isdisjoint(lits)]
    if view.only == "unit":
        return [number for number in left if moment.status(number) == "unit"]
    if view.only == "open":
        return [number for number in left if moment.status(number) != "false"]
    return left if view.only == "all" else sorted(set(left).intersection(numbers))


def valued(moment: Moment, notation: Notation, lit: int) -> str:
    """A literal in the colour of its value."""
    return _coloured(notation, lit, moment.value(lit))


def _coloured(notation: Notation, lit: int, value: bool | None) -> str:
    if value is None:
        return notation.lit(lit)
    suffix = ("=T" if value else "=F") if notation.truth_marks else ""
    return mark("true" if value else "false", notation.lit(lit) + suffix)


def clause_text(moment: Moment, notation: Notation, number: int) -> str:
    """The literals of a clause in their colours, for a sentence."""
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
    lits, kind, forgotten = moment.clause(number), moment.kind(number), moment.is_forgotten(number)
    values, current = tuple(map(moment.value, lits)), number == current_clause(moment)
    spent = kind == "theory" and not current
    status = NOT_KEPT if forgotten or spent else STATUS_GLYPHS[status_of(values)]
    if view.discreet and status != STATUS_GLYPHS["satisfied"]:
        status = " "
    pointer = CURRENT if current else " "
    stop = BREAKPOINT if ("clause", number) in breakpoints else " "
    head = f"{pointer}{stop}{_numbered(notation, number, moment.clause_count)} {status} "
    if forgotten:
        return Line(f"{mark('forgotten', notation.lits(lits))}  {faint('forgotten')}", head)
    stops = tuple(lit for lit in lits if stops_at(lit, breakpoints)) if breakpoints else ()
    body = _literals(notation, lits, values, tuple(moment.watches(number)), stops, view.simplified)
    if kind != "original":
        body += faint(f"  {kind}{', not kept' * spent}")
    return Line(body + mark("core", "  core") if in_core else body, head)


# A step writes every clause in view again, and changes few of them.
@lru_cache(maxsize=2048)
def _numbered(notation: Notation, number: int, count: int) -> str:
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
    """A literal, padded so that the numbers of short clauses stand in columns."""
    word = _coloured(notation, lit, value)
    if watched:
        word = mark("watch", f"[{word}]" if notation.truth_marks else word)
    word += BREAKPOINT * stops
    if notation.names and notation.formula.names:
        return word
    widest = min(len(str(notation.formula.variables[-1])), 5) + 1
    if notation.truth_marks:
        return left(" " * (widest - len(str(lit)) + (not watched)) + word, widest + 4)
    return " " * (widest - len(str(lit))) + word


def stops_at(lit: int, breakpoints: Container[tuple[str, int]]) -> bool:
    return ("literal", lit) in breakpoints or ("variable", abs(lit)) in breakpoints
