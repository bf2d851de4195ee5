"""Homework as students write it, and what they read when a flag is missing."""

import pytest

from sattui import InputError, parse_formula
from sattui.explain.markup import plain
from tests.classroom.students import marked, marked_as, samples

FORMULA = parse_formula("Hw = (a ∨ b ∨ ¬c) ∧ (¬a ∨ c) ∧ (¬b ∨ c) ∧ (¬a ∨ ¬c ∨ d) ∧ (¬d ∨ ¬a)")
ALL_FOUR = "(x ∨ y) ∧ (¬x ∨ y) ∧ (x ∨ ¬y) ∧ (¬x ∨ ¬y)"
RUNS = samples("homework")


def marked_run(name, old="", new="", **given):
    assert old in RUNS[name]
    options = {"algorithm": name[:4], "first_clause_number": 1, "stop": "satisfied"}
    return marked(FORMULA, RUNS[name].replace(old, new), **options, **given)


@pytest.mark.parametrize("name", RUNS)
def test_each_run_is_right(name):
    found = marked_run(name)
    assert (found.result, plain(found.why), found.place) == ("right", "", None)


@pytest.mark.parametrize(
    ("name", "old", "new", "kind", "line"),
    [
        ("dpll: restrictions with a bar", "{{b,¬c},", "{", "wrong clause set", 4),
        ("dpll: restrictions with a bar", "Hw|a,c =", "Hw|a,b =", "not forced", 2),
        ("dpll: a cross alone", "c, d  X", "X", "not false", 1),
        ("dpll: cases", "b = c = 1, d", "b = 1, c", "wrong assignment", 8),
        (
            "cdcl: a learn row with the level of the jump",
            "0 | learn",
            "2 | learn",
            "wrong level",
            6,
        ),
        ("cdcl: a learn row with the level of the jump", "1 | conf", "0 | conf", "wrong level", 5),
    ],
)
def test_a_mistake_in_a_run_is_found(name, old, new, kind, line):
    found = marked_run(name, old, new)
    assert (found.kind, found.place.line) == (kind, line)


def test_the_abstract_rules_take_the_level_of_the_jump_too():
    assert marked_run("cdcl: a learn row with the level of the jump", abstract=True).kind == ""


def test_no_algorithm_without_learning_is_suggested_for_a_run_that_learns():
    found = marked(FORMULA, "decide a\nc, d, conflict\nbacktrack ¬a\ndecide b\nlearn c")
    assert found.result == "wrong"
    assert "--algorithm" not in " ".join(found.notes)


def test_a_flag_that_makes_the_answer_right_is_the_conclusion(sattui, tmp_path):
    (tmp_path / "proof").write_text("y from C1, C2\n~y from C3, C4\nempty")
    outcome = sattui("check", "--formula", ALL_FOUR, str(tmp_path / "proof"), "--as", "resolution")
    assert outcome.status == 3
    assert "\n\nCONCLUSION: With --first-clause-number 1 (" in outcome.out
    assert "Right would be: (y) from C0" in outcome.out


@pytest.mark.parametrize(
    ("formula", "text", "kind"),
    [
        (ALL_FOUR, "1. x v y  premise\n2. ~x v y  premise\n3. y  from 1 and 2", "resolution"),
        ("x -> (y & z)", "~x | (y & z)  (implication)\n<=> (~x | y) & (~x | z)", "cnf"),
        ("x | y", "true: x\nfalse: y", "model"),
    ],
)
def test_an_answer_of_another_kind_is_told_its_flag(formula, text, kind):
    with pytest.raises(InputError, match=f"add --as {kind}"):
        marked_as("trace", parse_formula(formula), text)


@pytest.mark.parametrize("text", ["decide a\nwibble c", "hello", "decide x"])
def test_a_trace_with_an_unknown_word_is_told_no_flag(text):
    with pytest.raises(InputError) as error:
        marked_as("trace", FORMULA, text)
    assert "--as" not in error.value.cause


def test_a_model_that_is_a_wrong_trace_is_told_its_flag():
    assert "--as model" in marked_as("trace", FORMULA, "b = 1, a = 0, c = 1").conclusion


def test_a_wrong_refutation_that_reads_as_a_trace_is_told_its_flag():
    found = marked_as("trace", parse_formula(ALL_FOUR), "1. {x, y}\n2. {¬x, ¬y}\n3. {}")
    assert found.notes == ("If this is a refutation, add --as resolution.",)
