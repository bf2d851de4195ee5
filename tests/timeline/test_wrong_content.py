"""A saved run with a right checksum and wrong content is refused, or else it works."""

import copy
import json
import zlib

import pytest

from sattui import InputError, Options, parse_formula
from sattui.explain.narration import narrate
from sattui.explain.notation import Notation
from sattui.explain.panes.helper_variables import helper_line
from sattui.explain.pictures.answer.answer_picture import answer_picture
from sattui.explain.prompt_parser import breakpoint_text
from sattui.timeline.breakpoints import Breakpoint
from sattui.timeline.run_file import dump_run, load_run
from sattui.timeline.timeline import Timeline

MISSING = object()
WRONG_VALUES = [MISSING, None, True, -1, 0, 5, 99, 2**70, 1.5, "", "x", "iff", [], [[]], {"a": 1}]


def saved(text, **options):
    timeline = Timeline(parse_formula(text), Options(**options))
    timeline.seek(2)
    timeline.decide(0, -2)
    timeline.breakpoints = {Breakpoint("literal", -1), Breakpoint("clause", 1)}
    return json.loads(dump_run(timeline))


def places(value, path=()):
    """Yield the way to every value inside a JSON value."""
    yield path
    if isinstance(value, dict | list):
        for step in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[step], (*path, step))


def changed(document, path, value):
    document = holder = copy.deepcopy(document)
    *steps, last = "run", *path
    for step in steps:
        holder = holder[step]
    if value is MISSING:
        del holder[last]
    else:
        holder[last] = value
    run = json.dumps(document.get("run"), separators=(",", ":"), sort_keys=True)
    return json.dumps({**document, "checksum": zlib.crc32(run.encode())})


def use(timeline):
    """Do what the screen would do with the run."""
    notation = Notation(timeline.formula, style="textbook")
    for point in timeline.breakpoints:
        breakpoint_text(notation, point)
    for number in range(len(timeline.branches)):
        timeline.switch(number)
        timeline.seek(1000)
        moment = timeline.moment
        narrate(moment, notation)
        for variable, helper in timeline.formula.helpers.items():
            for row in range(1 + len(helper.clauses)):
                helper_line(moment, notation, variable, row)
        answer_picture(moment, notation, None, 80, 10)
        if timeline.formula.theory:
            timeline.formula.theory.describe_trail([entry.lit for entry in moment.trail])
    load_run(dump_run(timeline), "again.json")


@pytest.mark.parametrize("text", ["p | q & (r <-> p)", "(a = b | b = c) & (a != c | q)"])
def test_any_one_wrong_value_gives_an_error_in_words_or_a_run_that_works(text):
    document = saved(text, heuristic="vsids", decide=[1])
    refused = 0
    for path in places(document["run"]):
        for value in WRONG_VALUES:
            try:
                timeline = load_run(changed(document, path, value), "run.json")
            except InputError as error:
                assert str(error).startswith("run.json: this saved run is damaged: ")
                assert "Error" not in str(error), (path, value)
                refused += 1
            else:
                use(timeline)
    assert refused > 500
