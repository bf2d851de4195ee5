"""These tests read formulas as courses write them. Each row is one kind of text."""

import re
from pathlib import Path

import pytest

from sattui import parse_formula
from tests.formula.support import assert_warns, refusal, spelled

SAME_TWO_CLAUSES = r"""
F = (a ∨ b) ∧ (¬a ∨ c)
φ ::= (a ∨ b) ∧ (¬a ∨ c) .
f(a, …, c) = (a ∨ b) ∧ (¬a ∨ c)
Let F = (a ∨ b) ∧ (¬a ∨ c). Is F satisfiable?
Apply DPLL to the formula (a ∨ b) ∧ (¬a ∨ c).
Is (a ∨ b) ∧ (¬a ∨ c) satisfiable?
Exercise 3 (10 points)⏎(a ∨ b) ∧ (¬a ∨ c)⏎and use the order a < b < c.
Clause set: {a, b}, {¬a, c}
"(a ∨ b) ∧ (¬a ∨ c)"
S = {a ∨ b, ¬a ∨ c}
{{a; b}; {¬a; c}}
a ∨ b,⏎¬a ∨ c.
– a ∨ b⏎– ¬a ∨ c
I a ∨ b⏎I ¬a ∨ c
- `a | b`⏎- `!a | c`
$a \lor b$ and $\neg a \lor c$
\[ a \lor b \qquad \neg a \lor c \]
\[ F = \left\{ \begin{array}{l} a \lor b \\ \neg a \lor c \end{array} \right. \]
\begin{align*}⏎F = {} & (a \lor b) \land {} \\ % first⏎ & (\bar a \lor c)⏎\end{align*}
\question[5] Run DPLL on⏎\[ \{ \{a, b\}, \{\overline{a}, c\} \} \]
(a v b) ^ (~a v c)
a V b⏎~a V c
(a + b)(a' + c)
(a + b).(ā + c)
$(a + b) \cdot (a^\prime + c)$
(a ∨ b)(¬a ∨ c)
(a, b), (¬a, c)
a,b;!a,c
a, b⏎not a, c
[a b; -a c]
cnf = [['a', 'b'], ['-a', 'c']]
[[("a", True), ("b", True)], [("a", False), ("c", True)]]
And([Or(a, b), Implies(a, c)])
from z3 import *⏎a, b, c = Bools('a b c')⏎s = Solver()⏎s.add(Or(a, b))⏎s.add(Or(Not(a), c))
('and', ('or', 'a', 'b'), ('or', ('not', 'a'), 'c'))
; two clauses⏎(define f '(and (or a b) (=> a c)))
((a b) ((not a) c))
~ two small clauses⏎a b⏎~a c
"""


def read(row):
    return parse_formula(row.replace("⏎", "\n"))


@pytest.mark.parametrize("row", SAME_TWO_CLAUSES.strip().split("\n"))
def test_each_notation_gives_the_same_clauses(row):
    formula = read(row)
    assert (spelled(formula), formula.warnings) == ("a b, -a c", ())


@pytest.mark.parametrize(
    ("row", "name", "labels"),
    [
        ("ω1: a b⏎ω2: ¬a c", "", "ω1 ω2"),
        ("c1 = a ∨ b, c2 = ¬a ∨ c", "", "c1 c2"),
        ("C1 = {a, b}⏎C2 = {¬a, c}", "", "C1 C2"),
        ("C1. a ∨ b⏎C2. ¬a ∨ c", "", "C1 C2"),
        ("Clauses:⏎1. a ∨ b⏎2. ¬a ∨ c", "", "C1 C2"),
        ("7\ta ∨ b⏎8\t¬a ∨ c", "", "C7 C8"),
        ("(i) a ∨ b⏎(ii) ¬a ∨ c", "", "(i) (ii)"),
        ("a ∨ b   (1)⏎¬a ∨ c   (2)", "", "C1 C2"),
        ("| name | clause |⏎|--|--|⏎| K1 | a ∨ b |⏎| K2 | ¬a ∨ c |", "", "K1 K2"),
        ("F = C1 ∧ ... ∧ C2, where⏎C1 = a ∨ b⏎C2 = ¬a ∨ c", "F", "C1 C2"),
        (r"$(a \lor b)_1 \land (\neg a \lor c)_2$", "", "C1 C2"),
        (
            r"$G = \underbrace{a \lor b}_{c_1} \land \overbrace{\neg a \lor c}^{c_2}$",
            "G",
            "c_1 c_2",
        ),
        (r"\begin{align} C_1 &= a \lor b & C_2 &= \neg a \lor c \end{align}", "", "C_1 C_2"),
    ],
)
def test_labels_name_the_formula_and_its_clauses(row, name, labels):
    formula = read(row)
    assert (spelled(formula), formula.warnings) == ("a b, -a c", ())
    assert (formula.name, " ".join(formula.labels.values())) == (name, labels)


def test_every_spelling_of_an_index_from_a_slide_is_one_variable():
    assert spelled(read("(𝑥2 ∨ x₁̅) ∧ (¬x₂ ∨ x 1) ∧ x̅2")) == "x2 -x1, -x2 x1, -x2"


