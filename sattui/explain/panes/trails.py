"""The trail history has a line for each trail. A line shows all of it, and how it ended."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from sattui.explain.markup import faint, mark
from sattui.explain.notation import Notation, verdict
from sattui.solver.assignment import Assignment, follow
from sattui.solver.event_effects import undoes_to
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

REASON_WORDS = {"decision": "decided", "flip": "flipped", "pure": "pure"}
ADDING_WORDS = {"learned": "learn", "theory": "theory clause", "blocking": "blocking clause"}


def line_count(event_log: EventLog, position: int) -> int:
    return event_log.count("line", position) + 1


def line_at(
    event_log: EventLog, position: int, number: int, current: list[Assignment] | None = None
) -> tuple[list[Assignment], list[Event]]:
    """Return the trail of a line as it is at `position`, and the events after its last literal.

    A caller that has the trail at `position` can pass it as `current`, which saves time.
    """
    start = event_log.index("line", number - 1) if number else 0
    ended = number < event_log.count("line", position)
    if ended:
        last = event_log.index("line", number)
        trail = event_log.trail_at(last)
        stop = last + 1
    else:
        trail = event_log.trail_at(position) if current is None else current
        stop = position
    if trail:
        start = max(start, trail[-1].at)
    events = list(event_log.between(start, stop))
    # A blocking clause is shown on the next line. An event that undoes assignments is shown
    # on the line that it ends.
    if ended and isinstance(events[-1], Block):
        events = events[:-1]
    if number > 0 and events and undoes_to(events[0]) is not None:
        events = events[1:]
    return trail, events


def line_text(notation: Notation, trail: Sequence[Assignment], after: Iterable[Event]) -> str:
    """Write a trail, and then the events that ended it."""
    endings = [ending_text(notation, event) for event in after]
    ending = ", ".join(text for text in endings if text)
    if not notation.textbook:
        return " ".join([*map(notation.assignment, trail), ending]).strip()
    parts = [
        ", ".join(_with_reason(notation, entry) for entry in entries)
        for _, entries in groupby(trail, lambda entry: entry.level)
    ]
    return "; ".join([*parts, ending] if ending else parts)


def reason_text(notation: Notation, entry: Assignment) -> str:
    """Say why a literal is on the trail: `decided`, `flipped`, `pure`, or a clause such as `C3`."""
    if entry.clause is None:
        return mark(entry.kind, REASON_WORDS[entry.kind])
    return notation.clause(entry.clause)


def _with_reason(notation: Notation, entry: Assignment) -> str:
    return f"{notation.lit(entry.lit)} ({reason_text(notation, entry)})"


class TrailLines:
    """This listener follows a run's events, and gives each line as soon as it has ended."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._trail: list[Assignment] = []
        self._after: list[Event] = []
        self._decided = False

    def observe(self, event: Event) -> Iterator[str]:
        """Take in the next event, and yield the line that it ends, if it ends one."""
        match event:
            case Backtrack() | Backjump() | Restart() | Model() | End():
                yield line_text(self._notation, self._trail, [*self._after, event])
                self._after = []
            case Conflict() | Learn() | Forget() | Theory() | Block():
                self._after.append(event)
            case Decide() | Propagate() | Pure():
                pass  # These events only make the trail longer.
            case _:
                assert_never(event)
        follow(self._trail, event, 0, self._decided)
        if isinstance(event, Decide):
            self._decided = True


def added_kind(event: Learn | Theory | Block) -> str:
    """Return the word for the kind of clause that `event` adds."""
    match event:
        case Learn():
            return "learned"
        case Theory():
            return "theory"
        case Block():
            return "blocking"
        case _:
            assert_never(event)


def added_clause(notation: Notation, event: Learn | Theory | Block) -> str:
    """Write the clause that `event` adds, as in `learn C13 = x1 ∨ ¬x2` or `LEARNED 13: 1 -2`."""
    if notation.textbook:
        name = f"{ADDING_WORDS[added_kind(event)]} {notation.number(event.clause)}"
        return f"{mark('learned', name)} = {notation.disjunction(event.lits) or faint('(empty)')}"
    label = mark("learned", f"{added_kind(event).upper()} {notation.number(event.clause)}:")
    return f"{label} {notation.lits(event.lits)}".strip()


def ending_text(notation: Notation, event: Event) -> str:
    """Write an event at the end of a line. Events that are not shown there give ""."""
    textbook = notation.textbook
    match event:
        case Conflict():
            words = "conflict in" if textbook else "FAIL"
            return mark("conflict", f"{words} {notation.number(event.clause)}")
        case Learn() | Theory() | Block():
            return added_clause(notation, event)
        case Backjump():
            return mark("flip", f"jump back to level {event.level}") if textbook else ""
        case Backtrack():
            return mark("flip", "backtrack" if textbook else "BACKTRACK")
        case Restart():
            return mark("flip", "restart" if textbook else "RESTART")
        case Model():
            return mark("sat", "SAT")
        case End():
            return "" if event.result == "UNKNOWN" else verdict(event)
        case Decide() | Propagate() | Pure() | Forget():
            return ""
        case _:
            assert_never(event)
