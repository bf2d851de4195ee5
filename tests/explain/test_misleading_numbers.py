"""A bare number that is not the index in its variable's name gets a warning."""

import pytest

from sattui import parse_formula
from sattui.explain.misleading_numbers import number_warning


@pytest.mark.parametrize(
    ("formula", "typed", "start"),
    [
        ("x3 | x1 | x2", "1", "1 is x3 here, not x1:"),
        ("x1 | x3 | x2", "1, ¬2", "2 is x3 here, not x2:"),
        ("a | p_1", "-1", "1 is a here, not p_1:"),
        ("x0 | x1", "2@1", "2 is x1 here:"),
        ("x3 | x1 | x2", "x1 -x2", ""),
        ("x1 | x2 | x3", "1 2 3", ""),
        ("p | q", "1", ""),
        ("a2 | a1 | b2 | b1", "1 3", ""),
        ("(p & q) | r", "1 4", ""),
    ],
)
def test_a_number_and_an_index_that_disagree(formula, typed, start):
    warning = number_warning(parse_formula(formula), typed)
    assert warning.startswith(start) and bool(warning) == bool(start)


def test_decide_warns_once(sattui):
    err = sattui("solve", "--formula", "x3 | x1", "--decide", "-1").err
    assert err.count("warning: --decide: 1 is x3 here, not x1") == 1
    assert sattui("solve", "--formula", "x3 | x1", "--decide", "-x1").err == ""
