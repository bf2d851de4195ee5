"""What mypyc would silently break. `.ci/run` runs these tests on both builds."""

import copy
import dataclasses
import os
import pickle
import re
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import get_args

import pytest

import sattui
from sattui import Event, Options, events, read_formula, solve
from sattui.cli.common.version import is_compiled, version_line
from sattui.solver.api import run
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics import HEURISTIC_CLASSES
from sattui.solver.state import State
from tests.solver.support import EXERCISE

SHOULD_BE_COMPILED = "SATTUI_EXPECT_COMPILED" in os.environ
FORMULA = read_formula(EXERCISE)


def test_the_expected_build_is_running_and_says_so():
    assert is_compiled() == SHOULD_BE_COMPILED
    words = ["sattui", sattui.__version__, *["(compiled)"] * SHOULD_BE_COMPILED]
    assert version_line().split() == words


def test_no_compiled_file_uses_what_mypyc_changes():
    libraries = Path(sattui.__file__).parent.rglob(f"*{EXTENSION_SUFFIXES[0]}")
    sources = [path.with_name(path.name.partition(".")[0] + ".py") for path in libraries]
    assert bool(sources) == SHOULD_BE_COMPILED
    for path in filter(Path.exists, sources):
        assert not re.search(r"cached_property|dataclass|__doc__", path.read_text("utf-8")), path


def test_the_public_names_keep_their_docstrings():
    public = [getattr(sattui, name) for name in sattui.__all__ if name != "Event"]
    assert [thing for thing in [*public, *get_args(Event)] if not thing.__doc__] == []


def test_results_and_events_can_be_copied_and_pickled():
    for thing in [FORMULA, solve(FORMULA), *events(FORMULA)]:
        assert pickle.loads(pickle.dumps(thing)) == copy.deepcopy(thing) == thing
        assert dataclasses.replace(thing) == thing


def test_events_have_slots_so_that_a_long_run_stays_small():
    assert not any(hasattr(event, "__dict__") for event in events(FORMULA))


@pytest.mark.parametrize("name", HEURISTIC_CLASSES)
def test_the_search_calls_the_methods_of_a_subclass(name):
    picked = []

    class Watched(HEURISTIC_CLASSES[name]):
        def pick(self, encoded, trail):
            picked.append(super().pick(encoded, trail))
            return picked[-1]

    options = Options(heuristic=name)
    state = State(EncodedFormula(FORMULA), options)
    state.heuristic = Watched(state.encoded, options)
    assert list(run(state)) == list(events(FORMULA, options))
    assert len(picked) == state.stats.decisions > 0


def test_a_waiting_search_leaves_no_error_in_its_caller():
    state = State(EncodedFormula(FORMULA), Options(heuristic=lambda view: 1 / 0))
    state.heuristic.is_stepped = True
    errors_in_caller = [(event, sys.exc_info()[1]) for event in run(state)]
    last, error_in_caller = errors_in_caller[-1]
    assert "ZeroDivisionError" in str(last.error) and error_in_caller is None
