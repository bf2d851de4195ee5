"""These tests cover the edges of a run, where the usual wording would be untrue."""

import pytest

from sattui import Options, parse_formula
from sattui.timeline import clause_usage
from sattui.tui.screens import clause_origin
from tests.tui.driving import stepping


async def test_a_decision_that_gave_a_model_is_not_said_to_have_failed():
    async with stepping([[1, 2]], algorithm="dpll") as user:
        await user.press("e n left left")
        assert "the latest decision, 2, has no model left" not in user.text
        await user.press("right")
        assert "the latest decision, 2, has no model left" in user.text
        await user.press("y enter")
        assert "flipped decision: 2 has no model left to find" in user.text


async def test_the_count_of_models_says_what_it_leaves_out():
    async with stepping(parse_formula("p cnf 3 1\n1 0")) as user:
        await user.press("e n")
        assert "1 in all, leaving out the variables that are in no clause" in user.text
        await user.press("n")
        assert "no model is left to find" in user.text


async def test_a_theory_clause_has_a_status_only_at_its_own_conflict():
    async with stepping("diamonds.for", size=(100, 60), algorithm="dpll") as user:
        await user.press("j")
        await user.answer("26")
        *earlier, latest = [row for row in user.pane("#clauses") if "theory" in row]
        assert "✗" in latest and earlier
        assert all(" – " in row and row.endswith("not kept") for row in earlier)


async def test_the_uses_of_a_clause_are_counted_a_slice_at_a_time(monkeypatch):
    monkeypatch.setattr(clause_usage, "EVENTS_AT_ONCE", 1)
    monkeypatch.setattr(clause_origin, "SLICE", 0)
    async with stepping(algorithm="dpll") as user:
        await user.press("e y")
        await user.answer("clause 11")
        await user.until(lambda: "So far" in user.text)
        assert "propagated 3 times and been the false clause 0 times" in user.text


async def test_manual_mode_asks_when_stepping_watch_by_watch():
    async with stepping() as user:
        await user.press("d m u" + " w" * 5)
        while user.app.screen is user.app.main:
            assert user.timeline.position == 3
            await user.press("w")
        await user.answer("-4")
        assert user.pane("#trail") == ["1ᴰ -2⁰ -3¹ -4ᴰ"]


async def test_compare_fits_the_smallest_window():
    async with stepping(size=(60, 18)) as user:
        await user.press("v")
        rows = [" ".join(row.strip("│›▶ ").split()) for row in user.rows]
        assert "dec. prop. confl. jumps" in rows and "CDCL SAT 3 15 1 1" in rows
        assert sum(" SAT " in row for row in rows) == 4


async def test_a_preset_keeps_the_options_that_were_chosen():
    async with stepping(learn="2uip", first_clause_number=1, heuristic="order") as user:
        await user.press("s down right enter")
        expected = Options(preset="minisat", learn="2uip", first_clause_number=1)
        assert user.timeline.options == expected


@pytest.mark.parametrize("key", "sv")
async def test_the_same_rules_keep_the_branches_and_new_ones_warn(key):
    async with stepping() as user:
        await user.press(f"d i - 1 enter {key}")
        assert "New rules drop the 2 branches" in user.text
        await user.press("enter")
        assert (len(user.timeline.branches), user.timeline.position) == (2, 0)


async def test_choosing_what_the_solver_chose_goes_back_to_its_branch():
    async with stepping() as user:
        await user.press("d i - 1 enter d r i 1 enter")
        assert (len(user.timeline.branches), user.timeline.branch_number) == (2, 0)


async def test_at_unsat_the_false_clause_is_in_view_and_a_learned_one_leads_to_its_conflict():
    async with stepping("pigeonhole.cnf") as user:
        await user.press("e")
        assert any(row.startswith("▶") and "✗" in row for row in user.pane("#clauses"))
        await user.press("j")
        await user.answer("clause 22")
        await user.press("a")
        assert "Conflict analysis: conflict 1 " in user.text


@pytest.mark.parametrize(
    ("options", "keys", "words"),
    [
        ({"algorithm": "dpll"}, "c c g", "-4@1 flipped"),
        ({"decide": [4]}, "2", "but --decide comes first: 4"),
        ({"algorithm": "backjumping"}, "c c", "flip the latest to -4 at level 1."),
    ],
)
async def test_the_screen_says(options, keys, words):
    async with stepping(**options) as user:
        await user.press(keys)
        assert words in user.text


async def test_dlis_says_when_no_clause_is_left_to_count():
    async with stepping([[1, 2]], heuristic="dlis") as user:
        await user.press("d d")
        assert "the formula is already satisfied" in user.text
