import random
import weakref

import pytest
from textual.events import MouseScrollDown

from sattui import Formula
from sattui.explain.markup import plain
from sattui.formula.generators.families import pigeonhole
from sattui.solver.option_table import TABLE
from sattui.support.garbage_collection import hidden_from_collector
from sattui.tui.rendering.wrapping import wrap
from tests.tui.driving import stepping

FIRST_LINE = "1ᴰ -2⁰ -3¹ 4ᴰ -5³ -6⁴ 9¹¹ -7⁷ -8⁸ FAIL 12"


async def test_the_screen_after_c_is_the_one_in_the_design():
    async with stepping() as user:
        await user.press("c")
        assert user.rows[0].startswith(" exercise.cnf · CDCL · 13 clauses")
        assert user.rows[0].rstrip().endswith("event 10 · level 2 · 2 decisions · 1 conflict")
        assert user.pane("#trail") == [FIRST_LINE]
        assert user.pane("#events") == [
            "D: 1 (DL = 1)", "UP: -2 -3", "D: 4 (DL = 2)", "UP: -5 -6 9 -7 -8", "FAIL: 12",
        ]  # fmt: skip
        assert user.pane("#clauses") == [
            "0 ✓ -1 -2 5 ✓ -5 -6 10 ✗ 2 5 8",
            "1 ✓ -1 -3 6 ✓ -7 -8 11 ✓ 3 6 9",
            "2 ✓ -2 -3 7 ✓ -7 -9 ▶ 12 ✗ 8 -9",
            "3 ✓ -4 -5 8 ✓ -8 -9",
            "4 ✓ -4 -6 9 ✓ 1 4 7",
        ]
        assert "clause 12 needs 8 or -9, but clause 8 forced -8 and clause 11 forced 9" in user.text
        assert user.rows[-1].strip() == (
            "←→ step  a analysis  y why  c conflict  e end  d decision  ? help  q quit"
        )


@pytest.mark.parametrize(
    "keys, positions",
    [
        ("d d d d d d", [1, 4, 10, 13, 14, 22]),
        ("u u u u u u", [3, 9, 10, 13, 21, 22]),
        ("c c c c", [10, 13, 22, 22]),
        ("right space left left left", [1, 2, 1, 0, 0]),
        ("e D D D D D D", [22, 14, 13, 10, 4, 1, 0]),
        ("e U U U U U U", [22, 21, 13, 10, 9, 3, 0]),
        ("e C C C", [22, 13, 10, 0]),
        ("c r", [10, 0]),
    ],
)
async def test_each_key_stops_where_it_should(keys, positions):
    async with stepping() as user:
        for name, position in zip(keys.split(), positions, strict=True):
            await user.press(name)
            assert user.timeline.position == position
            assert f"event {position}" in user.rows[0] or f"#{position} " in user.rows[0]


async def test_the_end_gives_verdict_and_totals_with_no_dialog():
    async with stepping() as user:
        await user.press("e")
        assert user.app.screen is user.app.main
        assert "SAT: the trail is a model" in user.text
        assert "3 decisions, 15 propagations and 1 conflict" in user.text
        assert " ".join(user.pane("#trail")) == (
            f"{FIRST_LINE}, LEARNED 13: -9 -9¹³ 1ᴰ -2⁰ -3¹ 6¹¹ -4⁴ -5⁵ 8¹⁰ -7⁶ SAT"
        )


async def test_colours_and_watches_are_those_of_the_moment_also_going_back():
    async with stepping([[-1, 2, 3], [1, 4]]) as user:
        for keys, watches, false, true in [
            ("", [["-1", "2"], ["1", "4"]], [], []),
            ("d", [["-1", "2"], ["1", "4"]], [["-1"]], [["1"]]),
            ("d", [["2", "3"], ["1", "4"]], [["-1"]], [["2"], ["1"]]),
            ("left", [["-1", "2"], ["1", "4"]], [["-1"]], [["1"]]),
        ]:
            await user.press(keys)
            assert user.words_in("#clauses", "watch") == watches
            assert user.words_in("#clauses", "false") == false
            assert user.words_in("#clauses", "true") == true


async def test_going_back_shows_the_panes_as_they_were():
    async with stepping("pigeonhole.cnf", size=(160, 60), algorithm="dpll") as user:
        seen = {}
        for name in random.Random(1).choices(["c", "d", "u", "right", "left", "C", "D"], k=30):
            await user.press(name)
            panes = [user.app.main.query_one(pane).rows for pane in ("#trail", "#clauses")]
            assert seen.setdefault(user.timeline.position, panes) == panes
        assert len(seen) < 30


async def test_a_pane_follows_the_run_until_it_is_scrolled_away():
    async with stepping("random.cnf") as user:
        await user.press("c c c c c shift+tab home")
        assert user.pane("#events")[0] == "D: 1 (DL = 1)"
        await user.press("c c")
        assert user.pane("#events")[0] == "D: 1 (DL = 1)"
        assert "Esc follows the run" in user.text
        await user.press("escape")
        assert user.pane("#events")[-1].startswith("FAIL")


async def test_the_mouse_scrolls_and_chooses():
    async with stepping("random.cnf") as user:
        clauses = user.app.main.clauses
        clauses.post_message(MouseScrollDown(clauses, 3, 3, 0, 1, 0, False, False, False))
        await user.until(lambda: user.pane("#clauses")[0].startswith("3 "))
        await user.pilot.click("#clauses", offset=(clauses.size.width - 1, clauses.size.height - 2))
        assert user.pane("#clauses")[-1].startswith("90 ")
        await user.press("d d d")
        await user.pilot.double_click("#events", offset=(3, 1))
        await user.until(lambda: user.timeline.position == 1)


