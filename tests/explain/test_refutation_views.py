"""The tree and the list are steps shown, so each must say exactly what the proof says."""

from random import Random

import pytest

from sattui import Formula, Options
from sattui.explain.markup import crop, plain
from sattui.explain.notation import Notation
from sattui.explain.refutation.listing import ProofListing
from sattui.explain.refutation.tree import ProofTree
from sattui.explain.refutation.wording import ProofWording
from sattui.timeline.timeline import Timeline
from tests.solver.support import ALGORITHMS, pigeonhole, random_equalities, random_formula
from tests.solver.test_refutation import refutation_of


def wording_of(formula, **options):
    timeline = Timeline(formula, Options(**options))
    refutation = refutation_of(timeline)
    notation = Notation(formula, style="textbook")
    return refutation and ProofWording(refutation, notation, timeline.options)


def small_proofs():
    for seed in range(40):
        formula = random_equalities(seed) if seed % 4 == 0 else random_formula(seed, 6, 5, (2, 3))
        if wording := wording_of(formula, algorithm=ALGORITHMS[seed % 3]):
            yield wording


def drawn_steps(picture):
    """Follow the lines from each ┬ up to two clauses, and down to one."""
    rows = [plain(row).ljust(1000) for row in picture.rows]

    def line_at(x, y):
        (line,) = (chosen.clause for area, chosen in picture.targets if area.contains(x, y))
        return line

    def line_above(x, y):
        return line_above(x, y - 1) if rows[y - 1][x] == "│" else line_at(x, y - 1)

    for y, row in enumerate(rows):
        for x in (x for x, glyph in enumerate(row) if glyph == "┬"):
            start, stop = row.rindex("╰", 0, x), row.index("╯", x)
            assert set(row[start + 1 : x]) <= {"─"}
            pivot = row[x + 1 : stop].strip("─")
            yield line_at(x, y + 1), {line_above(start, y), line_above(stop, y)}, pivot


@pytest.mark.parametrize("room", [(300, 40), (76, 17), (30, 30)])
def test_the_lines_of_the_tree_are_the_steps_of_the_proof(room):
    count = 0
    for wording in small_proofs():
        picture = ProofTree(wording).picture(None, *room)
        assert sorted(drawn_steps(picture)) == [
            (step.line, {step.first, step.second}, plain(wording.notation.lit(abs(step.pivot))))
            for step in wording.refutation.steps()
        ]
        for area, (_, _, line, _) in picture.targets:
            label = plain(crop(picture.rows[area.y], area.x, area.width))
            assert label == plain(f"{wording.name(line)}: {wording.clause(line)}")
            assert wording.name(line) in wording.sentence(line)
        count += 1
    assert count > 15


@pytest.mark.parametrize("formula", [pigeonhole(3), random_equalities(4)])
def test_the_list_has_each_step_under_its_parents_however_it_is_folded(formula):
    wording = wording_of(formula)
    refutation, listing = wording.refutation, ProofListing(wording, rows=0)
    dice = Random(0)
    for step in dice.sample(list(refutation.steps()), len(refutation.step_lines)):
        listing.toggle(dice.randrange(len(refutation.lemma_lines) + 1))
        number = listing.reveal(step.line)
        rows = [listing.row(number + offset).line for offset in (-2, -1, 0)]
        assert rows == [step.first, step.second, step.line]
        body = plain(listing.write(number).body)
        assert body.startswith(plain(wording.notation.disjunction(step.lits)) or "□")
    for line in [*refutation.core, *refutation.axiom_lines]:
        assert listing.row(listing.reveal(line)).line == line
    assert listing.row(len(listing) - 1).line == refutation.last_line


def test_a_step_is_not_named_like_a_variable():
    wording = wording_of(Formula([[1], [-1]], names={1: "R1"}))
    assert wording.name(wording.refutation.last_line) == "RR1"


def test_an_empty_clause_is_its_own_proof():
    wording = wording_of(Formula([[1], []]))
    assert plain(wording.overview()).startswith("C1 of the formula is empty.")
    assert [plain(row).strip() for row in ProofTree(wording).picture(None, 20, 1).rows] == [
        "C1: □ (empty)"
    ]
    assert len(ProofListing(wording, rows=9)) == 2
