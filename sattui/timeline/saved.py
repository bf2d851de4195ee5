"""A run as a file. It holds what the run is a function of; the events are replayed on opening."""

import json
import re
import zlib
from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

from sattui.formula.errors import InputError
from sattui.formula.model import Formula, Helper
from sattui.solver.choices import Choice, IllegalChoice
from sattui.solver.options import Options
from sattui.timeline.breakpoints import KINDS, Breakpoint
from sattui.timeline.history import History
from sattui.timeline.timeline import Branch, Timeline

FORMAT = 1
EVENTS_AT_ONCE = 2_000


def is_saved_run(text: str) -> bool:
    return re.match(r'\s*\{\s*"', text) is not None


def dump_run(timeline: Timeline, formula_json: str | None = None) -> str:
    """`formula_json` is `dump_formula`'s answer, for a caller who saves often."""
    body = _compact(
        {
            "options": timeline.options.given,
            "branches": [
                {"choices": b.history.choices, "position": b.position, "furthest": b.furthest}
                for b in timeline.branches
            ],
            "branch": timeline.branch_number,
            "visits": timeline.steps_past_event,
            "breakpoints": sorted(timeline.breakpoints),
        }
    )
    run = f'{body[:-1]},"formula":{formula_json or dump_formula(timeline.formula)}}}'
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
        goal = timeline.position
        for position in range(0, goal, EVENTS_AT_ONCE):
            timeline.history.reaches(position)
            yield timeline, position / goal
        if not timeline.history.reaches(goal):
            raise ValueError("the run ends before the saved position")
        for _ in range(run["visits"]):
            timeline.visit()
    except IllegalChoice as error:
        raise InputError(source, f"this saved run is damaged: {error}") from error
    except (ValueError, TypeError, LookupError) as error:
        raise InputError(source, f"this saved run is damaged ({error!r})") from error
    yield timeline, 1.0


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
        choices = tuple(Choice(*row)._replace(lits=tuple(row[-1])) for row in branch["choices"])
        history = History(timeline.problem, timeline.options, choices)
        timeline.branches.append(Branch(history, _count(branch["position"]), branch["furthest"]))
    timeline.branch_number = _count(run["branch"])
    timeline.breakpoints = {Breakpoint(kind, int(value)) for kind, value in run["breakpoints"]}
    if any(point.kind not in KINDS for point in timeline.breakpoints):
        raise ValueError("an unknown kind of breakpoint")
    return timeline


def _formula(saved: dict[str, Any]) -> Formula:
    return Formula(
        clauses=saved["clauses"],
        declared=saved["declared"],
        source=str(saved["source"]),
        names={v: str(name) for v, name in saved["names"]},
        helpers={
            v: Helper(operator, tuple(operands), range(start, stop))
            for v, operator, operands, start, stop in saved["helpers"]
        },
        equalities={v: (str(a), str(b)) for v, a, b in saved["equalities"]},
        comment=str(saved["comment"]),
        warnings=tuple(map(str, saved["warnings"])),
        notes=tuple(map(str, saved["notes"])),
    )


def _count(value: Any) -> int:
    if type(value) is not int or value < 0:
        raise ValueError(f"{value!r} is no count")
    return value


def _compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


def _checksum(text: str) -> int:
    return zlib.crc32(text.encode())
