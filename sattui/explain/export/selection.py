"""This module selects the part of a run that is printed, and refuses one that is too long."""

import re
from dataclasses import dataclass

from sattui.solver.events import Backjump
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.timeline.event_log import EventLog

MOST_CONFLICTS = 200
MOST_EVENTS = 20_000
MOST_WORDS = 60_000
EVENTS_AT_ONCE = 200
CONFLICTS_SUGGESTED = 10


class TooLong(UsageError):
    """The selected part is too long to print, but fewer conflicts could be printed."""


@dataclass(frozen=True)
class Extent:
    """An extent is the part of a run that is printed."""

    event_log: EventLog
    position: int  # The document knows of no event after this position.
    conflicts: range  # Conflicts are numbered from 1.
    lines: range  # These are lines of the trail history.
    events: range  # These are indexes into the event log.

    @property
    def is_whole(self) -> bool:
        return self.events == range(self.position)

    def refuse_beyond(self, size: int, most: int) -> None:
        """Raise TooLong if `size` is over `most`, unless there is only one conflict.

        The user cannot ask for less than one conflict, so that one is shortened instead.
        """
        if size > most and len(self.conflicts) > 1:
            raise _too_long(self.conflicts, self.is_whole)


def parse_range(text: str) -> range:
    """Read `3` or `3-7`. Both ends are included."""
    typed = re.fullmatch(r"\s*([0-9]{1,15})\s*(?:(?:-|–|\.\.|:)\s*([0-9]{1,15})\s*)?", text)
    if not typed:
        raise UsageError(f"'{text}' is not a conflict's number, such as 3, or a range, such as 3-7")
    first, last = int(typed[1]), int(typed[2] or typed[1])
    if first < 1:
        raise UsageError("conflicts are numbered from 1")
    if last < first:
        raise UsageError(f"the range {first}-{last} runs backwards: write {last}-{first}")
    return range(first, last + 1)


def search_until_conflicts(event_log: EventLog, conflicts: range | None) -> int:
    """Search until `conflicts` are found or prove too long. Return the position reached."""
    first = conflicts.start if conflicts else 1
    enough = min(len(conflicts), MOST_CONFLICTS) if conflicts else MOST_CONFLICTS
    while not event_log.end:
        found = range(first - 1, event_log.count("conflict", event_log.length))
        if len(found) > enough or (found and _events_across(event_log, found) > MOST_EVENTS):
            break
        event_log.record_up_to(event_log.length + EVENTS_AT_ONCE)
    return event_log.length


def _events_across(event_log: EventLog, conflicts: range) -> int:
    return event_log.index("conflict", conflicts[-1]) - event_log.index("conflict", conflicts[0])


def select_extent(event_log: EventLog, position: int, conflicts: range | None) -> Extent:
    """Select the run up to `position`, or only the part that has `conflicts`."""
    total = event_log.count("conflict", position)
    if conflicts is None:
        lines = range(event_log.count("line", position) + 1)
        extent = Extent(event_log, position, range(1, total + 1), lines, range(position))
    elif not conflicts or not 1 <= conflicts.start <= total:
        raise _no_such_conflict(event_log, position, conflicts.start)
    else:
        extent = _around(
            event_log, position, range(conflicts.start, min(conflicts.stop, total + 1))
        )
    extent.refuse_beyond(len(extent.conflicts), MOST_CONFLICTS)
    extent.refuse_beyond(len(extent.events), MOST_EVENTS)
    if conflicts and conflicts[-1] > total:
        raise _no_such_conflict(event_log, position, conflicts[-1])
    return extent


def _around(event_log: EventLog, position: int, conflicts: range) -> Extent:
    """Select from the start of the first conflict's trail to the answer to the last conflict."""
    first = _line_of_conflict(event_log, conflicts[0])
    last = _line_of_conflict(event_log, conflicts[-1])
    start = event_log.index("line", first - 1) if first else 0
    stop = position
    if last < event_log.count("line", position):
        answer = event_log.index("line", last)
        stop = answer + 1
        if isinstance(event_log[answer], Backjump):
            # A jump is shown together with the literal that the learned clause then forces.
            stop = min(position, stop + 1)
    return Extent(event_log, position, conflicts, range(first, last + 1), range(start, stop))


def _line_of_conflict(event_log: EventLog, number: int) -> int:
    return event_log.count("line", event_log.index("conflict", number - 1))


def _no_such_conflict(event_log: EventLog, position: int, number: int) -> UsageError:
    so_far = "" if event_log.end and position == event_log.length else " so far"
    total = plural(event_log.count("conflict", position), "conflict")
    return UsageError(f"there is no conflict {number}: the run has {total}{so_far}")


def _too_long(conflicts: range, whole: bool) -> TooLong:
    first = conflicts.start
    fewer = min(CONFLICTS_SUGGESTED, len(conflicts) // 2)
    example = f"{first}-{first + fewer - 1}" if fewer > 1 else str(first)
    what = "the run" if whole else "that"
    remedy = "a range of conflicts" if whole else "a shorter range"
    return TooLong(f"{what} is too long to print: ask for {remedy}, such as {example}")
