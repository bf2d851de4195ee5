"""A run as a file. It holds what the run is a function of; the events are replayed on opening."""

import json
import re
import zlib
from collections.abc import Iterator
from functools import partial
from operator import index
from pathlib import PurePath
from time import perf_counter
from typing import Any

from sattui.formula.cnf import Formula, Helper
from sattui.solver import choices as choice_table
from sattui.solver.choices import Choice, IllegalChoice
from sattui.solver.options import Options
from sattui.support.errors import InputError
from sattui.timeline.breakpoints import KINDS, Breakpoint
from sattui.timeline.event_log import EventLog
from sattui.timeline.timeline import Branch, Timeline

FORMAT = 1
SLICE_SECONDS = 0.02


def is_saved_run(text: str) -> bool:
    return re.match(r'\s*\{\s*"', text) is not None


def dump_run(timeline: Timeline, formula_json: str | None = None) -> str:
    """`formula_json` is `dump_formula`'s answer, for a caller who saves often."""
    body = _compact(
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
    formula_json = formula_json or dump_formula(timeline.formula)
    run = body.replace('"formula":null', f'"formula":{formula_json}')
    return f'{{"sattui":"run","format":{FORMAT},"checksum":{_checksum(run)},\n"run":{run}}}\n'


def dump_formula(formula: Formula) -> str:
    name = PurePath(formula.source).name  # a path would tell a teacher of the student's folders
    return _compact(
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
            "equalities": [(v, *terms) for v, terms in formula.equalities.items()],
            "clauses": formula.clauses,
        }
    )


def load_run(text: str, source: str) -> Timeline:
    """The saved run, at its saved moment. Raises InputError."""
    return [timeline for timeline, _ in loading(text, source)][-1]


def loading(text: str, source: str) -> Iterator[tuple[Timeline, float]]:
    """`load_run` in small pieces. Each gives the share that is replayed; the last is ready."""
    run = _opened(text, source)
    try:
        timeline = _timeline(run)
        for share in _replay(timeline):
            yield timeline, share
        position = timeline.position
        for _ in range(_count(run["visits"])):
            timeline.visit()
            if timeline.position != position or timeline.at_end:
                raise ValueError("there are fewer visits before the next event")
    except IllegalChoice as error:
        raise InputError(source, f"this saved run is damaged: {error}") from error
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError) as error:
        raise InputError(source, f"this saved run is damaged ({error!r})") from error
    yield timeline, 1.0


def _replay(timeline: Timeline) -> Iterator[float]:
    """Record the branch on show to its position, and every branch past its last choice.

    So an illegal choice is found now. The rest of another branch waits until it is asked for.
    """
    shown = timeline.branch
    branches = [shown, *(branch for branch in timeline.branches if branch is not shown)]
    goals = [max((c.at + 1 for c in branch.event_log.choices), default=0) for branch in branches]
    goals[0] = max(goals[0], shown.position)
    for number, (branch, goal) in enumerate(zip(branches, goals, strict=True)):
        if number:
            choices = branch.event_log.choices
            shared = max((b.event_log for b in branches[:number]), key=partial(_in_common, choices))
            branch.event_log = shared.fork(_in_common(choices, shared), choices)
        event_log = branch.event_log
        while event_log.length < goal:
            if event_log.end:
                raise ValueError("the run ends before a saved position or choice")
            yield (sum(goals[:number]) + event_log.length) / sum(goals)
            event_log.record(until=goal, deadline=perf_counter() + SLICE_SECONDS)
        if number:
            event_log.rest()


def _in_common(choices: tuple[Choice, ...], event_log: EventLog) -> int:
    """How many of the recorded events a run with other `choices` is sure to share."""
    return min([event_log.length, *(c.at for c in set(choices) ^ set(event_log.choices))])


def _opened(text: str, source: str) -> Any:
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
    if version != FORMAT or document.get("checksum") != _checksum(_compact(document.get("run"))):
        raise InputError(source, "this saved run is damaged: it has changed since it was saved")
    return document["run"]


def _timeline(run: dict[str, Any]) -> Timeline:
    timeline = Timeline(_formula(run["formula"]), Options(**run["options"]))
    timeline.branches = []
    for branch in run["branches"]:
        event_log = EventLog(
            timeline.encoded, timeline.options, tuple(map(_choice, branch["choices"]))
        )
        position, furthest = _count(branch["position"]), _count(branch["furthest"])
        timeline.branches.append(Branch(event_log, position, furthest))
    timeline.branch_number = _count(run["branch"])
    timeline.breakpoints = {_breakpoint(*row) for row in run["breakpoints"]}
    return timeline


def _choice(row: list[Any]) -> Choice:
    at, kind, lit, clause, lits = row
    if kind not in choice_table.KINDS:
        raise ValueError("an unknown kind of choice")
    return Choice(_count(at), kind, index(lit), _count(clause), tuple(map(index, lits)))


def _breakpoint(kind: str, value: Any) -> Breakpoint:
    if kind not in KINDS:
        raise ValueError("an unknown kind of breakpoint")
    return Breakpoint(kind, index(value) if kind == "literal" else _count(value))


def _formula(saved: dict[str, Any]) -> Formula:
    return Formula(
        clauses=saved["clauses"],
        declared=_count(saved["declared"]),
        source=str(saved["source"]),
        names={_count(v): str(name) for v, name in saved["names"]},
        helpers={
            _count(v): Helper(str(operator), tuple(map(index, operands)), range(start, stop))
            for v, operator, operands, start, stop in saved["helpers"]
        },
        equalities={_count(v): (str(a), str(b)) for v, a, b in saved["equalities"]},
        comment=str(saved["comment"]),
        warnings=tuple(map(str, saved["warnings"])),
        notes=tuple(map(str, saved["notes"])),
    )


def _count(value: Any) -> int:
    if type(value) is not int or value < 0:
        raise ValueError(f"{value!r} is no count")
    return value


def _compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), sort_keys=True)


def _checksum(text: str) -> int:
    return zlib.crc32(text.encode())
