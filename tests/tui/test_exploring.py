import json

import pytest

from sattui import parse_formula
from sattui.timeline.run_file import load_run
from tests.tui.driving import stepping


async def test_a_past_conflict_opens_from_the_event_list():
    async with stepping() as user:
        await user.press("e shift+tab home down down down down enter")
        assert "Conflict analysis: conflict 1" in user.text
        await user.press("q")
        assert user.timeline.at_end


@pytest.mark.parametrize(
    "place, position", [("7", 7), ("conflict 1", 10), ("d3", 14), ("event 0", 0), ("99", 22)]
)
async def test_jump(place, position):
    async with stepping() as user:
        await user.press("d j")
        await user.answer(place)
        assert user.timeline.position == position


async def test_jump_to_a_clause_or_to_nowhere():
    async with stepping("random.cnf") as user:
        await user.press("j")
        await user.answer("clause 91")
        assert "there is no clause 91" in user.text
        await user.press("backspace backspace")
        await user.answer("70")
        assert user.app.main.selection().clause == 70
        assert any(row.startswith("70 ") for row in user.pane("#clauses"))


async def test_choosing_a_literal_or_a_row_goes_there():
    async with stepping() as user:
        await user.press("e tab , , enter")
        assert user.timeline.moment.event.lit == 8
        await user.press("shift+tab home down enter")
        assert user.pane("#events") == ["D: 1 (DL = 1)", "UP: -2 -3"]


async def test_what_if_branches_and_the_old_branch_stays():
    async with stepping() as user:
        await user.press("d d i")
        for typed, message in (("2", "2 already has a value"), ("77", "no clause has a variable")):
            await user.answer(typed)
            assert message in user.text and len(user.timeline.branches) == 1
            await user.press("ctrl+u")
        await user.answer("6")
        assert user.pane("#trail") == ["1ᴰ -2⁰ -3¹ 6ᴰ"]
        await user.press("B")
        assert "1 SAT 3 15 1 1 the solver's own" in user.text
        assert "decide 6 at #4" in user.text
        await user.press("up enter")
        assert user.pane("#trail") == ["1ᴰ -2⁰ -3¹ 4ᴰ"]


async def test_a_decision_can_be_picked_or_named():
    async with stepping("queens.cnf") as user:
        await user.press("i down enter")
        assert user.pane("#trail") == ["-a1ᴰ"]
        await user.press("i")
        await user.answer("c2")
        assert user.pane("#trail") == ["c2ᴰ"]
        await user.press("N")
        assert user.pane("#trail") == ["7ᴰ"]


async def test_manual_mode_asks_at_every_decision():
    async with stepping() as user:
        await user.press("m e")
        await user.answer("-1")
        await user.press("e")
        assert "Decision 2" in user.text
        await user.answer("-2")
        assert user.pane("#trail") == ["-1ᴰ -2ᴰ"] and len(user.timeline.branches) == 2


@pytest.mark.parametrize(
    "typed, position",
    [("9", 7), ("-9", 13), ("literal 6", 17), ("clause 11", 6), ("conflict 1", 10)],
)
async def test_e_stops_at_a_breakpoint(typed, position):
    async with stepping() as user:
        await user.press("b")
        await user.answer(typed)
        assert "■" in "".join(user.rows[1:-4])
        await user.press("e")
        assert user.timeline.position == position and "Breakpoint:" in user.text
        await user.press("b enter e")
        assert user.timeline.at_end


async def test_autoplay_changes_pace_pauses_and_heeds_breakpoints():
    async with stepping() as user:
        await user.press("p")
        assert "playing 2/s" in user.rows[0]
        await user.press("p b")
        await user.answer("conflict 1")
        await user.press("+ + + p")
        await user.until(lambda: "Breakpoint" in user.text)
        assert user.timeline.position == 10 and not user.app.main.playback.playing


