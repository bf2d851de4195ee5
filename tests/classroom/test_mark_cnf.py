"""`check --as cnf`: styles, mistakes, and random conversions against truth tables."""

import re
from collections import Counter
from itertools import product
from random import Random

import pytest

from sattui import InputError, parse_formula
from sattui.classroom.marking.cnf import comparison
from sattui.explain.markup import plain
from tests.classroom.students import marked_as, samples

FORMULA = parse_formula("(p → q) → (r ∧ ¬s)")
FORMULA_OF = {"cnf": FORMULA, "cnf-capitals": parse_formula("(A <-> B) | !(C -> D)")}
DEFINITIONS = "a ↔ (p → q)\nb ↔ (r ∧ ¬s)\n"
OF_A = "(¬a ∨ ¬p ∨ q) ∧ (a ∨ p) ∧ (a ∨ ¬q)\n"
OPERATORS = {"&": bool.__and__, "|": bool.__or__, "->": bool.__le__, "<->": bool.__eq__}


@pytest.mark.parametrize(
    ("name", "style"), [(name, style) for name in FORMULA_OF for style in samples(name)]
)
def test_each_style_is_read(name, style):
    found = marked_as("cnf", FORMULA_OF[name], samples(name)[style])
    assert (found.result, found.place, plain(found.why), found.notes) == ("right", None, "", ())


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        ("(p → q) → (r ∧ s)\n= p", 1, "this line is"),
        ("(p → q) → (r ∧ ¬s)\n= (¬p ∨ q) ∨ (r ∧ ¬s)\n= p", 2, "the formula before it"),
        ("¬(p → q) ∨ (r ∧ ¬s)\n(p ∧ q) ∨ (r ∧ ¬s)\np", 2, "this line is"),
        ("(p ∧ ¬q) ∨ (r ∧ ¬s) =\n(p ∨ r) ∧ (¬q ∨ ¬s)", 2, "that one is false and this one is true"),
        ("p ∨ r\np ∨ s\n¬q ∨ r\n¬q ∨ ¬s", 2, "the formula is true, but this is false"),
        ("p ∨ r\np ∨ ¬s\n¬q ∨ r", None, "your clauses are true, but the formula is false"),
        (f"{DEFINITIONS}{OF_A}¬b ∨ r\n¬b ∨ s\n¬a ∨ b", 5, "This does not follow"),
        ("a ↔ (p → q): (¬a ∨ q) ∧ (a ∨ p)", 1, "a = true"),
        ("z ∨ p\nz ∨ ¬q\n¬z ∨ r\n¬z ∨ ¬s\nz ∨ s", None, "no values of z make your clauses true"),
        ("(P ∨ r) ∧ (P ∨ ¬s) ∧ (¬q ∨ r) ∧ (¬q ∨ ¬s)", 1, "p = false"),
    ],
)
def test_a_mistake_gets_its_line_and_an_assignment(text, line, said):
    found = marked_as("cnf", FORMULA, text)
    assert (found.result, found.place and found.place.line) == ("wrong", line)
    assert said in plain(found.why)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "(p ∧ ¬q) ∨ (r ∧ ¬s)",
        "(¬p → r) ∧ (p ∨ ¬s) ∧ (¬q ∨ r) ∧ (¬q ∨ ¬s)",
        "(¬¬p ∨ r) ∧ (p ∨ ¬s) ∧ (¬q ∨ r) ∧ (¬q ∨ ¬s)",
        f"{DEFINITIONS}{OF_A}¬a ∨ b",
    ],
)
def test_a_right_start_that_is_no_cnf_is_unfinished(text):
    assert marked_as("cnf", FORMULA, text).result == "unfinished"


def test_the_parts_of_an_and_may_be_converted_one_by_one():
    formula = parse_formula("(p -> q) & !(q & r)")
    assert marked_as("cnf", formula, "p → q ≡ ¬p ∨ q\n¬(q ∧ r) ≡ ¬q ∨ ¬r").result == "right"


def test_a_formula_that_cannot_be_read_is_an_error_with_a_sample():
    with pytest.raises(InputError, match="Write one formula on each line") as caught:
        marked_as("cnf", FORMULA, "(p → q) → (r ∧ ¬s)\n= ¬(p → q) ∨ ∨ r")
    assert caught.value.line == 2


