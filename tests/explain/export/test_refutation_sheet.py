"""`export --refutation` draws the same proof that `solve --refutation` writes."""

import re
from pathlib import Path

import pytest

from sattui.formula.cnf import Formula
from sattui.formula.generators.families import pigeonhole
from tests.explain.export.awkward import ASCII_NAMES, written
from tests.explain.export.test_formats import TEX, compiled, texts_of  # noqa: F401 (It is a fixture.)

CNF = Path(__file__).parents[3] / "cnf"
UNSAT = CNF / "unsat.cnf"


@pytest.mark.parametrize("algorithm", ["cdcl", "dpll"])
def test_the_graph_has_exactly_the_steps_of_the_proof(sattui, algorithm):
    flags = [UNSAT, "--algorithm", algorithm, "--refutation"]
    steps = re.findall(r"(\d+): (.*)  from (\d+) (\d+)", sattui("solve", *flags, "-").out)
    dot = sattui("export", *flags, "--format", "dot").out
    boxes = re.findall(r'(g1n\d+) \[label="(.*)\\n(R?)(\d+)"', dot)
    # The eight clauses of the formula come first, so R1 is line 8.
    line_of = {node: str(int(number) + (7 if r else 0)) for node, _, r, number in boxes}
    arrows = {(line_of[a], line_of[b]) for a, b in re.findall(r"(g1n\d+) -> (g1n\d+)", dot)}
    assert arrows == {(parent, line) for line, _, *parents in steps for parent in parents}
    drawn = {
        line_of[node]: text.replace("the empty clause", "□") for node, text, r, _ in boxes if r
    }
    assert drawn == {line: text for line, text, _, _ in steps} and len(steps) >= 5


def test_markdown_has_the_table_and_svg_the_screen(sattui):
    flags = ["export", UNSAT, "--refutation", "--notation", "textbook", "--format"]
    assert (
        "| R1 | ¬x3 | C5 and C4, on x5 | learned as C8 in conflict 1 |"
        in sattui(*flags, "markdown").out
    )
    assert "(empty)" in "".join(texts_of(sattui(*flags, "svg").out))


@TEX
def test_latex_prints_a_proof_with_awkward_names(compiled, tmp_path):  # noqa: F811
    formula = Formula(pigeonhole(3, 2).clauses, names=dict(enumerate(ASCII_NAMES[:6], 1)))
    text = compiled(written(formula, tmp_path / "f.cnf"), "--refutation", "--notation", "textbook")
    assert ASCII_NAMES[1] in text and "the empty clause" in text and "too large" not in text


def test_what_cannot_be_drawn_is_refused(sattui, tmp_path):
    def error(*words):
        outcome = sattui("export", *words, "--refutation", "--format", "latex")
        assert outcome.status != 0 and not outcome.out
        return outcome.err

    assert "has a model" in error(CNF / "queens.cnf")
    assert "leave out --conflict" in error(UNSAT, "--conflict", 1)
    assert "--output names" in error(UNSAT, UNSAT)
    assert "too long to print" in error(written(pigeonhole(7, 6), tmp_path / "large.cnf"))
