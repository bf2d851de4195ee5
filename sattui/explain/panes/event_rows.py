"""The event list: a row for each event, and one for a whole batch of propagations."""

from collections.abc import Iterator, Sequence

from sattui.explain.markup import faint, mark
from sattui.explain.notation import Notation
from sattui.explain.panes.trails import added_clause, verdict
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
from sattui.timeline.event_log import EventLog


def row_span(event_log: EventLog, position: int, number: int) -> range:
    """The indexes of a row's events, as far as `position`."""
    last = number + 1 == event_log.count("row", position)
    return range(
        event_log.index("row", number), position if last else event_log.index("row", number + 1)
    )


def row_text(notation: Notation, events: Sequence[Event]) -> str:
    match event := events[0]:
        case Propagate():
            return "UP: " + notation.lits(e.lit for e in events if isinstance(e, Propagate))
        case Decide():
            return f"{mark('decision', f'D: {notation.lit(event.lit)}')} {_level(event.level)}"
        case Backtrack():
            return f"{mark('flip', f'BT: {notation.lit(event.lit)}')} {_level(event.level)}"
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


class EventRows:
    """Hears a run's events, and gives each row as soon as it is whole. The verdict has none."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._batch: list[Event] = []

    def hear(self, event: Event) -> Iterator[str]:
        if isinstance(event, Propagate):
            self._batch.append(event)
            return
        if self._batch:
            yield row_text(self._notation, self._batch)
            self._batch = []
        if not isinstance(event, End):
            yield row_text(self._notation, [event])


def _level(level: int) -> str:
    return faint(f"(DL = {level})")
