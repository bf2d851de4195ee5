import json
from dataclasses import replace
from pathlib import Path

import pytest

from sattui import Options, parse_formula, read_formula
from sattui.timeline.run_file import dump_formula, dump_run, load_run
from sattui.timeline.timeline import Timeline

HELPERS = "The definitions of the helper variables."


@pytest.mark.parametrize(
    ("text", "headings"),
    [
        ("p cnf 2 2\nc some\n1 2 0\nc not both\n-1 -2 0", {0: "some", 1: "not both"}),
        ("c Title\np cnf 2 1\nc the only group\n1 2 0", {0: "the only group"}),
        ("p cnf 2 1\nc about the file\n1 2 0", {}),
        ("c Title\np cnf 2 2\n1 2 0\nc two\nc lines\n-1 0\nc the end", {1: "two lines"}),
        ("p cnf 2 2\n1 2 0\nc ------\nc == rows ==\nc ******\nc\n-1 0", {1: "rows"}),
        ("p cnf 2 2\n1 2 0\nc -1 2 0\nc 1 0 was wrong\nc p cnf 2 3\n-1 0", {}),
        ("p cnf 2 2\nc varname 1 a\n1 2 0\nc varname 2 b\nc ind 1 0\n-1 0", {}),
        ("p cnf 2 2\n1 2 0\nc 2 queens attack\n-1 0", {1: "2 queens attack"}),
        ("# rows\na b\n# columns\n-a  # not this\n-b", {0: "rows", 1: "columns"}),
        ("# Title\n# Watch this.\na b\n# more\n-a", {1: "more"}),
        ("# Title\n#\n# first\na b\n# more\n-a", {0: "first", 1: "more"}),
        ("# Title\n\n# first\na b\n-a", {0: "first"}),
        ("ann bob\n# -ann zoe\n# ann bob\n# x1 x2\n-ann", {}),
        ("ann bob\n# ann is ill\n-ann", {1: "ann is ill"}),
        ("{a, b},\n// second\n{-a}", {1: "second"}),
        ("a & b\n# a -> c\n# then\nb -> a", {2: "then"}),
        ("a\n# last\nb <-> a", {1: "last", 2: HELPERS}),
        ("(a |\n# inside\nb)\nc & d", {}),
    ],
)
def test_a_comment_heads_the_clauses_after_it(text, headings):
    assert parse_formula(text).headings == headings


def test_a_heading_is_short():
    assert len(parse_formula("a\n" + "# some words\n" * 500 + "b").headings[1]) < 250


def test_the_published_sample(corpus):
    formula = read_formula(corpus / "reports" / "comments.cnf")
    assert formula.headings == {0: "group: Alice sits somewhere", 1: "group: not both"}


def test_an_example_has_its_headings():
    formula = read_formula(Path(__file__).parents[2] / "cnf" / "pigeonhole.cnf")
    assert formula.headings == {0: "Each pigeon has a hole.", 4: "No two share one."}


@pytest.mark.parametrize("family", ["queens 4", "pigeonhole 3 2", "colouring 4 3", "sudoku 4"])
def test_generate_writes_headings_only_on_request(sattui, family):
    plain = sattui("generate", *family.split()).out
    headed = parse_formula(sattui("generate", *family.split(), "--headings").out)
    assert "\nc" not in plain.partition("\np cnf")[2]
    assert replace(headed, headings={}) == parse_formula(plain)
    assert 0 in headed.headings and len(headed.headings) > 1


def test_a_generated_heading_stands_before_its_own_clauses(sattui):
    formula = parse_formula(sattui("generate", "sudoku", 4, "--headings").out)
    first = {text: formula.clauses[clause] for clause, text in formula.headings.items()}
    column = first["Column 2 has each digit exactly once."]
    assert [formula.names[v] for v in column] == ["r1c2d1", "r2c2d1", "r3c2d1", "r4c2d1"]


def test_a_saved_run_keeps_what_the_file_said():
    formula = parse_formula("c ind 1 0\np cnf 2 2\n1 2 0\nc second\n-1 0")
    formula = replace(formula, name="φ", labels={1: "ω2"})
    assert load_run(dump_run(Timeline(formula, Options())), "run").formula == formula


def test_a_saved_run_has_no_keys_that_it_does_not_need():
    assert not {"name", "labels", "headings"} & set(json.loads(dump_formula(parse_formula("a b"))))


def test_a_projection_is_a_warning_only_for_counting():
    formula = parse_formula("c\nc p show 1 0\nc ind 1 0\nc ind 2 0\np cnf 2 1\n1 2 0")
    [warning] = formula.counting_warnings
    assert "line 2: the projection in 'c p show' and 'c ind' is not applied" in warning
    assert formula.warnings == ()
    assert parse_formula("c individual 1\np cnf 1 1\n1 0").counting_warnings == ()
