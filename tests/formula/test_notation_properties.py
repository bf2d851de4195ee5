"""These tests print random formulas in each notation, and read them back."""

import re
from itertools import product
from random import Random

import pytest

from sattui import parse_formula
from tests.formula.notation_printers import CNF_PRINTERS, FORMULA_PRINTERS
from tests.formula.support import models, refusal

VARIABLES = (1, 2, 3, 12)
MEANINGS = {
    "not": lambda a: not a,
    "and": lambda a, b: a and b,
    "or": lambda a, b: a or b,
    "implies": lambda a, b: b or not a,
    "iff": lambda a, b: a == b,
}


def random_clauses(random):
    """The first clause has two literals, because ^ means 'and' only beside a v."""
    sizes = [2, *(random.randint(1, 4) for _ in range(random.randint(1, 6)))]
    return [[v * random.choice((1, -1)) for v in random.sample(VARIABLES, n)] for n in sizes]


def random_formula(random, depth):
    if depth == 0 or random.random() < 0.2:
        return random.choice(VARIABLES) * random.choice((1, -1))
    operator = random.choice(list(MEANINGS))
    count = 1 if operator == "not" else 2
    return (operator, *(random_formula(random, depth - 1) for _ in range(count)))


def holds(formula, assignment):
    if isinstance(formula, int):
        return formula in assignment
    return MEANINGS[formula[0]](*(holds(operand, assignment) for operand in formula[1:]))


def as_printed(formula, lit):
    """Return the printer's number for a literal of the formula that was read."""
    number = int(re.sub(r"\D", "", formula.names.get(abs(lit), str(lit))))
    return number if lit > 0 else -number


@pytest.mark.parametrize("notation", CNF_PRINTERS)
def test_printed_clauses_read_back_the_same(notation):
    random = Random(notation)
    for _ in range(60):
        clauses = random_clauses(random)
        text = CNF_PRINTERS[notation](clauses)
        formula = parse_formula(text)
        assert [[as_printed(formula, lit) for lit in c] for c in formula.clauses] == clauses, text
        assert not formula.warnings, text


@pytest.mark.parametrize("notation", FORMULA_PRINTERS)
def test_a_printed_formula_reads_back_with_the_same_models(notation):
    random = Random(notation)
    for _ in range(60):
        tree = ("or", random_formula(random, 3), random_formula(random, 3))
        text = FORMULA_PRINTERS[notation](tree)
        formula = parse_formula(text)
        found = [
            frozenset(as_printed(formula, lit) for lit in model if abs(lit) not in formula.helpers)
            for model in models(formula)
        ]
        used = set(map(int, re.findall(r"\d+", text)))
        assignments = map(frozenset, product(*((v, -v) for v in used)))
        assert set(found) == {values for values in assignments if holds(tree, values)}, text
        assert len(found) == len(set(found)), text


@pytest.mark.parametrize("notation", sorted(set(CNF_PRINTERS) - {"Knuth"}))
def test_a_planted_mistake_is_found_at_its_place(notation):
    random = Random(notation)
    for _ in range(10):
        clauses = random_clauses(random)
        random.choice(clauses).append(777)
        text = re.sub(r"x_\{777\}|x?777|𝑥₇₇₇", "§", CNF_PRINTERS[notation](clauses))
        error = refusal(text)
        assert error.line == text.count("\n", 0, text.index("§")) + 1, text
        shown, caret = error.excerpt.split("\n")
        assert abs(shown.replace("\u0305", "").index("§") - caret.index("^")) <= 1, text
