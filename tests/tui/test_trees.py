"""The search tree on the screen, and two trees side by side."""

import gc
import weakref

from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.screens import comparison
from tests.explain.pictures.test_tree_picture import pigeons
from tests.tui.driving import stepping


def thrashing(**how):
    return stepping("thrashing.cnf", notation="textbook", **how)


def side(user, name):
    return " ".join(user.pane(f"#{name}-tree"))


async def test_the_tree_marks_the_current_node_and_goes_back_and_forward_to_others():
    async with stepping(notation="textbook") as user:
        await user.press("e C C t")
        assert "✗ C12 ◀ now" in user.text and "(✓ SAT)" in user.text
        await user.press("up up enter")
        assert user.timeline.position == 4 and "● now" in user.text
        await user.press("end enter")
        assert user.timeline.at_end and "✓ SAT ◀ now" in user.text


async def test_the_stepper_draws_the_tree_under_dpll_as_the_run_steps():
    async with thrashing(algorithm="dpll") as user:
        assert user.pane("#picture")[0].startswith("No decision yet.")
        await user.press("c c c")
        assert user.pane("#picture")[-1] == "✗ C3 ✗ C1 ◀ now"
        await user.press("left left")
        assert user.pane("#picture")[-1] == "✗ C3 ● now"


async def test_two_trees_tell_how_dpll_and_cdcl_differ():
    async with thrashing() as user:
        await user.press("v")
        assert "t sets the trees of DPLL and CDCL side by side" in user.text
        assert "t two trees" in user.rows[-1]
        await user.press("t")
        assert user.rows[0].strip() == "DPLL meets 30 conflicts, and CDCL meets 2."
        assert "learns nothing" in side(user, "left") and "[16 ✗]" in side(user, "left")
        for part in ("learn C6", "¬x6 ∨ ¬x1", "learn C7"):
            assert part in side(user, "right")
        assert side(user, "right").count("┄?") == 5 and "┄? never visited" in user.text

        await user.press("c c c")
        assert "3 conflicts" in side(user, "left") and "◀ now" in side(user, "left")
        assert "2 conflicts: SAT" in side(user, "right")
        await user.press("q q")
        assert user.app.screen is user.app.main


async def test_the_user_chooses_both_trees_and_opens_one():
    async with thrashing() as user:
        await user.press("v home t")
        assert "Backtracking meets 62 conflicts, and CDCL" in user.rows[0]
        await user.press("right down")  # It passes over the algorithm that is on the left.
        assert "and DPLL meets 30" in user.rows[0] and "▶ DPLL" in user.rows[1]
        await user.press("enter")
        assert user.app.screen is user.app.main and user.timeline.options.algorithm == "dpll"


async def test_two_branches_have_their_trees_too_in_the_poorest_terminal():
    poor = DisplaySettings(glyphs="ascii", colours=0, notation_style="textbook")
    async with stepping("thrashing.cnf", size=(60, 18), display=poor) as user:
        await user.press("d i - 1 enter B t")
        assert "Branch 1 meets 2 conflicts, and Branch 2 meets 0." in user.rows[0]
        assert user.text.isascii() and "?" not in user.text and user.text.count("+ SAT") == 2


async def test_closing_the_comparison_frees_its_runs(monkeypatch):
    monkeypatch.setattr(comparison, "SECONDS_BEFORE_OPENING", 0)  # All runs in the background.
    monkeypatch.setattr(comparison, "MOST_EVENTS", 500)
    async with stepping(pigeons(7)) as user:
        await user.press("v")
        event_logs = [weakref.ref(run.event_log) for run in user.app.screen._runs]
        await user.until(lambda: all(event_log().length == 500 for event_log in event_logs))
        await user.press("t")
        assert user.rows[0].strip().startswith("So far, DPLL meets")
        await user.press("q q")
        gc.collect()
        assert [event_log() for event_log in event_logs] == [None] * 4


async def test_why_on_a_jump_explains_its_learned_clause():
    async with stepping(notation="textbook") as user:
        await user.press("c right right t up y")
        assert user.app.screen is not user.app.main and "C13" in user.text
