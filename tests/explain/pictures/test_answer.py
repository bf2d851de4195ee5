"""The answer picture: a model in the user's terms, a core, or words for the other endings."""

from math import inf
from pathlib import Path

import pytest

from sattui import Formula, Options, read_formula
from sattui.explain.markup import crop, plain, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.answer.answer_picture import answer_picture
from sattui.timeline.refutation_finder import RefutationFinder, is_refuted
from sattui.timeline.timeline import Timeline
from tests.solver.support import ALGORITHMS, pysat_verdict

CNF = Path(__file__).parents[3] / "cnf"


def answer(formula, cells=76, rows=6, position=100_000, **options):
    if isinstance(formula, str):
        formula = read_formula(CNF / formula)
    timeline = Timeline(formula, Options(**options))
    timeline.seek(position)
    refutation = None
    if is_refuted(timeline.event_log):
        finder = RefutationFinder(timeline.event_log)
        finder.proceed(inf)
        refutation = finder.refutation
    notation = Notation(formula, style="textbook")
    return answer_picture(timeline.moment, notation, refutation, cells, rows)


def text(picture):
    return " ".join(" ".join(map(plain, picture.rows)).split())


def test_a_model_is_in_the_users_terms():
    picture = answer("knights.for")
    assert plain(picture.rows[0]) == "ada false · bo true · cy true"
    assert "t1" not in text(picture) and "Press 5 to see which" in text(picture)
    chosen = [plain(crop(picture.rows[0], area.x, area.width)) for area, _ in picture.targets]
    assert chosen == ["ada false", "bo true", "cy true"]


@pytest.mark.parametrize("cells", [76, 36, 26])
def test_the_queens_are_drawn_and_named(cells):
    picture = answer("queens.cnf", cells, rows=5)
    assert plain(picture.rows[1]).startswith("1 × ● × ×")
    assert {"b1", "d2", "a3", "c4"} < set(text(picture).split())
    assert max(map(width, picture.rows)) <= cells


def test_a_long_model_lists_the_true_variables():
    formula = Formula([[v if v % 500 == 0 else -v] for v in range(1, 2001)])
    assert text(answer(formula)) == "true: x500 x1000 x1500 x2000 All the others are false."
    assert text(answer(formula, position=600)) == "true: x500 599 false, 1,400 with no value"


def test_variables_without_a_value_are_explained():
    assert "1 variable in no clause" in text(answer(Formula([[1]], declared=2)))
    early = text(answer(Formula([[1, 2]]), stop="satisfied"))
    assert "x2 no value" in early and "may take either" in early
    assert text(answer(Formula([]))) == "No variable needs a value."


def test_equality_shows_its_classes():
    formula = Formula([[1], [-2]], equalities={1: ("a", "b"), 2: ("b", "c")})
    assert "Classes of equal terms: {a, b} {c}" in text(answer(formula))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_shows_a_core(algorithm):
    needed = [(3, 4), (3, -4), (-3, 4), (-3, -4)]
    formula = Formula([[1, 2], *needed, [-5, 6]])
    picture = answer(formula, algorithm=algorithm)
    core = [formula.clauses[chosen.clause] for _, chosen in picture.targets]
    assert core == needed and pysat_verdict(core) == "UNSAT"
    assert "These 4 clauses are a core" in text(picture) and "C2 x3 ∨ ¬x4" in text(picture)


def test_a_core_that_needs_the_theory_says_so():
    assert "no model in the theory of equality" in text(answer("diamonds.for"))


def test_the_end_of_the_models_is_not_called_unsat():
    picture = answer("queens.cnf", all_models=True)
    assert picture.title == "No more models" and "exactly 2 models" in text(picture)
