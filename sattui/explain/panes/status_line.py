"""The status line says which run this is, and how far it has come."""

from collections.abc import Iterator
from pathlib import PurePath

from sattui.explain.markup import faint, mark, plain, shortened, width
from sattui.explain.notation import ALGORITHM_NAMES, Notation
from sattui.formula.cnf import Formula
from sattui.solver.event_effects import level_after
from sattui.support.strings import plural
from sattui.timeline.event_log import EventLog
from sattui.timeline.timeline import Timeline

# A file name that does not fit is cut to a length between these two.
SHORTEST_NAME = 12
LONGEST_NAME = 60
SMALLEST_GAP = 2


def status_line(timeline: Timeline, notation: Notation, cells: int, modes: list[str]) -> str:
    """Return the fullest wording that fits. It reads only the event log, so it is cheap."""
    name = notation.text(_title(timeline.formula))
    if timeline.formula.original:
        modes = ["simplified", *modes]
    if assumed := timeline.formula.assumptions:
        one = f"assuming {plain(shortened(notation.lit(assumed[0]), SHORTEST_NAME))}"
        modes = [one if len(assumed) == 1 else f"{len(assumed):,} assumptions", *modes]
    for shown, left, right in _wordings(timeline, name, modes):
        start = " " + faint(" · ").join([mark("title", shown), *left])
        end = faint(" · ").join(right)
        gap = cells - width(start) - width(end)
        if gap >= SMALLEST_GAP:
            # If there is room, the last cell stays empty as a margin.
            return start + " " * max(gap - 1, SMALLEST_GAP) + end
    return " " + end


def _title(formula: Formula) -> str:
    """Return the file's name. A typed formula has no file, but may have a name, as in F = ..."""
    if formula.name and formula.source in ("formula", "--formula"):
        return f"formula {formula.name}"
    return PurePath(formula.source).name


def _wordings(
    timeline: Timeline, name: str, modes: list[str]
) -> Iterator[tuple[str, list[str], list[str]]]:
    """Yield the name, the left parts and the right parts of each wording, longest first."""
    event_log = timeline.event_log
    position = timeline.position
    options = timeline.options
    algorithm = ALGORITHM_NAMES[options.algorithm]
    clauses = plural(timeline.formula.own_clause_count, "clause")
    marks = [mark("mode", mode) for mode in modes]
    if len(timeline.branches) > 1:
        marks.insert(0, mark("mode", f"branch {timeline.branch_number + 1}"))
    level = f"level {_level(event_log, position)}"
    decisions = plural(event_log.count("decision", position), "decision")
    conflicts = plural(event_log.count("conflict", position), "conflict")
    event = f"event {position:,}"
    counts = [level, decisions, conflicts]
    flags = str(options.replace(algorithm=None, decide=None, assume=None) if options.learns else "")
    known = event_log.end and timeline.branch.furthest == event_log.length
    place = f"{event} of {event_log.length:,}" if known else event

    if flags:
        yield name, [algorithm, faint(flags), clauses, *marks], [place, *counts]
    yield name, [algorithm, clauses, *marks], [place, *counts]
    yield name, [algorithm, clauses, *marks], [event, *counts]
    if position == 0:
        yield name, [algorithm, clauses, *marks], counts
    yield name, [algorithm, *marks], [event, *counts]
    for right in (counts, [level, conflicts], [event]):
        longest = min(len(name), LONGEST_NAME)
        shortest = min(len(name), SHORTEST_NAME)
        for length in range(longest, shortest - 1, -1):
            shown = name if length == len(name) else name[: length - 1] + "…"
            yield shown, [algorithm, *marks], right


def _level(event_log: EventLog, position: int) -> int:
    """Read the level from the latest node of the search tree. That is quicker than the trail."""
    index = event_log.latest("node", position)
    while index is not None:
        level = level_after(event_log[index])
        if level is not None:
            return level
        index = event_log.latest("node", index)
    return 0