def random_logic(rng, names, depth):
    """Return the text of a formula, and a function that gives its value."""
    if depth == 0 or rng.random() < 0.15:
        name, wanted = rng.choice(names), rng.random() < 0.6
        return name if wanted else f"!{name}", lambda values: values[name] == wanted
    sign = rng.choice(list(OPERATORS))
    (left, first), (right, second) = (random_logic(rng, names, depth - 1) for _ in range(2))
    return f"({left} {sign} {right})", lambda v: OPERATORS[sign](first(v), second(v))


def converted(sattui, text, method):
    """Return the clauses that `convert` gives. Each is a list of a name and its value."""
    cnf = parse_formula(sattui("convert", "--formula", text, "--method", method).out)
    return [[(cnf.names[abs(lit)], lit > 0) for lit in clause] for clause in cnf.clauses]


def as_text(clauses):
    lines = (" | ".join(name if sign else f"!{name}" for name, sign in each) for each in clauses)
    return "\n".join(lines)


def assignments(names):
    return [dict(zip(names, row, strict=True)) for row in product((False, True), repeat=len(names))]


def extends(clauses, values):
    new = sorted({name for clause in clauses for name, _ in clause} - values.keys())
    whole = (values | more for more in assignments(new))
    return any(all(any(v[name] == sign for name, sign in c) for c in clauses) for v in whole)


@pytest.mark.parametrize("method", ["tseitin", "one-sided", "distribute"])
def test_the_mark_and_its_assignment_agree_with_the_truth_table(sattui, method):
    results = Counter()
    for seed in range(16):
        rng = Random(seed)
        text, value_of = random_logic(rng, "abcd", 3 if method == "tseitin" else 2)
        formula, names = parse_formula(text), sorted(set(re.findall("[a-d]", text)))
        right = converted(sattui, text, method)
        if not right:
            continue
        at = rng.randrange(len(right))
        (name, sign), *rest = right[at]
        flipped = [*right[:at], [(name, not sign), *rest], *right[at + 1 :]]
        for clauses in filter(None, (right, flipped, right[:at] + right[at + 1 :])):
            differing = [v for v in assignments(names) if value_of(v) != extends(clauses, v)]
            found = marked_as("cnf", formula, as_text(clauses))
            assert found.result == ("wrong" if differing else "right"), (text, clauses)
            shown = {n: v == "true" for n, v in re.findall(r"\b([a-d]) = (\w+)", found.why)}
            assert not differing or any(shown.items() <= v.items() for v in differing)
            results[found.result] += 1
    assert min(results["right"], results["wrong"]) > 8


def test_any_clauses_over_new_variables_agree_with_the_truth_table():
    results = Counter()
    for seed in range(40):
        rng = Random(seed)
        picks = (rng.sample("abcxyz", 3) for _ in range(rng.randint(8, 16)))
        clauses = [[(name, rng.random() < 0.5) for name in names] for names in picks]
        models = [v for v in assignments("abc") if extends(clauses, v) or seed % 2 == v["a"] == 1]
        terms = (" & ".join(n if v[n] else f"!{n}" for n in "abc") for v in models)
        formula = parse_formula(" | ".join([*(f"({term})" for term in terms), "(a & b & c & !a)"]))
        is_right = all(extends(clauses, v) for v in models)
        result = marked_as("cnf", formula, as_text(clauses)).result
        assert result == ("right" if is_right else "wrong"), clauses
        results[result] += 1
    assert min(results["right"], results["wrong"]) > 5


PARITY = " ^ ".join(f"v{n}" for n in range(30))
PAIRS = " | ".join(f"(v{n} & v{n + 15})" for n in range(15))


@pytest.mark.parametrize("text", [PARITY, PAIRS], ids=["parity", "pairs"])
@pytest.mark.parametrize("method", ["tseitin", "one-sided"])
def test_thirty_variables_are_no_trouble(sattui, text, method):
    formula, clauses = parse_formula(text), converted(sattui, text, method)
    assert marked_as("cnf", formula, as_text(clauses)).result == "right"
    too_strong = [
        *clauses,
        [("t3", False), ("v29", True), ("v20", True)],
        [("t3", True), ("v9", True)],
    ]
    assert "no values of" in marked_as("cnf", formula, as_text(too_strong)).why


def test_an_answer_that_is_too_hard_gets_no_mark(sattui, monkeypatch):
    monkeypatch.setattr(comparison, "MOST_CONFLICTS", 1)
    with pytest.raises(InputError, match="too hard"):
        marked_as("cnf", parse_formula(PARITY), as_text(converted(sattui, PARITY, "tseitin")))
