"""However a picture is panned, a part of a label never looks like a whole one."""

import re
from random import Random

import pytest

from sattui import Formula, read_formula
from sattui.explain.markup import plain, width
from sattui.explain.pictures.cropping import visible_part
from tests.tui.driving import EXAMPLES, stepping

WORD = re.compile("[^ ─-╿▶…]+")
LABEL = re.compile("[^ ─-╿▶]+(?: [^ ─-╿▶]+)*")


@pytest.mark.parametrize(
    "row, start, stop, shown",
    [
        ("─C12─▶ ¬p4h2@2 ─┬─", 8, 18, "…      ─┬─"),
        ("x9@2 ─C16─▶ x3", 0, 8, "x9@2 ─…"),
        ("C13: x1 ∨ ¬x2 ∨ x3", 0, 13, "C13: x1 ∨ …"),
        ("C13: x1 ∨ ¬x2 ∨ x3", 5, 18, "…  ∨ ¬x2 ∨ x3"),
        ("x1 ──C2──▶ x2", 3, 9, "──C2──"),
        ("日本語 ──", 1, 9, "…     ──"),
        ("a_long_name", 2, 6, "…   "),
    ],
)
def test_a_label_that_is_cut_gives_way_to_dots(row, start, stop, shown):
    assert plain(visible_part(row, range(start, stop), [])) == shown


def test_a_name_that_looks_like_lines_is_one_label():
    assert plain(visible_part("a──b ──", range(3, 7), [range(4)])) == "… ──"


def check_row(whole, shown):
    """Every word is one of the picture's. A label without dots is one of its labels."""
    assert set(WORD.findall(shown)) <= set(WORD.findall(whole)), (whole, shown)
    labels = LABEL.findall(re.sub(" *… *", "…", shown))
    assert {label for label in labels if "…" not in label} <= set(LABEL.findall(whole)), shown


def with_wide_names():
    clauses = read_formula(EXAMPLES / "random.cnf").clauses
    return Formula(clauses, names={v: f"変数{'名' * (v % 3)}_{v}" for v in range(1, 21)})


@pytest.mark.parametrize(
    "formula, keys, pane",
    [
        ("random.cnf", "c a z", "#graph"),
        (with_wide_names(), "c a z", "#graph"),
        ("random.cnf", "c y enter z", "#graph"),
        ("thrashing.cnf", "e t", "#picture"),
        ("colouring.cnf", "e A", "#picture"),
        ("unsat.cnf", "e P", "TreePane"),
    ],
)
async def test_no_pan_and_no_size_shows_a_false_label(formula, keys, pane):
    async with stepping(formula, size=(60, 18), notation="textbook") as user:
        for name in keys.split():
            await user.press(name)
            await user.until(lambda: not user.app.busy)
        picture = user.app.screen.query_one(pane).picture
    random = Random(1)
    for row in picture.rows:
        for _ in range(60):
            start, cells = random.randrange(width(row) + 1), random.randint(1, 60)
            shown = plain(visible_part(row, range(start, start + cells), []))
            assert width(shown) <= cells
            check_row(plain(row), shown)


async def test_a_panned_view_says_what_is_hidden_and_explains_only_what_is_not():
    async with stepping("random.cnf", size=(60, 18), notation="textbook") as user:
        await user.press("c a z")
        view = user.app.screen.graph
        for hint in ("more ◀▶  press , or . to see it", "more ▶  press . to see it"):
            top, *inside, bottom = map(plain, view.rows)
            assert hint in top
            assert ("UIP" in bottom) == ("★" in "".join(inside))
            for whole, shown in zip(view.picture.rows, inside, strict=False):
                check_row(plain(whole), shown[2:-2])
            await user.press("comma")
