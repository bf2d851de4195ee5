"""This module reads a solver's answer from all that it printed and wrote.

`sattui test` and `sattui compare --external` share it. Printed text wins over the exit status.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from sattui.classroom.external.command import Output
from sattui.classroom.external.model_reader import read_model
from sattui.classroom.external.verdict_reader import Verdict, read_verdict

STATUS_VERDICTS = {10: "SAT", 20: "UNSAT"}  # The SAT competition uses these exit statuses.
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;?]*[a-zA-Z]")
_ONLY_NUMBERS = re.compile(r"[-\d\s,\[\]]+")


@dataclass(frozen=True)
class Hints:
    """What the user has said about a solver's way to answer. Each field is a flag."""

    sat: str = ""
    unsat: str = ""
    model_after: str = ""
    answer_file: str = ""
    no_model: bool = False


@dataclass(frozen=True)
class Answer:
    """What a solver said."""

    verdict: str | None  # This is SAT, UNSAT or UNKNOWN. It is None if we cannot tell.
    model: list[int] | None = None
    evidence: str = ""  # The verdict was read from this line, or from this exit status.
    doubt: str = ""  # This says why we cannot tell.


class _Find(NamedTuple):
    """A verdict, with the text that it stands in."""

    verdict: Verdict
    lines: list[str]
    place: int  # This is the index of the verdict's line.


def read_answer(output: Output, variables: int, hints: Hints) -> Answer:
    """Read the verdict, and the model if there is one. The formula has this many variables."""
    if hints.answer_file:
        if hints.answer_file not in output.files:
            return Answer(None, doubt=f"it wrote no file {hints.answer_file}")
        texts = [_lines(output.files[hints.answer_file])]
    else:
        texts = [_lines(text) for text in (output.printed, *output.files.values())]
    # Standard error is mostly for messages, so it counts only if nothing else has a verdict.
    finds = _clearest(texts, hints) or _clearest([_lines(output.errors)], hints)
    if not finds:
        return _answer_without_words(output, texts, variables, hints)
    last_of_each = {find.verdict.word: find for find in finds}
    if "SAT" in last_of_each and "UNSAT" in last_of_each:
        return Answer(None, doubt="it answered both SAT and UNSAT")
    find = last_of_each.get("SAT") or last_of_each.get("UNSAT") or finds[-1]
    evidence = find.lines[find.place]
    if find.verdict.word != "SAT" or hints.no_model:
        return Answer(find.verdict.word, evidence=evidence)
    # The model may begin on the verdict's own line, as in `SAT 1 -2 3`.
    rest = evidence if hints.model_after else find.verdict.rest.lstrip(" .!:,;")
    lines = [*find.lines[: find.place], rest, *find.lines[find.place + 1 :]]
    model = read_model(lines, find.place, variables, hints.model_after)
    if model is None:
        model = _first_model([text for text in texts if text is not find.lines], variables, hints)
    return Answer("SAT", model, evidence)


def _clearest(texts: list[list[str]], hints: Hints) -> list[_Find]:
    finds = [
        _Find(verdict, lines, index)
        for lines in texts
        for index, line in enumerate(lines)
        if (verdict := read_verdict(line, hints.sat, hints.unsat))
    ]
    best = max((find.verdict.clarity for find in finds), default=None)
    return [find for find in finds if find.verdict.clarity == best]


def _answer_without_words(
    output: Output, texts: list[list[str]], variables: int, hints: Hints
) -> Answer:
    """Read an answer that is only an exit status, or only numbers."""
    status = output.ending.status
    model = _first_model(texts, variables, hints)
    if status in STATUS_VERDICTS:
        verdict = STATUS_VERDICTS[status]
        return Answer(verdict, model if verdict == "SAT" else None, f"exit status {status}")
    for lines in texts:
        numbers = " ".join(lines).strip()
        if numbers == "0":
            return Answer("UNSAT", evidence=numbers)
        if _ONLY_NUMBERS.fullmatch(numbers):
            return Answer("SAT", _first_model([lines], variables, hints), numbers)
    return Answer(None, doubt=f"it gave no verdict, and exit status {status}")


def _first_model(texts: list[list[str]], variables: int, hints: Hints) -> list[int] | None:
    if hints.no_model:
        return None
    models = (read_model(lines, None, variables, hints.model_after) for lines in texts)
    return next((model for model in models if model is not None), None)


def _lines(text: str) -> list[str]:
    """Split a text into lines without colours. A JSON object becomes a line for each key."""
    text = _COLOUR_CODE.sub("", text)
    whole = list(_json_lines(text.strip()))
    if whole:
        return whole
    lines = []
    for line in map(str.strip, text.splitlines()):
        lines += list(_json_lines(line)) or [line]
    return lines


def _json_lines(text: str) -> Iterator[str]:
    """Yield `key: value` for each key, if the text is a JSON object whose keys are words."""
    if not text.startswith("{"):
        return
    try:
        members = json.loads(text)
    except (ValueError, RecursionError):
        return
    if any(key.isalpha() for key in members):
        for key, value in members.items():
            yield f"{key}: {value if isinstance(value, str) else json.dumps(value)}"
