"""One run, written in the styles of many courses. Every style must give the same events."""

import csv

import pytest

from sattui.explain.markup import plain
from sattui.formula.read import parse_formula
from tests.classroom.students import marked, samples

FORMULA = parse_formula("(¬p ∨ q) ∧ (¬r ∨ s) ∧ (¬q ∨ ¬s ∨ t) ∧ (¬q ∨ ¬s ∨ ¬t) ∧ (r ∨ t)")
START = "p^D q^1 r^D s^2 t^3 FAIL 4"
RUNS = {
    "cdcl": f"{START}, LEARNED 6: -s -q\np^D q^1 -s^6 -r^2 t^5 SAT",
    "dpll": f"{START}, BACKTRACK\np^D q^1 -r^BK t^5 -s^4 SAT",
}


def mark_of(text, algorithm="cdcl", **given):
    return marked(FORMULA, text, algorithm=algorithm, first_clause_number=1, **given)


@pytest.mark.parametrize(
    ("algorithm", "style"),
    [(algorithm, style) for algorithm in RUNS for style in samples(algorithm)],
)
def test_each_style_gives_the_same_run(algorithm, style):
    text = samples(algorithm)[style]
    found = mark_of(text, algorithm)
    assert (found.result, found.place, plain(found.why)) == ("right", None, "")
    assert found.events == mark_of(RUNS[algorithm], algorithm).events
    assert mark_of(text, abstract=True).result == "right"


@pytest.mark.parametrize("style", samples("unsat"))
def test_each_style_can_end_in_unsat(style):
    formula = parse_formula("(¬x1 ∨ x2) ∧ (¬x1 ∨ ¬x2) ∧ (x1 ∨ x3) ∧ (x1 ∨ ¬x3)")
    algorithm = style.split(":")[0]
    found = marked(formula, samples("unsat")[style], algorithm=algorithm, first_clause_number=1)
    assert (found.result, found.events[-1].result) == ("right", "UNSAT")


def test_the_answers_of_public_courses_get_their_marks(sattui, corpus):
    folder = corpus / "course-answers"
    with (folder / "INDEX.tsv").open(encoding="utf-8") as index:
        rows = list(csv.DictReader(index, delimiter="\t"))
    for row in rows:
        files = folder / row["formula"], folder / row["answer"]
        status, out, _ = sattui("check", *files, *row["flags"].split())
        assert status == int(row["exit"]), row["answer"]
        assert not row["line"] or f", line {row['line']}: wrong" in out, row["answer"]
    assert rows
