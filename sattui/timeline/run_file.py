"""A saved run is a JSON file with the formula, the options and the user's choices.

These determine every event, so the file holds no events. They are replayed when it is opened.
"""

import json
import operator
import re
import zlib
from collections.abc import Iterator
from functools import partial
from pathlib import PurePath
from time import perf_counter
from typing import Any

from sattui.formula.assumptions import with_assumptions
from sattui.formula.cnf import Formula, Helper
from sattui.solver import choices as choice_table
from sattui.solver.choices import Choice, IllegalChoice
from sattui.solver.options import Options
from sattui.support.errors import InputError
from sattui.theories import THEORIES
from sattui.theories.base import TheoryDefinition
from sattui.timeline.breakpoints import KINDS, Breakpoint
from sattui.timeline.event_log import EventLog
from sattui.timeline.timeline import Branch, Timeline

FORMAT = 1
SLICE_SECONDS = 0.02  # Loading reports its progress this often.


def is_saved_run(text: str) -> bool:
    """Return whether `text` starts like a JSON object, which no formula does."""
    return re.match(r'\s*\{\s*"', text) is not None


def dump_run(timeline: Timeline, formula_json: str | None = None) -> str:
    """Return the text of the file. A caller that saves often can pass `dump_formula`'s result."""
    body = _compact_json(
        {
            "options": timeline.options.given,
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


def dump_formula(formula: Formula) -> str:
    """Return the formula's part of the file, as JSON."""
    formula = with_assumptions(formula, ())  # The options hold the assumptions.
    # Only the name is saved, because a path would show the student's folders to the teacher.
    name = PurePath(formula.source).name
    optional = {
        "name": formula.name,
        "labels": list(formula.labels.items()),
        "headings": list(formula.headings.items()),
        "counting_warnings": [w.replace(formula.source, name) for w in formula.counting_warnings],
    }
    return _compact_json(
        {
            "source": name,
            "comment": formula.comment,
            "warnings": [w.replace(formula.source, name) for w in formula.warnings],
            "notes": [n.replace(formula.source, name) for n in formula.notes],
            "declared": formula.declared,
            "names": list(formula.names.items()),
            "helpers": [
                (v, helper.operator, helper.operands, helper.clauses.start, helper.clauses.stop)
                for v, helper in formula.helpers.items()
            ],
            **_dump_theory(formula.theory),
            "clauses": formula.clauses,
            **{key: value for key, value in optional.items() if value},
        }
    )


def _dump_theory(theory: TheoryDefinition | None) -> dict[str, list[Any]]:
    """Return one key for each known theory. A theory that the formula does not use has no rows."""
    rows: dict[str, list[Any]] = {known.saved_as: [] for known in THEORIES}
    if theory is not None:
        rows[theory.saved_as] = theory.save()
    return rows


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
    try:
        timeline = _read_timeline(run)
        for share in _replay(timeline):
            yield timeline, share
        position = timeline.position
        for _ in range(_read_count(run["visits"])):
            timeline.visit()
            if timeline.position != position or timeline.at_end:
                raise ValueError("there are fewer visits before the next event")
    except IllegalChoice as error:
        raise InputError(source, f"this saved run is damaged: {error}") from error
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError) as error:
        raise InputError(source, f"this saved run is damaged ({error!r})") from error
    yield timeline, 1.0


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
                raise ValueError("the run ends before a saved position or choice")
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
        _compact_json(document.get("run"))
    ):
        raise InputError(source, "this saved run is damaged: it has changed since it was saved")
    return document["run"]


def _read_timeline(run: dict[str, Any]) -> Timeline:
    timeline = Timeline(_read_formula(run["formula"]), Options(**run["options"]))
    timeline.branches = []
    for branch in run["branches"]:
        choices = tuple(map(_read_choice, branch["choices"]))
        event_log = EventLog(timeline.encoded, timeline.options, choices)
        position = _read_count(branch["position"])
        furthest = _read_count(branch["furthest"])
        timeline.branches.append(Branch(event_log, position, furthest))
    timeline.branch_number = _read_count(run["branch"])
    timeline.breakpoints = {_read_breakpoint(*row) for row in run["breakpoints"]}
    return timeline


def _read_choice(row: list[Any]) -> Choice:
    at, kind, lit, clause, lits = row
    if kind not in choice_table.KINDS:
        raise ValueError("an unknown kind of choice")
    return Choice(
        _read_count(at),
        kind,
        operator.index(lit),
        _read_count(clause),
        tuple(map(operator.index, lits)),
    )


def _read_breakpoint(kind: str, value: Any) -> Breakpoint:
    if kind not in KINDS:
        raise ValueError("an unknown kind of breakpoint")
    return Breakpoint(kind, operator.index(value) if kind == "literal" else _read_count(value))


def _read_formula(saved: dict[str, Any]) -> Formula:
    return Formula(
        clauses=saved["clauses"],
        declared=_read_count(saved["declared"]),
        source=str(saved["source"]),
        names={_read_count(v): str(name) for v, name in saved["names"]},
        helpers={
            _read_count(v): Helper(
                str(connective), tuple(map(operator.index, operands)), range(start, stop)
            )
            for v, connective, operands, start, stop in saved["helpers"]
        },
        given_theory=_read_theory(saved),
        comment=str(saved["comment"]),
        warnings=tuple(map(str, saved["warnings"])),
        notes=tuple(map(str, saved["notes"])),
        # A file has the following keys only if its formula needs them.
        name=str(saved.get("name", "")),
        labels=_read_clause_texts(saved, "labels"),
        headings=_read_clause_texts(saved, "headings"),
        counting_warnings=tuple(map(str, saved.get("counting_warnings", ()))),
    )


def _read_clause_texts(saved: dict[str, Any], key: str) -> dict[int, str]:
    """Return the labels or the headings, by the index of their clause."""
    texts = {_read_count(clause): str(text) for clause, text in saved.get(key, ())}
    if any(clause >= len(saved["clauses"]) for clause in texts):
        raise ValueError(f"one of the {key} has no clause")
    return texts


def _read_theory(saved: dict[str, Any]) -> TheoryDefinition | None:
    for theory in THEORIES:
        rows = saved.get(theory.saved_as, [])  # A file that is older than a theory lacks its key.
        if rows != []:
            return theory.load(rows)
    return None


def _read_count(value: Any) -> int:
    """Return `value` if it is a whole number from 0 up. Otherwise raise ValueError."""
    if type(value) is not int or value < 0:
        raise ValueError(f"{value!r} is no count")
    return value


def _compact_json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), sort_keys=True)


def _checksum(text: str) -> int:
    return zlib.crc32(text.encode())
