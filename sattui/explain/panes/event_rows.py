"""The event list has a row for each event. Propagations in a series share one row."""

from collections.abc import Iterator, Sequence

from sattui.explain.markup import faint, mark, plain
from sattui.explain.notation import Notation, verdict
from sattui.explain.panes.trails import added_clause, ending_text
from sattui.solver.event_effects import assigned_literal, named_clause
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Event,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.support.exhaustive import assert_never
from sattui.timeline.event_log import EventLog


def row_span(event_log: EventLog, position: int, number: int) -> range:
    """Return the indexes of a row's events, as far as `position`."""
    start = event_log.index("row", number)
    if number + 1 == event_log.count("row", position):
        return range(start, position)
    return range(start, event_log.index("row", number + 1))


def conflict_behind(event_log: EventLog, index: int) -> int | None:
    """Return the index of the conflict that an event is, or that it learns or jumps back from."""
    event = event_log[index]
    is_graph_based_jump = isinstance(event, Backtrack) and bool(event.culprits)
    if isinstance(event, Conflict | Learn | Backjump) or is_graph_based_jump:
        conflict = event_log.latest("conflict", index + 1)
        # The jump after a model answers no conflict. The conflict is then on an earlier trail.
        if conflict is not None and conflict > (event_log.latest("line", index) or -1):
            return conflict
    return None


def row_text(
    notation: Notation, events: Sequence[Event], brief: bool = False, is_now: bool = False
) -> str:
    """Write a row. `events` is one event, or a series of propagations.

    A `brief` row is for a narrow pane. In textbook notation, it leaves out the level. In the row
    that `is_now`, the latest event stands out.
    """
    event = events[-1]
    text = _in_words(notation, events) if notation.textbook else _in_abbreviations(notation, events)
    if is_now and isinstance(event, Propagate):
        latest = notation.lit(event.lit)
        text = text.removesuffix(latest) + mark("now", latest)
    elif is_now:
        text = _with_subject_marked(notation, text, event)
    if isinstance(event, Decide | Backtrack):
        if not notation.textbook:
            return f"{text} {faint(f'(DL = {event.level})')}"
        if not brief:
            return f"{text} {faint(f'(level {event.level})')}"
    return text


def _with_subject_marked(notation: Notation, text: str, event: Event) -> str:
    """Give the role "now" to the literal or the clause that the row of `event` names first."""
    lit, clause = assigned_literal(event), named_clause(event)
    if lit is not None:
        subject = plain(notation.lit(lit))
    elif clause is not None:
        subject = notation.number(clause)
    else:
        return text
    words = text.split(" ")
    for place, word in enumerate(words[1:], 1):
        if plain(word) in (subject, subject + ":"):
            words[place] = mark("now", word)
            break
    return " ".join(words)


def _in_words(notation: Notation, events: Sequence[Event]) -> str:
    event = events[0]
    match event:
        case Propagate():
            return "forced " + notation.lits(e.lit for e in events if isinstance(e, Propagate))
        case Decide():
            return mark("decision", f"decide {notation.lit(event.lit)}")
        case Backtrack():
            return mark("flip", f"backtrack: flip to {notation.lit(event.lit)}")
        case Pure():
            return mark("pure", f"pure {notation.lit(event.lit)}")
        case Conflict() | Learn() | Theory() | Block() | Backjump() | Restart() | Model():
            return ending_text(notation, event)
        case Forget():
            return faint("forget " + " ".join(map(notation.number, event.clauses)))
        case End():
            return verdict(event)
        case _:
            assert_never(event)


def _in_abbreviations(notation: Notation, events: Sequence[Event]) -> str:
    """Write a row as SAT-IT does."""
    event = events[0]
    match event:
        case Propagate():
            return "UP: " + notation.lits(e.lit for e in events if isinstance(e, Propagate))
        case Decide():
            return mark("decision", f"D: {notation.lit(event.lit)}")
        case Backtrack():
            return mark("flip", f"BT: {notation.lit(event.lit)}")
        case Pure():
            return mark("pure", f"PURE: {notation.lit(event.lit)}")
        case Conflict():
            return mark("conflict", f"FAIL: {notation.number(event.clause)}")
        case Learn() | Theory() | Block():
            return added_clause(notation, event)
        case Backjump():
            return mark("flip", f"BKJMP: {event.level}")
        case Restart():
            return mark("flip", "RESTART")
        case Forget():
            return faint("FORGET: " + " ".join(map(notation.number, event.clauses)))
        case Model():
            return mark("sat", "SAT")
        case End():
            return verdict(event)
        case _:
            assert_never(event)


class EventRows:
    """This listener follows a run's events, and gives each row as soon as it is complete."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._batch: list[Event] = []

    def observe(self, event: Event) -> Iterator[str]:
        """Take in the next event, and yield the rows that it completes. End has no row."""
        if isinstance(event, Propagate):
            self._batch.append(event)
            return
        if self._batch:
            yield row_text(self._notation, self._batch)
            self._batch = []
        if not isinstance(event, End):
            yield row_text(self._notation, [event])
