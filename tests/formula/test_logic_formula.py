import subprocess
import sys
from itertools import product

import pytest
import z3
from hypothesis import given
from hypothesis import strategies as st

from sattui import Options, parse_formula, solve
from sattui.formula.logic.subformula import subformula
from tests.formula.support import assert_warns, literal_name, models, refusal, spelled

# The operators are listed loosest first, each with its spellings and its meaning.
OPERATORS = {
    "iff": (["<->", "<=>", "↔", "iff"], lambda a, b: a == b),
    "implies": (["->", "=>", "→", "implies"], lambda a, b: b or not a),
    "xor": (["^", "X", "⊕", "xor"], lambda a, b: a != b),
    "or": (["|", "\\/", "∨", "OR", "||"], lambda a, b: a or b),
    "and": (["&", "/\\", "∧", "and", "&&"], lambda a, b: a and b),
}


def trees(leaves):
    return st.recursive(
        st.sampled_from(leaves),
        lambda tree: (
            st.tuples(st.just("not"), tree)
            | st.tuples(st.sampled_from(list(OPERATORS)), tree, tree)
        ),
        max_leaves=12,
    )


def written(tree, random, above=-1):
    """Write `tree` in a random mixture of spellings, with only the brackets that it needs."""
    if isinstance(tree, str):
        return tree
    if tree[0] == "not":
        return random.choice(["~", "!", "¬", "not ", "-"]) + written(tree[1], random, 9)
    rank = list(OPERATORS).index(tree[0])
    left, right = (written(part, random, rank) for part in tree[1:])
    text = f"{left} {random.choice(OPERATORS[tree[0]][0])} {right}"
    return text if rank > above else f"({text})"


def value(tree, values):
    if isinstance(tree, str):
        return {"true": True, "false": False, **values}[tree]
    if tree[0] == "not":
        return not value(tree[1], values)
    return OPERATORS[tree[0]][1](value(tree[1], values), value(tree[2], values))


def leaves(tree):
    return {tree} if isinstance(tree, str) else set().union(*map(leaves, tree[1:]))


def true_sets(formula):
    """Return, for each model, the user's variables that are true in it."""
    users = [[v for v in model if v > 0 and v not in formula.helpers] for model in models(formula)]
    return sorted(sorted(formula.names.get(v, str(v)) for v in model) for model in users)


@pytest.mark.parametrize("atoms", [["a", "c", "t1", "X", "true", "false"], ["1", "2", "7", "40"]])
@given(data=st.data(), random=st.randoms(use_true_random=False))
def test_models_are_the_rows_of_the_truth_table_once_each(atoms, data, random):
    lines = data.draw(st.lists(trees(atoms), min_size=1, max_size=2))
    text = "\n".join(written(tree, random) for tree in lines)
    formula = parse_formula(text, input_format="formula")
    names = sorted(set().union(*map(leaves, lines)) - {"true", "false"})
    rows = (dict(zip(names, row, strict=True)) for row in product([0, 1], repeat=len(names)))
    true_rows = [row for row in rows if all(value(tree, row) for tree in lines)]
    assert true_sets(formula) == sorted([name for name in row if row[name]] for row in true_rows)
    assert len(formula.variables) == len(names) + len(formula.helpers)
    assert len(set(formula.names.values())) == len(formula.names)


def in_z3(tree):
    if isinstance(tree, str):
        left, sign, right = tree.split()
        return (z3.Int(left) == z3.Int(right)) == (sign == "=")
    meaning = {"not": z3.Not, "and": z3.And, "or": z3.Or, "xor": z3.Xor, "implies": z3.Implies}
    return meaning.get(tree[0], lambda a, b: a == b)(*map(in_z3, tree[1:]))


EQUALITIES = [" ".join(atom) for atom in product("abcd", ["=", "!="], "abcd")]


@given(st.lists(trees(EQUALITIES), min_size=1, max_size=5), st.randoms(use_true_random=False))
def test_equality_agrees_with_z3(lines, random):
    formula = parse_formula("\n".join(written(tree, random) for tree in lines))
    oracle = z3.Solver()
    oracle.add(*map(in_z3, lines))
    assert solve(formula).verdict == str(oracle.check()).upper()


@pytest.mark.parametrize(
    ("text", "clauses"),
    [
        ("(a | !b) & (c | (b | a)) & (d & !a)", "a -b, c b a, d, -a"),
        ("(p -> q) & p & !q", "-p q, p, -q"),
        ("4=>-6\n6\\/7 \n\n~~9 0\n", "-4 -6, 6 7, 9"),
        ("a |\n b\n | c\n(d\n| e) # note\n-a", "a b c, d e, -a"),
        ("a | !a", "a -a"),
        ("true & (a | false) & ⊥", "a, "),
    ],
)
def test_a_formula_in_cnf_keeps_its_clauses(text, clauses):
    formula = parse_formula(text)
    assert (spelled(formula), formula.helpers, formula.warnings) == (clauses, {}, ())


def test_helpers_come_after_the_users_variables_and_own_their_clauses():
    formula = parse_formula("7 \\/ (2 /\\ -9) \\/ ~(2 /\\ -9) 0")
    assert formula.clauses == [(7, 10, -10), (-10, 2), (-10, -9), (10, -2, 9)]
    helper = formula.helpers[10]
    assert (helper.operator, helper.operands, helper.clauses) == ("and", (2, -9), range(1, 4))
    assert formula.names == {10: "t1"}