async def test_long_trails_and_clauses_lose_nothing():
    clause = list(range(1, 1201))
    async with stepping([clause], size=(60, 18)) as user:
        await user.press("e")
        await user.until(lambda: user.timeline.at_end and not user.app.main.running.display)
        for pane, ending in (("#trail", "ᴰ"), ("#clauses", "")):
            view = user.app.main.query_one(pane).fresh_view()
            rows = [plain(row.text).strip() for row in view.rows(0)]
            words = " ".join(rows).removeprefix("0 ✓").split()
            assert words[:1200] == [f"{lit}{ending}" for lit in clause]
            assert max(map(len, rows)) <= view.cells + 2


async def test_e_on_a_hard_formula_counts_answers_keys_and_pauses():
    async with stepping(pigeonhole(12, 11)) as user:
        await user.press("e")
        await user.until(lambda: "Searching" in user.text)
        counters = user.pane("#running")[0]
        await user.until(lambda: user.pane("#running")[0] != counters)
        await user.press("?")
        assert "The main keys" in user.text and user.app.busy
        await user.press("q d")
        await user.until(lambda: "Clauses" in user.text)
        position = user.timeline.position
        assert not user.app.busy
        await user.press("left")
        assert user.timeline.position == position - 1


@pytest.mark.parametrize(
    "formula, sentence",
    [
        ([], "SAT: the trail is a model"),
        ([[1], []], "clause 1 is empty, so no literal can make it true"),
        ([[2_000_000_000], [-2_000_000_000]], "clause 0 forced 2000000000"),
    ],
)
async def test_odd_formulas_are_explained(formula, sentence):
    async with stepping(Formula(formula)) as user:
        await user.press("c")
        assert sentence in user.text
        await user.press("a q" if formula else "")
        await user.press("e g q t q 1 2 3 4 5 F r")
        assert user.timeline.position == 0


async def test_settings_change_the_algorithm_and_restart():
    async with stepping(preset="minisat") as user:
        await user.press("c 3 s right enter")
        assert "decisions 0" in user.pane(".side")
        assert "DPLL" in user.rows[0] and user.timeline.position == 0
        await user.press("s left q")
        assert user.timeline.options.algorithm == "dpll"


def down_to(option):
    return " down" * list(TABLE).index(option)


async def test_settings_take_numbers_and_refuse_what_has_no_meaning():
    async with stepping() as user:
        await user.press("s" + down_to("restart_first") + " right")
        await user.answer("0")
        assert "--restart-first is a whole number from 1" in user.text
        await user.press("backspace")
        await user.answer("3")
        await user.press("enter")
        assert user.timeline.options.restart_first == 3
        await user.press("s right" + down_to("learn") + " right")
        assert "needs CDCL: it works on learned clauses" in user.text


async def test_open_fails_in_the_app_and_the_run_stays(tmp_path):
    (tmp_path / "bad.cnf").write_text("p cnf 2 1\n1 two 0\n")
    (tmp_path / "good.cnf").write_text("p cnf 2 1\n1 2 0\n")
    async with stepping(algorithm="dpll") as user:
        await user.press("c o")
        user.app.screen.paste(str(tmp_path / "bad.cnf"))
        await user.press("enter")
        await user.until(lambda: "error:" in user.text)
        assert "line 2" in user.text
        await user.press("escape")
        assert user.timeline.position == 10
        await user.press("o")
        user.app.screen.paste(str(tmp_path / "good.cnf"))
        await user.press("enter")
        await user.until(lambda: "good.cnf · DPLL · 1 clause" in user.rows[0])


async def test_with_no_file_the_picker_offers_examples_and_takes_a_formula():
    async with stepping(None) as user:
        assert "exercise.cnf A class exercise" in user.text
        await user.press("down down enter")
        await user.until(lambda: "propagation.cnf" in user.rows[0])
        await user.press("o")
        await user.answer("(p -> q) & & p")
        await user.until(lambda: "error:" in user.text)
        await user.press("ctrl+u")
        await user.answer("(p -> q) & p & !q")
        await user.until(lambda: "3 clauses" in user.rows[0])
        await user.press("e")
        assert "UNSAT" in user.text


async def test_help_has_the_legend():
    async with stepping(size=(100, 130)) as user:
        await user.press("? l")
        for words in ["4ᴰ", "-4ᴮᴷ", "2ᵁᴾ", "7ᴾ", *"✓✗!★■"]:
            assert words in user.text
        await user.press("q")
        assert user.app.screen is user.app.main


async def test_the_palette_runs_a_command():
    async with stepping() as user:
        await user.press("ctrl+p")
        await user.answer("next conflict")
        assert user.timeline.position == 10
        await user.press(":")
        await user.answer("analysis")
        assert "Conflict analysis" in user.text


async def test_a_replaced_run_is_freed_though_it_was_hidden_from_the_collector():
    async with stepping() as user:
        with hidden_from_collector():
            first = weakref.ref(user.timeline)
        await user.press("s right enter")
        await user.press("s right enter")
        assert user.timeline.options.algorithm == "backtracking" and first() is None


async def test_a_trail_never_wraps_between_fail_and_its_clause():
    async with stepping() as user:
        await user.press("c c")
        rows = wrap(user.app.main.trail.contents()[0], cells=39)  # "FAIL" alone would still fit.
        assert plain(rows[1].text).split() == ["FAIL", "12,", "LEARNED", "13:", "-9"]
        assert all("\xa0" not in row for row in user.rows)


async def test_q_quits():
    async with stepping() as user:
        await user.press("q")
        assert user.app.return_code == 0
