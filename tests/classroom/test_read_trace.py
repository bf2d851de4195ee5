"""Reading traces as people type them."""

import pytest

from sattui.classroom.marking.read_trace import TraceReader
from sattui.classroom.marking.steps import ClauseName, Kind
from sattui.classroom.practice.exercises import answer_key
from sattui.formula.cnf import Formula
from sattui.formula.read import parse_formula
from sattui.solver.options import Options
from sattui.support.errors import InputError
from tests.classroom.students import JUMP, JUMP_TRACE, marked

AWKWARD = [
    ["c", "s", "v", "D", "SAT", "FAIL", "UP"],
    ["SAT", "RESTART", "LEARNED", "BACKTRACK", "UNSAT", "c", "BLOCKING"],
    ["q_{1,1}", "q_{1,2}", "p(a,b)", "a=b", "a!=b", "x'", "on[a][b]"],
    ["x", "x^2", "x²", "#a", "a#b", "%", "x:"],
    ["a", "A", "é", "変数", "or", "//", "(x"],
]


def steps(text, formula=JUMP):
    return [summary(step) for step in TraceReader(formula).read(text, "trace").steps]


def summary(step):
    number, _, lits = step.clause or ClauseName()
    if step.kind is Kind.LITERAL:
        return "literal", step.lit, step.reason if number is None else number, None, ()
    return step.kind, 0, None, number, lits or ()


@pytest.mark.parametrize(
    "typed",
    [
        "1^D; 2^D; 3^D; 4^0; 5^1; 6^2; FAIL 3; LEARNED 6: -4; -1",
        "1ᴰ 2ᴰ 3ᵈ 4⁰ 5¹ 6² FAIL 3, LEARNED 6: ¬4 ¬1",
        "1. 1^D 2^D 3^D\n 2) 4^0 5^1 6^2\n3: FAIL 3, LEARNED 6: -4 -1",
        "1^d, 2^d, 3^d, 4^0, 5^1, 6^2, fail 3, learned 6: -4, -1",
        "x1^{D},x2^{D},X₃^(D);x_4^c0 5 ^1\t6^ 2 -> Conflict: clause 3; learnt c6 = (~4 ∨ ! 1).",
        "# Ann\n\nc week 3\n1^D 2^D 3^D // go\n 4^0 5^1 6^2 FAIL 3 % so\nLEARNED 6: -4 -1 0\n",
        "1^D 2^D 3^D 4^0 5^1 6^2 FAIL 3, LEARNED 6: {-4 or -1}\ns UNKNOWN\nv 1 -2 0\nc",
    ],
)
def test_other_spellings_give_the_same_steps(typed):
    assert steps(typed) == [
        *(("literal", lit, "D", None, ()) for lit in (1, 2, 3)),
        *(("literal", lit, lit - 4, None, ()) for lit in (4, 5, 6)),
        (Kind.CONFLICT, 0, None, 3, ()),
        (Kind.LEARN, 0, None, 6, (-4, -1)),
    ]


def test_every_mark_has_a_raised_form():
    assert [step[2] for step in steps("1ᴮᴷ 2ᵁᴾ 3ᴾ 4¹² 5")] == ["BK", "UP", "P", 12, None]


def test_names_are_read_in_either_case_unless_two_differ_only_so():
    formula = Formula([(1, 2, 3)], names={1: "rain", 2: "a", 3: "A"})
    assert [step[1] for step in steps("Rain ¬RAIN a -A 2", formula)] == [1, -1, 2, -3, 2]


def test_an_equality_is_read_either_way_round_and_with_spaces():
    formula = parse_formula("a = b | b = c")
    read = steps("a=b^D b != a^D ¬(c = b)^0 b ≠ c", formula)
    assert [step[1:3] for step in read] == [(1, "D"), (-1, "D"), (-2, 0), (-2, None)]


@pytest.mark.parametrize("names", AWKWARD)
@pytest.mark.parametrize("given", [{}, {"all_models": True}, {"algorithm": "dpll"}])
def test_awkward_names_are_read_back_in_any_place(names, given):
    for turn in range(len(names)):
        formula = Formula(JUMP.clauses, names=dict(enumerate(names[turn:] + names[:turn], 1)))
        text = "\n".join(answer_key(formula, Options(**given)))
        assert marked(formula, text, strict=True, **given).result == "right", text


def test_a_variable_named_c_does_not_make_a_line_a_comment():
    formula = Formula([(1, 2), (-1, 3)], names={1: "c", 2: "s", 3: "v"})
    text = "c my first try\nc v -s SAT\ns SATISFIABLE\nv 1 -2 3 0"
    assert [step[1] for step in steps(text, formula)] == [1, 3, -2, 0]
    assert [step[1] for step in steps("v c\ns -v", formula)] == [3, 1, 2, -3]


def test_a_line_may_be_wrapped_or_written_again_as_it_grows():
    assert (
        marked(JUMP, JUMP_TRACE.replace(" 4^0", "\n4^0").replace(" 7^5", "\n7^5")).result == "right"
    )
    assert marked(JUMP, f"1^D\n1^D 2^D\n{JUMP_TRACE}").result == "right"


@pytest.mark.parametrize(
    ("text", "cause", "column"),
    [
        ("1^D 99^D", "no clause has a variable '99'", 4),
        ("1^D 2^Q", "'Q' is no reason", 4),
        ("1^D hello", "'hello' is no variable", 4),
        ("1^D !x9", "'x9' is no variable", 4),
        ("1^D ---2", "'2'", 4),
        ("LEARNED 13", "write the literals after a colon", 8),
        ("LEARNED 6: -4^6", "have no reasons", 11),
        ('{"event": "decide", "lit": 1}', "JSON cannot be marked", 2),
        ("p cnf 7 6", "'p' is no variable", 0),
        ("1^" + "9" * 5000, "is no reason", 0),
    ],
)
def test_what_cannot_be_read_is_pointed_at(text, cause, column):
    with pytest.raises(InputError, match=cause) as caught:
        steps(f"# first\n{text}")
    assert caught.value.line == 2
    assert caught.value.excerpt.split("\n")[1].index("^") == column


def test_the_caret_keeps_its_place_in_a_long_line_and_after_wide_letters():
    formula = Formula([(1,)], names={1: "変数"})
    with pytest.raises(InputError) as caught:
        steps("変数^D " * 40 + "\x1b[2J", formula)
    line, carets = caught.value.excerpt.split("\n")
    assert line.startswith("...") and line.endswith(r"\x1b[2J")
    before = line[: line.index("\\")]
    assert carets.index("^") == len(before) + before.count("変") + before.count("数")
