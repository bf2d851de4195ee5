"""The trail history: a line for each trail, whole from its first literal, and how it ended."""

from collections.abc import Iterable, Iterator, Sequence

from sattui.explain.markup import mark
from sattui.explain.notation import Notation
from sattui.solver.assignment import Assignment, follow
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Event,
    Learn,
    Model,
    Restart,
    Theory,
)
from sattui.timeline.event_log import EventLog


def line_count(event_log: EventLog, position: int) -> int:
    return event_log.count("line", position) + 1


def line_at(
    event_log: EventLog, position: int, number: int, current: list[Assignment] | None = None
) -> tuple[list[Assignment], list[Event]]:
    """The trail of a line as it stands at `position`, and the events after its last literal.

    A caller who has the `current` trail, that at `position`, saves its being put together again.
    """
    start = event_log.index("line", number - 1) if number else 0
    ended = number < event_log.count("line", position)
    stop = event_log.index("line", number) if ended else position
    trail = event_log.trail_at(stop) if ended or current is None else current
    start = max(start, trail[-1].at if trail else 0)
    return trail, _ending(list(event_log.between(start, stop + ended)), number > 0, ended)


def _ending(events: list[Event], opened: bool, ended: bool) -> list[Event]:
    """Drop what belongs to the lines before and after: a blocking clause opens its line."""
    if ended and isinstance(events[-1], Block):
        events = events[:-1]
    if opened and events and isinstance(events[0], Backtrack | Restart):
        events = events[1:]
    return events


def line_text(notation: Notation, trail: Sequence[Assignment], after: Iterable[Event]) -> str:
    endings = [words for event in after if (words := _words(notation, event))]
    return " ".join([*map(notation.assignment, trail), ", ".join(endings)]).strip()


class TrailLines:
    """Hears a run's events, and gives each line as soon as it has ended."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._trail: list[Assignment] = []
        self._after: list[Event] = []
        self._decided = False

    def hear(self, event: Event) -> Iterator[str]:
        if isinstance(event, Backtrack | Backjump | Restart | Model | End):
            yield line_text(self._notation, self._trail, [*self._after, event])
            self._after = []
        elif not hasattr(event, "lit"):
            self._after.append(event)
        follow(self._trail, event, 0, self._decided)
        self._decided = self._decided or isinstance(event, Decide)


def verdict(end: End) -> str:
    if end.result == "SAT":
        return mark("sat", "SAT" if end.model is not None else "NO MORE MODELS")
    return mark("conflict", end.result)


def added_clause(notation: Notation, event: Learn | Theory | Block) -> str:
    word = {Learn: "LEARNED", Theory: "THEORY", Block: "BLOCKING"}[type(event)]
    label = mark("learned", f"{word} {notation.number(event.clause)}:")
    return f"{label} {notation.lits(event.lits)}".strip()


def _words(notation: Notation, event: Event) -> str:
    match event:
        case Conflict():
            return mark("conflict", f"FAIL {notation.number(event.clause)}")
        case Learn() | Theory() | Block():
            return added_clause(notation, event)
        case Backtrack():
            return mark("flip", "BACKTRACK")
        case Restart():
            return mark("flip", "RESTART")
        case Model():
            return mark("sat", "SAT")
        case End() if event.result != "UNKNOWN":
            return verdict(event)
    return ""
