"""What a new user must be able to read from the screen alone, in a small window."""

import re

import pytest

from sattui.explain.markup import plain
from sattui.tui.rendering.display_settings import DisplaySettings
from tests.tui.driving import stepping


def textbook(formula="exercise.cnf", **options):
    return stepping(formula, notation="textbook", **options)


@pytest.mark.parametrize("algorithm", ["cdcl", "dpll"])
@pytest.mark.parametrize(
    "formula, size, last_row",
    [("colouring.cnf", (80, 24), "E ● × ×"), ("queens.cnf", (60, 18), "4 × × ● ×")],
)
async def test_a_model_gets_the_rows_that_its_board_needs(formula, size, last_row, algorithm):
    async with textbook(formula, size=size, algorithm=algorithm) as user:
        await user.press("e")
        assert last_row in user.text
        assert all(f"╭ {title}" in user.text for title in ("Trail", "Clauses", "Events"))


async def test_the_borders_say_how_to_read_the_trail_and_the_board():
    async with textbook("queens.cnf") as user:
        await user.press("c")
        assert "under each literal: why it is true" in user.text and "y why" in user.rows[-1]
        assert "Board · [C2] is false" in user.text and "top row" not in user.text
        assert "press z to see folded literals" in user.text
        assert user.pane("#trail")[1].startswith("a1 +9") and "more" not in user.pane("#trail")[2]
        await user.press("z")
        assert user.pane("#trail")[1].startswith("a1 ¬b1 ¬c1 ¬d1 ¬a2 ¬b2 ¬a3 ¬c3 ¬a4 ¬d4")
        await user.press("z")
        assert user.pane("#trail")[1].startswith("a1 +9")
        await user.press("escape c")
        assert "top row: an earlier trail" in user.text


async def test_a_second_false_clause_is_named():
    async with textbook() as user:
        await user.press("c")
        assert "C10 is false too, but C12 was found first." in user.text
        await user.press("a f enter")
        assert "C12 is false too" in user.text and "found first" not in user.text


async def test_why_tells_of_a_value_on_an_earlier_trail():
    async with textbook() as user:
        await user.press("e y")
        await user.answer("x9")
        assert "x9 is false now. It was true on an earlier trail" in user.text
        await user.press("e")
        assert "at event 7, on an earlier trail. x9 was forced at level 2 by C11" in user.text
        await user.press("q q r c c y")
        await user.answer("x4")
        assert "at event 4, on an earlier trail. x4 is a decision" in user.text


async def test_a_run_that_is_over_promises_no_conflict():
    async with textbook("propagation.cnf") as user:
        await user.press("c a")
        assert "This run had no conflict to analyse." in user.text


async def test_the_analysis_of_backjumping_is_whole_and_explains_only_what_it_draws():
    async with textbook("backjump.cnf", algorithm="backjumping") as user:
        await user.press("c a")
        top, *_, legend = map(plain, user.app.screen.graph.rows)
        assert "more" not in top and "●[x1@1]" in user.text
        assert "● may be to blame" in legend and "━" not in legend


async def test_no_two_signs_of_the_tree_look_alike_in_ascii():
    async with stepping("thrashing.cnf", display=DisplaySettings(glyphs="ascii")) as user:
        await user.press("e t")
        assert "-? never visited" in user.text and "^ jump back" in user.text
        assert re.search(r"x C3 -+'", user.text) and re.search(r"true \.-+\+", user.text)


async def test_a_narrow_window_drops_words_and_does_not_squeeze_them():
    async with textbook("thrashing.cnf", size=(60, 18), algorithm="dpll") as user:
        await user.press("c c c")
        assert "level 5 · 6 decisions · 2 conflicts" in user.rows[0] and "#" not in user.rows[0]
        assert user.rows[-1].rstrip() == " ←→ step  a analysis  y why  c conflict  ? help  q quit"


async def test_a_model_that_contradicts_a_what_if_says_so():
    async with stepping(notation="textbook") as user:
        await user.press("i - x 6 enter e")
        assert "x6 true" in user.text and "Your decision ¬x6 was undone" in user.text
        await user.press("r i x 1 enter e")
        assert "x1 true" in user.text and "undone" not in user.text


async def test_the_first_screen_explains_helper_variables():
    async with stepping("knights.for", notation="textbook") as user:
        assert "Helper variables such as t1" in user.text and "K way to CNF" in user.rows[-1]
