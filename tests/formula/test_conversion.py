"""The three ways to CNF against truth tables, and each step that they show."""

import re
from itertools import product
from random import Random

import pytest
from pysat.solvers import Minisat22

from sattui import Options, parse_formula
from sattui.explain.conversion.methods import METHODS, conversion_steps, converted
from sattui.explain.conversion.tree_picture import ParseTree
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.formula.conversion.distribute import clauses_of, size_of
from sattui.formula.conversion.parse_tree import parts_of
from sattui.formula.conversion.rewriting import rewrites
from sattui.timeline.run_file import dump_run, load_run
from sattui.timeline.timeline import Timeline

NAMES = "abcd"
ROWS = [dict(zip(NAMES, row, strict=True)) for row in product((False, True), repeat=len(NAMES))]
MEANINGS = {
    "&": lambda a, b: a and b,
    "|": lambda a, b: a or b,
    "->": lambda a, b: not a or b,
    "<->": lambda a, b: a == b,
    "xor": lambda a, b: a != b,
}


def random_logic(dice, depth, constants):
    """Return the text of a formula, and its column of the truth table."""
    if depth == 0 or dice.random() < 0.15:
        if constants and dice.random() < 0.2:
            value = dice.random() < 0.5
            return str(value).lower(), [value] * len(ROWS)
        name = dice.choice(NAMES)
        return name, [row[name] for row in ROWS]
    text, column = random_logic(dice, depth - 1, constants)
    if dice.random() < 0.25:
        return f"!({text})", [not value for value in column]
    sign = dice.choice(["&", "|", "&", "|", *MEANINGS])
    other, other_column = random_logic(dice, depth - 1, constants)
    return f"({text} {sign} {other})", list(map(MEANINGS[sign], column, other_column))


def samples(count, constants=True):
    for seed in range(count):
        text, column = random_logic(Random(seed), 2 + seed % 2, constants and seed % 3 == 0)
        yield parse_formula(text, input_format="formula"), column


def column_of(cnf):
    """For each row, tell whether some values of the helpers make the clauses true."""
    variables = {name: variable for variable, name in cnf.names.items() if name in NAMES}
    if not all(cnf.clauses):
        return [False] * len(ROWS)
    with Minisat22(bootstrap_with=cnf.clauses) as oracle:
        return [oracle.solve([v if row[n] else -v for n, v in variables.items()]) for row in ROWS]


def steps_of(formula, method):
    notation = Notation(formula, style="textbook")
    return list(conversion_steps(notation, method, converted(formula, method)))


@pytest.mark.parametrize("method", METHODS)
def test_the_models_without_the_helpers_are_those_of_the_truth_table(method):
    for formula, column in samples(300):
        result = converted(formula, method)
        assert column_of(result) == column
        assert method != "distribute" or set(result.names.values()) <= set(NAMES)


@pytest.mark.parametrize("method", METHODS)
def test_a_saved_run_has_no_parse_tree_and_converts_all_the_same(method):
    for formula, column in samples(40):
        saved = load_run(dump_run(Timeline(formula, Options())), "saved").formula
        assert column_of(converted(saved, method)) == column
        assert steps_of(saved, method)[-1].shown.title.startswith("Result")


def test_each_formula_that_a_rewriting_shows_has_the_same_truth_table():
    laws = set()
    for formula, _ in samples(120):
        for step in steps_of(formula, "distribute"):
            rows = {plain(line.head).strip(): plain(line.body) for line in step.shown.lines}
            if "after" in rows and len(rows["after"]) < 150:
                before, after = (parse_formula(t, input_format="formula") for t in rows.values())
                assert column_of(before) == column_of(after)
                laws.add(step.shown.sentence)
    assert len(laws) == 13


def written_clauses(term):
    """Read the clauses off a term that is in CNF."""
    if term.operator == "true":
        return []
    if term.operator == "and":
        return [clause for operand in term.operands for clause in written_clauses(operand)]
    if term.operator == "or":
        return [sum((written_clauses(operand)[0] for operand in term.operands), ())]
    if term.operator == "not":
        variable = term.operands[0].variable if term.is_literal else None
        return [(-variable,) if variable else ()]
    return [(term.variable,)]


def test_the_rewriting_ends_in_the_clauses_that_are_written():
    for formula, _ in samples(200):
        for part in parts_of(formula):
            if size_of([part]).literals < 200:
                last = [part, *(rewrite.after for rewrite in rewrites(part))][-1]
                assert written_clauses(last) == clauses_of(part)


def test_the_size_is_known_without_making_the_clauses():
    for formula, _ in samples(150, constants=False):
        parts = parts_of(formula)
        clauses = [clause for part in parts for clause in clauses_of(part)]
        assert size_of(parts) == (len(clauses), sum(map(len, clauses)))


@pytest.mark.parametrize("method", ["tseitin", "one-sided"])
def test_the_steps_show_each_clause_of_a_helper_once_with_its_number(method):
    for formula, _ in samples(80):
        *steps, last = steps_of(formula, method)
        result = {plain(line.head).strip(): plain(line.body) for line in last.shown.lines}
        rows = [plain(line.head + line.body) for step in steps for line in step.shown.lines]
        shown = [re.split(" {2,}", row)[:2] for row in rows if re.match(r"C\d+ ", row)]
        assert all(result[name] == clause for name, clause in shown)
        defining = [n for h in converted(formula, method).helpers.values() for n in h.clauses]
        assert all([name for name, _ in shown].count(f"C{number}") == 1 for number in defining)


def test_the_tree_has_the_helper_at_each_node():
    formula = parse_formula("(a & b) | !(c -> d)")
    tree = ParseTree(Notation(formula, style="textbook"), parts_of(formula), shows_helpers=True)
    rows = tree.picture(steps_of(formula, "tseitin")[0], cells=0, rows=10).rows
    assert [plain(row).split() for row in rows[::2]] == [
        ["∨"],
        ["t1:", "∧", "¬"],
        ["a", "b", "t2:", "→"],
        ["c", "d"],
    ]


@pytest.mark.parametrize(("method", "count"), [("tseitin", 7), ("one-sided", 5), ("distribute", 4)])
def test_convert_writes_the_same_dimacs_with_and_without_steps(sattui, method, count):
    command = ["convert", "--formula", "(a & b) | (c & d)", "--method", method]
    plain_output, with_steps = sattui(*command).out, sattui(*command, "--steps").out
    assert with_steps.endswith(plain_output) and "\nc 2. " in with_steps
    assert parse_formula(with_steps).clauses == parse_formula(plain_output).clauses
    assert len(parse_formula(plain_output).clauses) == count


@pytest.mark.parametrize(("pairs", "size"), [(30, "1,073,741,824"), (2000, "about 1.1 * 10^602")])
def test_a_distribution_that_would_explode_is_refused_with_its_size(sattui, pairs, size):
    text = " | ".join(f"(a{n} & b{n})" for n in range(pairs))
    refused = sattui("convert", "--formula", text, "--method", "distribute", "--steps")
    assert (refused.status, refused.out) == (2, "")
    assert f"would give {size} clauses. --method tseitin gives {3 * pairs + 1:,}" in refused.err


@pytest.mark.parametrize("method", METHODS)
def test_a_very_deep_formula_needs_no_recursion(sattui, method):
    text = " -> ".join(f"(p{n} & q)" for n in range(1200))
    assert sattui("convert", "--formula", text, "--method", method, "--steps").status == 0
