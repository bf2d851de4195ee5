import pytest

from sattui.formula.generators import families
from sattui.formula.generators.sudoku import sudoku
from tests.formula.support import models


@pytest.mark.parametrize(("size", "count"), [(1, 1), (2, 0), (3, 0), (4, 2), (6, 4), (8, 92)])
def test_queens(size, count):
    assert len(models(families.queens(size))) == count


@pytest.mark.parametrize(("pigeons", "holes", "count"), [(5, 4, 0), (4, 4, 24), (1, 3, 7)])
def test_pigeonhole(pigeons, holes, count):
    assert len(models(families.pigeonhole(pigeons, holes))) == count


def test_random_clauses_have_k_different_variables():
    formula = families.random_ksat(10, 200, k=4)
    assert [len(set(map(abs, clause))) for clause in formula.clauses] == [4] * 200
    assert {lit for clause in formula.clauses for lit in clause} == set(range(-10, 11)) - {0}


def test_random_formulas_lie_on_the_known_side_of_the_threshold():
    assert models(families.random_ksat(12, 24))
    assert not models(families.random_ksat(12, 150))


@pytest.mark.parametrize(
    ("vertices", "edges", "colours", "count"),
    [(3, 3, 3, 6), (4, 6, 3, 0), (4, 5, 3, 6), (5, 10, 5, 120), (3, 0, 2, 8)],
)
def test_colouring(vertices, edges, colours, count):
    assert len(models(families.colouring(vertices, edges, colours))) == count


@pytest.mark.parametrize("seed", range(5))
def test_tseitin_parity(seed):
    assert not models(families.tseitin_parity(7, seed=seed))
    even = families.tseitin_parity(7, satisfiable=True, seed=seed)
    assert len(models(even)) == 2 ** (len(even.variables) - 7 + 1)  # Each set of cycles gives one.


@pytest.mark.parametrize("length", [2, 3, 7])
def test_equivalence_chain(length):
    assert not models(families.equivalence_chain(length))
    assert len(models(families.equivalence_chain(length, satisfiable=True))) == 2 ** (length - 1)


def test_there_are_288_sudokus_of_size_four():
    assert len(models(sudoku(puzzle="." * 16))) == 288


@pytest.mark.parametrize(("size", "givens"), [(4, 6), (9, 35)])
@pytest.mark.parametrize("seed", range(2))
def test_a_random_sudoku_has_one_solution(size, givens, seed):
    formula = sudoku(size, givens, seed=seed)
    assert sum(len(clause) == 1 for clause in formula.clauses) == givens
    assert len(models(formula)) == 1


def test_a_typed_sudoku():
    formula = sudoku(puzzle="12.. 3.1. .1.3 ..2.")
    [model] = models(formula)
    assert "".join(formula.names[v][-1] for v in model if v > 0) == "1234341221434321"
