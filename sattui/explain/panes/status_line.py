"""The status line: which run this is, and where in it we are."""

from collections.abc import Iterator
from pathlib import PurePath

from sattui.explain.markup import faint, mark, width
from sattui.explain.notation import ALGORITHM_NAMES, Notation
from sattui.solver.events import End, Model
from sattui.support.strings import plural
from sattui.timeline.event_log import EventLog
from sattui.timeline.timeline import Timeline

SHORTEST_NAME = 12


def status_line(timeline: Timeline, notation: Notation, cells: int, modes: list[str]) -> str:
    """The fullest wording that fits. It reads the history alone, so it is cheap during a run."""
    name = notation.text(PurePath(timeline.formula.source).name)
    for shown, left, right in _wordings(timeline, name, modes):
        start = " " + faint(" · ").join([mark("title", shown), *left])
        end = faint(" · ").join(right)
        if (gap := cells - width(start) - width(end)) >= 2:
            return start + " " * (gap - 1 if gap > 2 else gap) + end
    return " " + end


def _wordings(
    timeline: Timeline, name: str, modes: list[str]
) -> Iterator[tuple[str, list[str], list[str]]]:
    event_log, position, options = timeline.event_log, timeline.position, timeline.options
    algorithm = ALGORITHM_NAMES[options.algorithm]
    clauses = plural(len(timeline.formula.clauses), "clause")
    marks = [mark("mode", mode) for mode in modes]
    if len(timeline.branches) > 1:
        marks.insert(0, mark("mode", f"branch {timeline.branch_number + 1}"))
    level = f"level {_level(event_log, position)}"
    decisions = plural(event_log.count("decision", position), "decision")
    conflicts = plural(event_log.count("conflict", position), "conflict")
    event, counts = f"event {position:,}", [level, decisions, conflicts]
    flags = str(options.replace(algorithm=None, decide=None) if options.learns else "")
    known = event_log.end and timeline.branch.furthest == event_log.length
    place = f"{event} of {event_log.length:,}" if known else event

    yield name, [algorithm, *filter(None, [faint(flags)]), clauses, *marks], [place, *counts]
    yield name, [algorithm, clauses, *marks], [place, *counts]
    yield name, [algorithm, clauses, *marks], [event, *counts]
    yield name, [algorithm, clauses, *marks], [f"#{position}", *counts]
    yield name, [algorithm, *marks], [event, *counts]
    for right in ([f"#{position}", *counts], [f"#{position}", level, conflicts], [event]):
        for length in range(min(len(name), 60), min(len(name), SHORTEST_NAME) - 1, -1):
            yield (
                name if length == len(name) else name[: length - 1] + "…",
                [algorithm, *marks],
                right,
            )


def _level(event_log: EventLog, position: int) -> int:
    """From the latest node of the search tree that has one; the whole trail would cost more."""
    while (index := event_log.latest("node", position)) is not None:
        event, position = event_log[index], index
        if not isinstance(event, End | Model):
            return getattr(event, "level", 0)
    return 0