@pytest.mark.parametrize(
    "keys, typed, rows",
    [
        ("d", "unit", ["0 ! -1 -2", "1 ! -1 -3"]),
        ("c c", "learned", ["▶ 13 ✓ -9 learned"]),
        ("", "1", ["0 · -1 -2", "1 · -1 -3", "9 · 1 4 7"]),
        (
            "u u left left",
            "open",
            ["6 · -7 -8", "7 ! -7 -9", "8 ! -8 -9", "10 ! 2 5 8", "12 ! 8 -9"],
        ),
        ("u u F", "all", ["10 ✗ (empty)", "12 ✗ (empty)"]),
    ],
)
async def test_filters(keys, typed, rows):
    async with stepping() as user:
        await user.press(f"{keys} f")
        await user.answer(typed)
        assert user.pane("#clauses") == rows


async def test_more_models_with_blocking_clauses_apart():
    async with stepping("queens.cnf", size=(120, 40)) as user:
        await user.press("n")
        assert "not at a model" in user.text
        await user.press("e n")
        assert "the trail is model 2" in user.text and "BLOCKING 82:" in user.text
        await user.press("n")
        assert "that makes 2 in all." in user.text
        await user.press("j")
        await user.answer("clause 82")
        assert "blocking" in " ".join(user.pane("#clauses"))


async def test_scores_statistics_forgetting_and_the_core():
    options = {"preset": "minisat", "restart_first": 3, "forget_first": 5}
    async with stepping("random.cnf", size=(120, 40), **options) as user:
        await user.press("2 c c")
        assert any("▲ 1 ■■■" in row for row in user.pane(".side"))
        await user.press("j")
        await user.answer("decision 8")
        assert "highest activity" in user.text
        await user.press("e 3")
        await user.until(lambda: "clauses: press A for the list" in user.text)
        assert f"restarts {user.timeline.event_log.stats.restarts}" in user.pane(".side")
        assert "learned-clause length over time" in user.text
        await user.press("tab tab home")
        assert user.words_in("#clauses", "core") and user.words_in("#clauses", "forgotten")


async def test_equality_and_helper_panes():
    async with stepping(parse_formula("a = b & b = c & (a != c | p & q)"), phase="false") as user:
        await user.press("c 4")
        assert "a = b = c, yet a != c" in user.pane(".side")
        assert "{a, b, c}" in user.pane(".side")
        await user.press("r")
        assert "{a} {b} {c}" in user.pane(".side")
        await user.press("5")
        assert user.pane(".side")[0] == "t1 stands for p ∧ q"


async def test_compare_runs_each_algorithm_and_opens_one():
    async with stepping() as user:
        await user.press("v")
        await user.until(lambda: "running" not in user.text)
        assert "Backtracking SAT 23 0 20 0" in user.text and "CDCL SAT 3 15 1 1" in user.text
        await user.press("home enter")
        assert "Backtracking" in user.rows[0]


async def test_warnings_show_and_block_nothing():
    async with stepping(parse_formula("p cnf 2 5\n1 2 0\n", source="short.cnf")) as user:
        assert "warning: short.cnf, line 1" in user.text
        await user.press("d")
        assert user.timeline.position == 1 and "warning" not in user.text
        await user.press("!")
        assert "warning: short.cnf, line 1" in user.text


async def test_save_asks_before_replacing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved = tmp_path / "exercise-run.json"
    async with stepping() as user:
        await user.press("c S enter")
        await user.press("c S enter")
        assert "already there" in user.text
        assert load_run(saved.read_text(), "saved").position == 10
        await user.press("enter")
        assert load_run(saved.read_text(), "saved").position == 13
        assert json.loads(saved.read_text())["format"] == 1


@pytest.mark.parametrize(
    "format, name, words",
    [("latex", "tex", "tikzpicture"), ("markdown", "md", "mermaid"), ("dot", "dot", "digraph"),
     ("svg", "svg", "FAIL")],
)  # fmt: skip
async def test_export(tmp_path, monkeypatch, format, name, words):
    monkeypatch.chdir(tmp_path)
    async with stepping() as user:
        await user.press("c x")
        await user.answer(format)
        await user.press("enter")
        text = (tmp_path / f"exercise.{name}").read_text()
        assert words in text and "Export" not in text


async def test_a_disk_that_refuses_gets_one_warning(own_home):
    (own_home / "state").write_text("a file where the folder should be")
    async with stepping(remember=True) as user:
        await user.press("d")
        await user.until(lambda: "not saved for --resume" in user.text)
        await user.press("d")
        user.app.save()
        await user.press("")
        assert "warning" not in user.text and user.timeline.position == 4
