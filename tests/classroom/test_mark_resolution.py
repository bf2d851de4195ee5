"""`check --as resolution`: the styles of a refutation, and each kind of mistake in one."""

import re
from collections import Counter
from random import Random

import pytest

from sattui import InputError, parse_formula, solve
from sattui.explain.markup import plain
from sattui.formula.write_dimacs import dimacs_lines
from tests.classroom.students import marked_as, random_formula, samples

FORMULA = parse_formula("(p ∨ q) ∧ (¬p ∨ r) ∧ (¬q ∨ r) ∧ ¬r")
PREMISES = "1. p ∨ q\n2. ¬p ∨ r\n3. ¬q ∨ r\n4. ¬r\n"
CLASHING = parse_formula("(p ∨ q) ∧ (¬p ∨ ¬q)")


@pytest.mark.parametrize("style", samples("resolution"))
def test_each_style_is_read(style):
    found = marked_as("resolution", FORMULA, samples("resolution")[style])
    assert (found.result, found.place, plain(found.why)) == ("right", None, "")


@pytest.mark.parametrize(
    ("formula", "text", "kind", "said"),
    [
        (FORMULA, "1. p ∨ ¬q  premise", "invented premise", "such as (p ∨ q)"),
        (FORMULA, "p", "lost literal", "loses"),
        (FORMULA, "p ∨ ¬q ∨ ¬r", "invented premise", "not a clause of the formula"),
        (FORMULA, "p  axiom of the theory of equality", "invented premise", "has no theory"),
        (FORMULA, f"{PREMISES}5. q ∨ r  from 2, 3", "wrong parent", "clause 1 (p ∨ q)"),
        (FORMULA, f"{PREMISES}5. q ∨ r  from 1, 3", "wrong parent", "has other parents"),
        (FORMULA, f"{PREMISES}5. q ∨ r  from 1, 5", "wrong parent", "no clause 5 before"),
        (FORMULA, f"{PREMISES}5. q ∨ r  from 4", "wrong parent", "No step that uses clause 4"),
        (FORMULA, "(p), (¬p ∨ r) ⊢ r", "wrong parent", "nor of an earlier line"),
        (FORMULA, f"{PREMISES}5. q  from 1, 2", "lost literal", "This line loses r"),
        (FORMULA, f"{PREMISES}5. q ∨ ¬r  from 1, 2", "wrong resolvent", "does not have ¬r"),
        (FORMULA, f"{PREMISES}5. q ∨ r  from 1, 2 on q", "wrong pivot", "on p"),
        (FORMULA, f"{PREMISES}5. ¬p\n6. p ∨ ¬q ∨ ¬r", "not a resolvent", "no two clauses"),
        (CLASHING, "□ from C0, C1", "two pivots", "on p and q at once"),
        (CLASHING, "□", "two pivots", "always true"),
    ],
)
def test_the_kinds_of_mistake_are_told_apart(formula, text, kind, said):
    found = marked_as("resolution", formula, text)
    assert (found.kind, found.place.line) == (kind, text.count("\n") + 1)
    assert said in plain(f"{found.why} {found.right}")


def test_a_wrong_clause_among_the_premises_is_an_invented_one():
    assert marked_as("resolution", FORMULA, "p ∨ q\nr\n¬r").kind == "invented premise"


def test_an_unfinished_proof_gets_a_next_step_or_a_model():
    found = marked_as("resolution", FORMULA, f"{PREMISES}5. q ∨ r\n6. r")
    assert (found.result, found.kind) == ("unfinished", "unfinished proof")
    assert "the empty clause, from" in plain(found.right)
    assert "has the model" in marked_as("resolution", CLASHING, "q ∨ ¬q from C0, C1").why


def test_the_premises_of_a_logic_formula_may_come_from_distribution():
    formula = parse_formula("!((p & q) -> (q | r))")
    assert marked_as("resolution", formula, "q premise\n¬q premise\n□").result == "right"
    assert marked_as("resolution", formula, "r premise").kind == "invented premise"


def test_counting_the_formulas_clauses_from_1_gets_a_note():
    found = marked_as("resolution", FORMULA, "5. q r (1, 2)\n6. r (3, 5)\n7. □ (4, 6)")
    assert found.result == "wrong"
    assert "--first-clause-number 1 (clauses count from 1), the proof is right" in found.notes[0]


