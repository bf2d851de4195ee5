"""A student must be able to read a sheet and its solutions without the manual."""

import re
from collections import Counter

import pytest

from sattui.cli.common.parser import parser_for
from sattui.explain.export.tikz import picture
from sattui.formula.cnf import Formula
from tests.explain.export.awkward import CLAUSES, written
from tests.explain.export.test_content import drawings

# The decision 1 has an arrow to every other node, so three of its arrows pass over other boxes.
FAN = Formula([*[(5, 6)] * 10, (-1, 2), (-1, -2, 3), (-1, -3, 4), (-1, -3, -4)])


def test_no_two_arrows_of_a_small_graph_share_a_point():
    _, (graph, *_) = drawings(FAN)
    arrows = [line for line in picture(graph) if line.startswith(r"\draw")]
    points = Counter(point for arrow in arrows for point in set(re.findall(r"\(.*?\)", arrow)))
    assert len(arrows) == 8 and max(points.values()) == 1


def test_a_label_keeps_clear_of_the_boxes():
    _, (graph, *_) = drawings(FAN)
    text = "\n".join(picture(graph))
    boxes = [int(x) for x in re.findall(r"\(n\d+\) at \((-?\d+),", text)]
    labels = [int(x) for x in re.findall(r"\[clause\] at \((-?\d+),", text)]
    half_a_box, half_a_label = 14, 7  # These are in points, for 2@1 and for 12.
    assert len(labels) == 8
    assert min(abs(label - box) for label in labels for box in boxes) > half_a_box + half_a_label


def test_the_solutions_explain_their_words(sattui, tmp_path):
    text = sattui("export", written(Formula(CLAUSES), tmp_path / "f.cnf"), "--format=markdown").out
    assert "Classic rules: each decision makes the lowest" in text
    assert text.count("| Pivot |") == text.count("the pivot. The result is the resolvent") == 1


@pytest.mark.parametrize(("heuristic", "what"), [("order", "variable"), ("dlis", "literal")])
def test_the_sheet_leaves_no_choice_of_sign(sattui, tmp_path, heuristic, what):
    flags = ["--questions", "--format=markdown", "--heuristic", heuristic]
    assert (
        f"Make that {what} true." in sattui("export", written(FAN, tmp_path / "f.cnf"), *flags).out
    )


def test_the_first_help_leads_to_the_tour_and_to_sheets():
    text = parser_for("stepper").format_help()
    assert "Start with: sattui tour" in text and "question sheet" in text and "PDF" in text
