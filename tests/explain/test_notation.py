"""Whatever a notation writes, it reads back, and so do the prompts."""

from random import Random

import pytest

from sattui import Formula, Options, parse_formula
from sattui.explain.markup import plain
from sattui.explain.notation import NOTATIONS, Notation
from sattui.explain.prompt_parser import (
    example_clause,
    how_to_negate,
    read_breakpoint,
    read_place,
)
from sattui.explain.why import why_clause, why_literal
from sattui.support.errors import UsageError
from sattui.timeline.breakpoints import Breakpoint
from sattui.timeline.timeline import Timeline

# Each of these looks like a number, a sign, a level, an escape, or another name or label.
NAMES = (
    "a a@1 [a@1] [a x1 x2 x03 v v1 V | ∨ or C0 C1 c2 K1 ω2 ω9 é \\xe9 日本 \\u65e5本 日\\u672c"
    " a-b a^2 x_{1,2} [/] conflict e1"
)
LABELS = [*NAMES.split(), "1", "0", "2", "c1", "C2", "(1)", "-a", "¬x1", "\x1b[2J", "d1"]
STEMS = ["ω", "c", "C", "x", "K", "d", "é"]


def random_notation(rng):
    variables = rng.sample(range(1, 9), rng.randint(2, 6))
    clauses = [variables, *(rng.sample(variables, 2) for _ in range(rng.randint(0, 4)))]
    named = rng.sample(variables, rng.randint(0, len(variables)))
    names = dict(zip(named, rng.sample(NAMES.split(), len(named)), strict=True))
    if rng.random() < 0.4:
        stem, first = rng.choice(STEMS), rng.randint(0, 2)
        labels = {clause: f"{stem}{first + clause}" for clause in range(len(clauses))}
    else:
        labels = {n: rng.choice(LABELS) for n in range(len(clauses)) if rng.random() < 0.6}
    return Notation(
        Formula(clauses, names=names, labels=labels),
        first_clause_number=rng.randint(0, 1),
        names=rng.random() < 0.8,
        ascii=rng.random() < 0.5,
        style=rng.choice(NOTATIONS),
    )


def assert_literals_read_back(notation, rng):
    variables = notation.formula.variables
    for lit in (*variables, *(-variable for variable in variables)):
        node = plain(notation.at_level(lit, 1))
        for text in (plain(notation.lit(lit)), notation.to_type(lit), node, f"[{node}]"):
            assert notation.read_literal(text) == lit, (text, notation)
            assert text.isascii() or not notation.ascii
    chosen = rng.sample(variables, rng.randint(1, len(variables)))
    lits = [variable * rng.choice((1, -1)) for variable in chosen]
    assert notation.read_disjunction(plain(notation.disjunction(lits))) == lits, notation


def test_literals_and_clauses_read_back():
    for seed in range(1500):
        rng = Random(seed)
        assert_literals_read_back(random_notation(rng), rng)


@pytest.mark.parametrize("ascii", [False, True])
@pytest.mark.parametrize("style", NOTATIONS)
def test_the_atoms_of_a_theory_read_back(style, ascii):
    formula = parse_formula("(α = b | b != c) & (α != c | p)")
    assert_literals_read_back(Notation(formula, ascii=ascii, style=style), Random(1))


def test_the_names_of_clauses_read_back_at_every_prompt():
    for seed in range(1500):
        notation = random_notation(Random(seed))
        learned_too = range(len(notation.formula.clauses) + 3)
        for clause in learned_too:
            name = plain(notation.clause(clause))
            assert name.isprintable() and (name.isascii() or not notation.ascii)
            assert notation.read_clause(name) == clause, (name, notation)
            typed = f"clause {name}" if name.isdigit() else name
            assert read_place(notation, typed) == ("clause", clause), (name, notation)
            assert read_breakpoint(notation, typed) == Breakpoint("clause", clause), notation
        assert read_place(notation, example_clause(notation))[0] == "clause"


@pytest.mark.parametrize("style", NOTATIONS)
def test_prompts_read_both_styles(style):
    notation = Notation(Formula([[1, -3]]), style=style)
    for text in ("¬x3", "~x3", "-x3", "-3", "!3", "¬ x3", "¬x3@2", "literal ¬x3"):
        assert read_breakpoint(notation, text) == Breakpoint("literal", -3)
    assert read_breakpoint(notation, "C8") == Breakpoint("clause", 8)
    assert read_place(notation, "C12") == read_place(notation, "clause 12") == ("clause", 12)
    assert read_place(notation, "c3") == ("conflict", 3)
    with pytest.raises(UsageError, match="'C0' is a clause, and not a variable"):
        notation.read_literal("C0")


def test_a_prompt_says_what_to_type_only_if_the_screen_shows_another_sign():
    formula = Formula([[3]])
    assert plain(how_to_negate(Notation(formula, style="textbook"), 3)) == (
        "For ¬x3, you can type -x3."
    )
    assert how_to_negate(Notation(formula), 3) == ""


def test_why_answers_in_the_notation():
    formula = Formula([[-1, -2, 3], [-3, 4, 5]])
    timeline = Timeline(formula, Options())
    timeline.seek(3)
    notation = Notation(formula, style="textbook")
    lines, _ = why_literal(timeline.moment, notation, -3)
    assert plain(lines[0].body) == (
        "x3 was forced at level 2 by C0 (¬x1 ∨ ¬x2 ∨ x3), whose other literals are false."
        " It goes back to the decisions x1 and x2."
    )
    assert plain(why_clause(timeline.moment, notation, 1)[0].body) == "C1: ¬x3 ∨ x4 ∨ x5"
    with pytest.raises(UsageError, match=r"^x5 has no value"):
        why_literal(timeline.moment, notation, 5)