@pytest.mark.parametrize("line", ["5. q ∨ z", "5. q ∨ r  because I say so", "5. from 1 and 2"])
def test_a_line_without_a_meaning_is_an_error_with_a_sample(line):
    with pytest.raises(InputError, match="p v q  premise") as caught:
        marked_as("resolution", FORMULA, PREMISES + line)
    assert caught.value.line == 5


def unsatisfiable(make, count):
    formulas = (make(Random(seed)) for seed in range(10_000))
    found = (formula for formula in formulas if solve(formula).verdict == "UNSAT")
    return [next(found) for _ in range(count)]


def written_refutation(sattui, folder, formula, *flags):
    (folder / "f").write_text("".join(dimacs_lines(formula)))
    assert sattui("solve", folder / "f", "--refutation", folder / "proof", *flags).status == 20
    return (folder / "proof").read_text()


def test_every_refutation_that_solve_writes_is_right(sattui, tmp_path):
    settings = [[], ["-dpll", "--pure"], ["-bt"], ["--preset", "minisat"], ["--assume=-1"]]
    for seed, formula in enumerate(unsatisfiable(random_formula, 30)):
        flags = [*settings[seed % 5], "--first-clause-number", seed % 2]
        flags += ["--notation", "textbook"] if seed % 3 == 0 else []
        proof = written_refutation(sattui, tmp_path, formula, *flags)
        outcome = sattui("check", tmp_path / "f", tmp_path / "proof", "--as", "resolution", *flags)
        assert outcome.status == 0, (proof, outcome)
        bare = re.sub(r"(?m)^\d+: |  from.*", "", proof)
        assert "--assume=-1" in flags or marked_as("resolution", formula, bare).result == "right"


@pytest.mark.parametrize("notation", ["dimacs", "textbook"])
@pytest.mark.parametrize(
    "text",
    [
        "a = b & (b = c | b = d) & a != c & a != d",
        "f(a) != f(b) & a = b",
        "(c <-> s) & (c ^ s)",
        "{a}, {}",
    ],
)
def test_the_whole_output_of_solve_is_a_refutation(sattui, tmp_path, text, notation):
    output = sattui("solve", "--formula", text, "--refutation", "-", "--notation", notation).out
    assert marked_as("resolution", parse_formula(text), output).result == "right", output


def test_each_kind_of_planted_mistake_is_found_on_its_line(sattui, tmp_path):
    kinds = Counter()
    for formula in unsatisfiable(lambda rng: random_formula(rng, most=5), 25):
        lines = written_refutation(sattui, tmp_path, formula).splitlines()
        at = Random(len(lines)).randrange(len(lines))
        label, clause, first, second = re.match(
            r"(\d+): (.*)  from (\d+) (\d+)", lines[at]
        ).groups()
        sets = [set(lits) for lits in formula.clauses]
        planted = {"wrong parent": f"{clause}  from {first} {first}"}
        if " " in clause:
            planted["lost literal"] = f"{clause.partition(' ')[2]}  from {first} {second}"
        if {-lit for lit in sets[0]} not in sets:
            planted["invented premise"] = " ".join(str(-lit) for lit in sets[0]) + "  premise"
        for index, other in enumerate(sets):
            if len(clashing := {abs(lit) for lit in other if -lit in sets[0]}) > 1:
                rest = [str(lit) for lit in sets[0] | other if abs(lit) not in clashing]
                planted["two pivots"] = f"{' '.join(rest) or '□'}  from 0 {index}"
        for kind, line in planted.items():
            text = "\n".join([*lines[:at], f"{label}: {line}", *lines[at + 1 :]])
            found = marked_as("resolution", formula, text)
            assert (found.kind, found.place.line) == (kind, at + 1), text
            kinds[kind] += 1
        assert marked_as("resolution", formula, "\n".join(lines[:-1])).result == "unfinished"
    assert len(kinds) == 4


@pytest.mark.parametrize("line", ["1. a ∨ b, c  premise", "a ∨ b c", "a ∨ b ∧ c  given"])
def test_a_literal_beside_a_clause_is_not_passed_over(line):
    with pytest.raises(InputError, match="not joined to the clause"):
        marked_as("resolution", parse_formula("(a ∨ b) ∧ (¬a ∨ c)"), line)
