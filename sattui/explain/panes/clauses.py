"""This module writes the rows of the clause list, and filters the list."""

from collections.abc import Container, Sequence
from functools import lru_cache
from typing import NamedTuple

from sattui.explain.markup import Line, faint, left, mark, right, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.panes.this_step import current_clause, current_literal
from sattui.support.errors import UsageError
from sattui.timeline.moment import Moment, status_of

STATUS_GLYPHS = {
    "satisfied": mark("true", "✓"),
    "unit": mark("unit", "!"),
    "false": mark("conflict", "✗"),
    "open": faint("·"),
}
PALE_TICK = mark("pale-true", "✓")
CURRENT = mark("pointer", "▶")
BREAKPOINT = mark("breakpoint", "■")
NOT_KEPT = faint("–")
MOST_DIGITS_ALIGNED = 5
WIDEST_LABEL = 20
MARK_CELLS = len("> + ")  # The pointer, the status and two spaces stand around a clause's name.


class ClauseView(NamedTuple):
    """A view says which clauses are listed, and how."""

    only: str = "all"  # The other filters are "open", "unit", "learned", "core" and "variable".
    variable: int = 0
    simplified: bool = False  # A simplified list hides satisfied clauses and false literals.
    discreet: bool = False  # A discreet list lets the student find the unit and false clauses.


EVERY_CLAUSE = ClauseView()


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


def _coloured(notation: Notation, lit: int, value: bool | None, is_pale: bool = False) -> str:
    word = notation.lit(lit)
    if value is None:
        return word
    if notation.truth_marks:
        word += "=T" if value else "=F"
    if is_pale:
        word = mark("pale-true" if value else "pale-false", word)
    return mark("true" if value else "false", word)


def clause_text(moment: Moment, notation: Notation, number: int) -> str:
    """Write the literals of a clause in their colours, for use in a sentence."""
    words = (valued(moment, notation, lit) for lit in moment.clause(number))
    return notation.joined_by_or(words) or faint("(empty)")


class WrittenClause(NamedTuple):
    """The parts of a clause's row. A column of clauses aligns their names."""

    pointer: str
    name: str
    status: str  # This is the glyph, with the cell before it, which shows a breakpoint.
    body: str
    name_cells: int
    body_cells: int
    most_cells: int  # The body takes at most this many cells, whatever its literals' values are.
    recedes: bool  # The whole row is dimmed, because the clause is satisfied.

    def head(self, name_cells: int) -> str:
        return f"{self.pointer}{' ' * (name_cells - self.name_cells)}{self.name}{self.status} "


class _Look(NamedTuple):
    """All that decides how the literals of a clause look, besides their values."""

    watches: Sequence[int] = ()
    stops: Sequence[int] = ()  # These literals have a breakpoint.
    now: int = 0  # The latest step is about this variable.
    recedes: bool = False
    simplified: bool = False


class ClauseWriter:
    """It writes clauses as they stand at one moment."""

    def __init__(
        self,
        moment: Moment,
        notation: Notation,
        view: ClauseView = EVERY_CLAUSE,
        breakpoints: Container[tuple[str, int]] = (),
        core: Container[int] = (),
    ) -> None:
        self._moment = moment
        self._notation = notation
        self._view = view
        self._breakpoints = breakpoints
        self._core = core
        self._current_clause = current_clause(moment)
        self._current_variable = abs(current_literal(moment) or 0)

    def write(self, number: int) -> WrittenClause:
        moment, notation = self._moment, self._notation
        lits = moment.clause(number)
        values = tuple(map(moment.value, lits))
        is_current = number == self._current_clause
        kind = moment.kind(number)
        is_forgotten = moment.is_forgotten(number)
        # The solver drops a theory clause as soon as its conflict is over.
        is_dropped = kind == "theory" and not is_current
        status = NOT_KEPT if is_forgotten or is_dropped else STATUS_GLYPHS[status_of(values)]
        is_satisfied = status == STATUS_GLYPHS["satisfied"]
        if self._view.discreet and not is_satisfied:
            status = " "
        recedes = is_satisfied and not is_current

        if is_forgotten:
            body = f"{mark('forgotten', notation.disjunction(lits))}  {faint('forgotten')}"
            cells = most_cells = width(body)
        else:
            look = self._look(number, lits, recedes)
            note = self._note(number, kind, is_dropped)
            body, cells, most_cells = _body(notation, lits, values, look, note)
        name, name_cells = clause_name(notation, number)
        if is_current:
            name = mark("now", name)
        stop = BREAKPOINT if ("clause", number) in self._breakpoints else " "
        status = stop + (PALE_TICK if recedes else status)
        pointer = CURRENT if is_current else " "
        return WrittenClause(pointer, name, status, body, name_cells, cells, most_cells, recedes)

    def _look(self, number: int, lits: Sequence[int], recedes: bool) -> _Look:
        stops: tuple[int, ...] = ()
        if self._breakpoints:
            stops = tuple(lit for lit in lits if stops_at(lit, self._breakpoints))
        variable = self._current_variable
        now = variable if variable in lits or -variable in lits else 0
        watches = tuple(self._moment.watches(number))
        return _Look(watches, stops, now, recedes, self._view.simplified)

    def _note(self, number: int, kind: str, is_dropped: bool) -> str:
        """Return the words after the literals, which say what is special about the clause."""
        note = ""
        if is_dropped:
            note = faint(f"  {kind}, not kept")
        elif kind != "original":
            note = faint(f"  {kind}")
        if number in self._core:
            note += mark("core", "  core")
        return note