@pytest.mark.parametrize("text", ["1X2", "1 X 2 0", "(1)X(2)", "1\nX 2"])
def test_x_between_numbers_is_xor(text):
    assert true_sets(parse_formula(text)) == [["1"], ["2"]]


@pytest.mark.parametrize(
    ("chain", "reading", "side"),
    [
        ("1 => ~2 => 3", "(1 => ~2) => 3", "left"),
        ("a => b => c", "a -> (b -> c)", "right"),
        ("1 -> 2 -> 3", "1 -> (2 -> 3)", "right"),
    ],
)
def test_a_chain_of_implications_warns_with_its_reading(chain, reading, side):
    formula, bracketed = parse_formula("\n" + chain), parse_formula(reading)
    assert_warns(formula, (2, f"to the {side}: {reading}"))
    assert (formula.clauses, ()) == (bracketed.clauses, bracketed.warnings)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("a | b &\nc | d", "only its two neighbours"),
        ("a -> b\n& c", "only its two neighbours"),
        ("(a ∨ b) ^ c", "^ is read as xor"),
        ("x = 1 & x = 2", "1 and 2 can be equal"),
    ],
)
def test_a_likely_mistake_is_not_silent(text, warning):
    assert_warns(parse_formula(text), (1, warning))


def test_brackets_make_a_wrapped_line_plain():
    assert parse_formula("(a | b) &\n(c | d)\na & b |\nc & d").warnings == ()


def test_an_equality_is_one_atom_whichever_way_it_is_written():
    formula = parse_formula("b = a | p\n~a = b | a != a")
    assert formula.clauses == [(1, 2), (-1, -3)]
    assert formula.equalities == {1: ("b", "a"), 3: ("a", "a")}
    assert formula.names == {1: "b=a", 2: "p", 3: "a=a"}


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a\nb &\n", 2, "expected a variable, a negation or '(', found the end"),
        ("a & b c", 1, "expected an operator or the end of the line, found 'c'"),
        ("(a | b\nc | d", 2, "')' to close the '(' of line 1"),
        ("a | b)", 1, "found ')'"),
        ("a = ", 1, "expected the name of a term"),
        ("a & b v", 1, "expected a variable"),
        ("(a & b) = c", 1, "write <->"),
        ("p = q\np", 1, "both a truth value and a term"),
        ("p & 1", 1, "the constants are true and false"),
        ("1 \\/ 0", 1, "between 1 and"),
        ("1 => 2 0\n3 0", 1, "0 ends the file"),
        ("a = b\nb != f(a) | P(b)", 2, "write a predicate P(a) as P(a) = yes"),
        ("c my formula\na & b", 1, "a comment begins with #"),
        (f"1 X {2**63 - 1}", None, "no numbers for the helper"),
    ],
)
def test_errors_say_what_was_expected(text, line, cause):
    error = refusal(text)
    assert error.line == line
    assert cause in error.cause


def test_the_caret_is_under_the_fault_as_a_terminal_shows_it():
    assert refusal("a\n雨\t& & b\nc").excerpt == "  雨 & & b\n       ^"
    line, caret = refusal("a & " * 500 + "\x1b" + " & a" * 500).excerpt.split("\n")
    assert line[len(caret) - 1 :].startswith("\\x1b") and len(line) < 100


@pytest.mark.parametrize(("opening", "closing"), [("!(a & ", ")"), ("~", ""), ("not ", "")])
def test_nesting_is_limited_to_a_thousand(opening, closing):
    assert solve(parse_formula(opening * 1000 + "b" + closing * 1000)).verdict == "SAT"
    assert "1,000 deep" in refusal(opening * 1001 + "b" + closing * 1001).cause


def test_a_flat_chain_is_not_nesting():
    formula = parse_formula("^".join(["a"] * 100_000))
    assert len(formula.clauses) == 1 + 4 * 99_999
    assert len(subformula(formula, max(formula.helpers), str, width=60)) <= 60


def test_a_subformula_is_opened_as_far_as_it_fits():
    formula = parse_formula("!(a & -b) <-> (c | (a xor true))")

    def text(**options):
        def name(lit):
            return literal_name(formula, lit)

        return subformula(formula, max(formula.helpers), name, **options)

    assert text() == "¬(a ∧ -b) ↔ (c ∨ (a ⊕ true))"
    assert text(width=25, ascii_only=True) == "!(a & -b) <-> (c | t3)"
    assert text(depth=1) == "-t2 ↔ t4"
    assert text(width=5) == "-t2 …"


def test_each_of_the_users_models_is_listed_once():
    result = solve(parse_formula("(a xor b) | (c & true)"), Options(all_models=True))
    assert len({tuple(model[:3]) for model in result.models}) == len(result.models) == 6


def test_lark_is_imported_only_for_a_logic_formula():
    code = (
        "import sys, sattui\n"
        "for text in 'p cnf 1 1\\n1 0', 'a -b', 'a & b':\n"
        "    sattui.parse_formula(text); print('lark' in sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert run.stdout.split() == ["False", "False", "True"]
