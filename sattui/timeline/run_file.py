"""A saved run is a JSON file with the formula, the options and the user's choices.

These determine every event, so the file holds no events. They are replayed when it is opened.
"""

import json
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from time import perf_counter
from typing import Any

from sattui.solver import choices as choice_table
from sattui.solver.choices import Choice, IllegalChoice
from sattui.support.errors import InputError, UsageError
from sattui.support.strings import plural
from sattui.timeline.breakpoints import KINDS, Breakpoint
from sattui.timeline.event_log import EventLog
from sattui.timeline.own_heuristic import dump_options, read_options
from sattui.timeline.saved_formula import dump_formula, read_saved_formula
from sattui.timeline.saved_values import compact_json, read_count, read_list, read_literal
from sattui.timeline.timeline import Branch, Timeline

FORMAT = 1
SLICE_SECONDS = 0.02  # Loading reports its progress this often.


def is_saved_run(text: str) -> bool:
    """Return whether `text` starts like a JSON object, which no formula does."""
    return re.match(r'\s*\{\s*"', text) is not None


def dump_run(timeline: Timeline, formula_json: str | None = None) -> str:
    """Return the text of the file. A caller that saves often can pass `dump_formula`'s result."""
    body = compact_json(
        {
            "options": dump_options(timeline.options),
            "branches": [
                {"choices": b.event_log.choices, "position": b.position, "furthest": b.furthest}
                for b in timeline.branches
            ],
            "branch": timeline.branch_number,
            "visits": timeline.steps_past_event,
            "breakpoints": sorted(timeline.breakpoints),
            "formula": None,
        }
    )
    if formula_json is None:
        formula_json = dump_formula(timeline.formula)
    run = body.replace('"formula":null', f'"formula":{formula_json}')
    return f'{{"sattui":"run","format":{FORMAT},"checksum":{_checksum(run)},\n"run":{run}}}\n'


def load_run(text: str, source: str) -> Timeline:
    """Return the saved run, at its saved position. Raise InputError if the text is not one."""
    slices = list(loading(text, source))
    timeline, _ = slices[-1]
    return timeline


def loading(text: str, source: str) -> Iterator[tuple[Timeline, float]]:
    """Do the work of `load_run` in short slices of time.

    Each slice yields the timeline and the share that is replayed. After the last, it is ready.
    """
    run = _read_document(text, source)
    with _reporting_damage(source):
        timeline = _read_timeline(run)
        for share in _replay(timeline):
            yield timeline, share
        position = timeline.position
        for _ in range(read_count(run["visits"])):
            timeline.visit()
            if timeline.position != position or timeline.at_end:
                raise UsageError("there are fewer visits before the next event")
    yield timeline, 1.0


def summary_of_run(text: str, source: str) -> str:
    """Say which formula a saved run has, and where it stands. Nothing is replayed."""
    run = _read_document(text, source)
    with _reporting_damage(source):
        formula = run["formula"]
        position = read_count(run["branches"][run["branch"]]["position"])
        clauses = plural(len(formula["clauses"]), "clause")
        return f"{formula['source']} ({clauses}) at event {position:,}"


@contextmanager
def _reporting_damage(source: str) -> Iterator[None]:
    """Turn whatever wrong content raises into an InputError. The checksum cannot rule it out."""
    damaged = "this saved run is damaged"
    try:
        yield
    except (IllegalChoice, UsageError) as error:
        raise InputError(source, f"{damaged}: {error}") from error
    except KeyError as error:
        raise InputError(source, f"{damaged}: {error} is missing") from error
    except (ValueError, TypeError, IndexError, AttributeError, OverflowError) as error:
        raise InputError(source, f"{damaged}: one of its parts has the wrong form") from error


def _replay(timeline: Timeline) -> Iterator[float]:
    """Record the shown branch up to its position, and every branch past its last choice.

    This finds an illegal choice now. The rest of each branch is recorded when the user goes there.
    Each slice of time yields the share of the work that is done.
    """
    shown = timeline.branch
    branches = [shown, *(branch for branch in timeline.branches if branch is not shown)]
    goals = [_position_after_choices(branch.event_log) for branch in branches]
    goals[0] = max(goals[0], shown.position)
    for number, (branch, goal) in enumerate(zip(branches, goals, strict=True)):
        if branch is not shown:
            # The branch starts from the recorded one that shares the most events with it.
            choices = branch.event_log.choices
            recorded = [earlier.event_log for earlier in branches[:number]]
            closest = max(recorded, key=partial(_shared_events, choices))
            branch.event_log = closest.fork(_shared_events(choices, closest), choices)
        event_log = branch.event_log
        while event_log.length < goal:
            if event_log.end:
                raise UsageError("the run ends before a saved position or choice")
            yield (sum(goals[:number]) + event_log.length) / sum(goals)
            event_log.record(until=goal, deadline=perf_counter() + SLICE_SECONDS)
        if branch is not shown:
            event_log.free_memory()


def _position_after_choices(event_log: EventLog) -> int:
    return max((choice.at + 1 for choice in event_log.choices), default=0)


def _shared_events(choices: tuple[Choice, ...], event_log: EventLog) -> int:
    """Return how many of the recorded events are surely the same in a run with other `choices`."""
    differences = set(choices).symmetric_difference(event_log.choices)
    return min([event_log.length, *(choice.at for choice in differences)])


def _read_document(text: str, source: str) -> Any:
    """Check the format and the checksum of the file, and return the run that it holds."""
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        cause = f"this saved run is damaged or cut short: {error.msg}"
        raise InputError(source, cause, error.lineno) from error
    except (RecursionError, ValueError) as error:
        raise InputError(source, "this JSON file is not a saved run") from error
    if not isinstance(document, dict) or "sattui" not in document:
        raise InputError(source, "this JSON file is not a saved run, nor a formula")
    version = document.get("format")
    if type(version) is int and version > FORMAT:
        cause = f"a newer sattui saved this run, in format {version}; this one reads up to {FORMAT}"
        raise InputError(source, cause)
    if version != FORMAT or document.get("checksum") != _checksum(
        compact_json(document.get("run"))
    ):
        raise InputError(source, "this saved run is damaged: it has changed since it was saved")
    return document.get("run")


def _read_timeline(run: dict[str, Any]) -> Timeline:
    timeline = Timeline(read_saved_formula(run["formula"]), read_options(run["options"]))
    timeline.branches = []
    for branch in read_list(run["branches"]):
        choices = tuple(map(_read_choice, read_list(branch["choices"])))
        event_log = EventLog(timeline.encoded, timeline.options, choices)
        position = read_count(branch["position"])
        furthest = read_count(branch["furthest"])
        timeline.branches.append(Branch(event_log, position, furthest))
    timeline.branch_number = read_count(run["branch"])
    if timeline.branch_number >= len(timeline.branches):
        raise UsageError("the branch to show is missing")
    timeline.breakpoints = {_read_breakpoint(*row) for row in read_list(run["breakpoints"])}
    return timeline


def _read_choice(row: list[Any]) -> Choice:
    at, kind, lit, clause, lits = row
    if kind not in choice_table.KINDS:
        raise UsageError("it has an unknown kind of choice")
    return Choice(
        read_count(at),
        kind,
        read_literal(lit),
        read_count(clause),
        tuple(map(read_literal, lits)),
    )


def _read_breakpoint(kind: str, value: Any) -> Breakpoint:
    if kind not in KINDS:
        raise UsageError("it has an unknown kind of breakpoint")
    return Breakpoint(kind, read_literal(value) if kind == "literal" else read_count(value))


def _checksum(text: str) -> int:
    return zlib.crc32(text.encode())
