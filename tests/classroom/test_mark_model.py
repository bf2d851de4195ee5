"""`check --as model`: the styles of an assignment, and random ones against truth tables."""

import re
from collections import Counter
from random import Random

import pytest

from sattui import InputError, parse_formula
from sattui.classroom.marking.model.model_reader import ModelReader
from sattui.explain.markup import plain
from tests.classroom.students import marked_as, samples
from tests.classroom.test_mark_cnf import assignments, random_logic

FORMULA = parse_formula("(a ∨ b ∨ c) ∧ (¬a ∨ ¬b) ∧ (f ∨ b)")


@pytest.mark.parametrize("style", samples("model"))
def test_each_style_is_read(style):
    found = marked_as("model", FORMULA, samples("model")[style])
    assert (found.result, plain(found.why), found.notes) == ("right", "", ())


@pytest.mark.parametrize(
    ("formula", "text", "kind", "line", "said"),
    [
        (FORMULA, "a = 1\nb = 1\nc = 0", "false clause", 2, "C1 (¬a ∨ ¬b) is false"),
        (FORMULA, "a ¬b", "open clause", None, "C2 (f ∨ b) is open"),
        (FORMULA, "a\n¬b\n¬a", "two values", 3, "both true and false"),
        (parse_formula("(p & q) | r"), "¬p ¬r", "false clause", 1, "The part (p ∧ q) ∨ r is false"),
        (parse_formula("(p & q) | r"), "p ¬r", "open clause", None, "a value for q"),
        (
            parse_formula("x = y & y = z & x != z"),
            "x=y y=z x!=z",
            "theory conflict",
            1,
            "rules out",
        ),
    ],
)
def test_a_mistake_names_its_clause(formula, text, kind, line, said):
    found = marked_as("model", formula, text)
    assert (found.result, found.kind, found.place and found.place.line) == ("wrong", kind, line)
    assert said in plain(found.why)


def test_a_set_of_the_true_variables_gets_a_note():
    assert "left out are false, this is a model" in marked_as("model", FORMULA, "{a, f}").notes[0]
    assert marked_as("model", FORMULA, "{a}").notes == ()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a = maybe", "'maybe' is no"),
        ("a z", "'z' is no"),
        ("UNSAT", "--as resolution"),
        ("1 0 1", "'0'"),
    ],
)
def test_what_is_no_assignment_is_an_error(text, cause):
    with pytest.raises(InputError, match=cause):
        marked_as("model", FORMULA, text)


@pytest.mark.parametrize("text", ["p cnf 4 1\n1 -3 0", "(c -> s) <-> (v & !c)", "x = y | y = z"])
@pytest.mark.parametrize("notation", ["dimacs", "textbook"])
def test_the_whole_output_of_solve_is_a_model(sattui, text, notation):
    output = sattui("solve", "--formula", text, "--notation", notation).out
    assert marked_as("model", parse_formula(text), output).result == "right"


def test_the_mark_agrees_with_the_truth_table():
    kinds = Counter()
    for seed in range(150):
        rng = Random(seed)
        text, value_of = random_logic(rng, "abcd", 3)
        names = sorted(set(re.findall("[a-d]", text)))
        given = {name: rng.random() < 0.5 for name in rng.sample(names, rng.randint(1, len(names)))}
        values = {value_of(v) for v in assignments(names) if given.items() <= v.items()}
        answer = ", ".join(f"{name} = {value}" for name, value in given.items())
        found = marked_as("model", parse_formula(text), answer)
        assert (found.result == "right") == (values == {True}), (text, answer)
        assert found.kind != "false clause" or values == {False}
        kinds[found.kind] += 1
    assert len(kinds) == 3


def true_literals(text):
    formula = parse_formula("w ∨ x ∨ y ∨ z")
    values = ModelReader(formula).read(text, "a").values
    return " ".join(sorted(("-" if v.lit < 0 else "") + formula.names[abs(v.lit)] for v in values))


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("x and w are false, y is true", "-w -x y"),
        ("y is true and x and w are both false", "-w -x y"),
        ("w = 1\nx, z = 0", "-x -z w"),
        ("w, x, and y are all 0", "-w -x -y"),
        ("w, x,\ny are false", "-w -x -y"),
        ("w. x and y are false", "-x -y w"),
        ("¬w, x = 0", "-w -x"),
        ("w, x = true, ¬y", "-y w x"),
        ("w is not true, x isn't false, y != 1, z ≠ 0", "-w -y x z"),
        ("w and x are not true", "-w -x"),
        ("w = 1, x and y are arbitrary", "w"),
        ("w = 1, x = y = any, z can be true or false", "w"),
        ("w, x = 1, 0", "-x w"),
        ("w 1, x 0", "-x w"),
        ("false:\nw\nx\ntrue:\ny", "-w -x y"),
        ("false: w, x; y = true", "-w -x y"),
        ("T = {w}, F = {x, y}", "-x -y w"),
    ],
)
def test_each_variable_gets_the_value_that_is_meant(text, read):
    assert true_literals(text) == read


@pytest.mark.parametrize("text", ["w, x = false, ¬y", "¬y, w, x = false", "y\nw, x = false"])
def test_a_list_among_literals_is_an_error_that_shows_both_meanings(text):
    with pytest.raises(InputError, match=r"'w = false, x = false'.*'w = true, x = false'"):
        true_literals(text)


@pytest.mark.parametrize("text", ["{w, x}: 0", "false: ¬w", "w, x, y = 0, 1"])
def test_a_value_is_never_passed_over(text):
    with pytest.raises(InputError):
        true_literals(text)