def clause_line(moment: Moment, notation: Notation, number: int) -> Line:
    """Write a clause for a list that has one on each line."""
    clause = ClauseWriter(moment, notation).write(number)
    _, widest_name = clause_name(notation, moment.clause_count - 1)
    return Line(clause.body, clause.head(widest_name))


# The next functions are cached. Each step writes all visible clauses again, but few change.
@lru_cache(maxsize=2048)
def clause_name(notation: Notation, number: int) -> tuple[str, int]:
    """Return what a clause is called in the list, and the width of that."""
    name = shortened(notation.clause(number), WIDEST_LABEL)
    if not notation.textbook:
        name = " " + right(name, 2)  # A bare number must not touch the pointer.
    return name, width(name)


@lru_cache(maxsize=2048)
def literal_cells(notation: Notation, lits: Sequence[int]) -> int:
    """Return the width of a clause's literals when they have all the marks that they can have."""
    return width(_literals(notation, lits, (False,) * len(lits), _Look(watches=lits[:2])))


@lru_cache(maxsize=2048)
def _body(
    notation: Notation, lits: Sequence[int], values: Sequence[bool | None], look: _Look, note: str
) -> tuple[str, int, int]:
    """Return the literals and the note, their width, and the most cells that they can take."""
    body = _literals(notation, lits, values, look) + note
    return body, width(body), literal_cells(notation, lits) + len(look.stops) + width(note)


def _literals(
    notation: Notation, lits: Sequence[int], values: Sequence[bool | None], look: _Look
) -> str:
    watches, stops, now, recedes, simplified = look
    words = [
        _literal(notation, lit, value, lit in watches, lit in stops, abs(lit) == now, recedes)
        for lit, value in zip(lits, values, strict=True)
        if value is None or not simplified
    ]
    separator = f" {notation.or_sign} " if notation.textbook else " "
    return separator.join(words) or faint("(empty)")


@lru_cache(maxsize=4096)
def _literal(
    notation: Notation,
    lit: int,
    value: bool | None,
    is_watched: bool,
    stops: bool,
    is_now: bool,
    recedes: bool,
) -> str:
    word = _coloured(notation, lit, value, is_pale=recedes and not is_now)
    if is_now:
        word = mark("now", word)
    if is_watched:
        word = notation.watched(word)
    if stops:
        word += BREAKPOINT
    if notation.textbook or (notation.names and notation.formula.names):
        return word
    return _aligned(notation, lit, word, is_watched)


def _aligned(notation: Notation, lit: int, word: str, is_watched: bool) -> str:
    """Pad a literal that is a bare number, so that the numbers of short clauses line up."""
    widest = len("-") + min(len(str(notation.formula.variables[-1])), MOST_DIGITS_ALIGNED)
    padding = widest - len(str(lit))
    if not notation.truth_marks:
        return " " * padding + word
    if not is_watched:
        padding += 1  # This space stands where a watched literal has its bracket.
    return left(" " * padding + word, widest + len("[=T]"))


def stops_at(lit: int, breakpoints: Container[tuple[str, int]]) -> bool:
    """Return whether a breakpoint stops the run when `lit` becomes true."""
    return ("literal", lit) in breakpoints or ("variable", abs(lit)) in breakpoints