def test_knuths_names_may_begin_with_a_digit():
    assert spelled(read("1.1 ~2a⏎~1.1")) == "x1.1 -2a, -x1.1"


@pytest.mark.parametrize(
    ("row", "clauses"),
    [
        ("u v w⏎-u v", "u v w, -u v"),
        ("p' q⏎-p'", "p' q, -p'"),
        ("~ rain wet⏎rain", "-rain wet, rain"),
        ("~ rain, ~ snow, wet⏎cold, dry", "-rain -snow wet, cold dry"),
        ("Let ¬Task⏎Task 0", "Let -Task, Task"),
        ("(p)⏎q 0", "p, q"),
        ("(q_{1,2}) & (r)", "q_{1,2}, r"),
        ("(a &⏎b) 0", "a, b"),
        ("f = g & g != h", "f=g, -g=h"),
        ("c1 = c2 | p", "c1=c2 p"),
        ("(not a) | b", "-a b"),
        ("nor | if", "nor if"),
        ("v⏎v or⏎w", "v, v w"),
    ],
)
def test_text_that_only_looks_like_another_notation_keeps_its_meaning(row, clauses):
    assert spelled(read(row)) == clauses


@pytest.mark.parametrize(
    ("row", "line", "advice"),
    [
        ("ψ ≡ (a ∨ b) ∧ c", 1, "to name the formula, write ="),
        ("F ≡ (a ∨ b) ∧ c", 1, "to name the formula, write ="),
        ("M = p ∨ q", 1, "to name the formula, write :="),
        ("p ∨ q = 1", 1, "leave out '= 1'"),
        ("p⏎p -> q |- q", 2, "write (A) & ~(B)"),
        ("p -> q⏎Conclusion: q", 2, "write its negation"),
        ("(p ∨ F) ∧ (q ∨ T)", 1, "write false and true"),
        ("a b⏎p Ú Øq", 2, "Symbol font"),
        ("(p ∨ q) ^ r", 1, "for 'and', write &"),
        ("p ^ q -> r", 1, "for 'and', write &"),
        ("x2 ∨ y⏎¬x_2", 2, "spell it in one way"),
        ("X1 ∨ x2⏎¬x1", 1, "spell it in one way"),
        ("(AvB) & C", 1, "put spaces around the v"),
        ("a, b -> c⏎a", 1, "write & or |"),
        ("a -> c⏎a, b", 2, "write & or |"),
        ("C1 a b⏎C2 -a", 1, "write a colon after it"),
        ("- a b⏎- c", 1, "if it is a bullet, delete it"),
        ("AB + C", 1, "as one name, it needs | for +"),
        ("~ lamps⏎a ~b", 1, "--input-format knuth"),
        ("F = (a ∨ b)⏎G = (¬a)", 2, "delete the other"),
    ],
)
def test_a_probable_misreading_gets_a_warning_with_the_other_spelling(row, line, advice):
    assert_warns(read(row), (line, advice))


def test_a_note_tells_of_words_that_were_left_out():
    notes = read("Unit propagation⏎a ∨ b⏎Show all steps.").notes
    assert notes == ("the words on lines 1, 3 are not read as a part of the formula",)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (r"\{p \to q, p\} \models q", "write (A) & ~(B)"),
        ("(p Ú q) Ù Ør", "Symbol font"),
        (r"$a \lor \nand b$", r"'\nand'"),
        ("(p ∨ q) ∧ … ∧ r", "write out every part"),
        ("F = ¬G ∧ b⏎G = a ∨ b", "both a label and a variable"),
        ("Implies(a, b, c)", "takes two formulas"),
        ("[[1, 2], [3)]", "to close the '['"),
        ("[]", "no clauses"),
        ("1 0 0 4⏎0 0 1 0⏎0 1 0 0⏎2 0 0 1", "generate sudoku --puzzle"),
    ],
)
def test_text_that_is_no_formula_is_refused_with_its_cause(row, cause):
    assert cause in refusal(row.replace("⏎", "\n")).cause


@pytest.mark.parametrize(
    ("opening", "middle", "closing"),
    [
        (r"\overline{", r"a \lor b", "}"),
        ("{", r"a \lor b", "}"),
        (r"\underbrace{", r"a \lor b", "}"),
        ("And(a, ", "b", ")"),
        ("(or a ", "b", ")"),
        ("(a + ", "b", ")'"),
        ("(a v ", "b", ")"),
    ],
)
def test_each_notation_has_the_limit_on_nesting(opening, middle, closing):
    assert parse_formula(opening * 1000 + middle + closing * 1000).clauses
    assert "1,000 deep" in refusal(opening * 1001 + middle + closing * 1001).cause


def test_lists_have_the_limit_on_nesting():
    assert "1,000 deep" in refusal("[" * 1001 + "1, 2" + "]" * 1001).cause


def test_the_examples_in_the_manual_are_the_same_two_clauses():
    manual = (Path(__file__).parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")
    examples = re.findall(r"(?m)^\| \[.*?\) \| `(.*)` \|$", manual)
    assert len(examples) == 10
    for example in examples:
        assert parse_formula(example.replace("\\|", "|")).clauses == [(1, -2), (2, 3)], example
