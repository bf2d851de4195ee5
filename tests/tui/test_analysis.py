"""The screen of a conflict's analysis."""

import pytest

from sattui.explain.markup import plain
from sattui.tui.rendering.display_settings import DisplaySettings
from tests.explain.pictures.following import Reader
from tests.tui.driving import stepping


def cut_of(user):
    """Return the literals whose lines cross the cut that is on the screen."""
    picture = user.app.screen.graph.picture
    assert all(plain(row) in "\n".join(user.rows) for row in picture.rows)
    areas = {target.selection.lit: target.area for target in picture.targets}
    return {source for source, _ in Reader(picture.rows, areas).cut_edges}


def chosen_step(user):
    (row,) = (row for row in user.pane("#chain") if "▶" in row)
    return row


async def test_it_opens_on_the_result_and_the_arrows_move_the_cut():
    async with stepping("first-conflict.cnf", notation="textbook") as user:
        await user.press("a")
        assert "no conflict to analyse" in user.text
        await user.press("c a")
        assert "Conflict analysis: conflict 1 · C5 is false at level 2" in user.text
        assert "Learn C6 = ¬x4 ∨ ¬x2." in user.text
        assert "passes through x4: it is the first unique implication point (UIP)" in user.text
        assert "Jump back to level 1, the level of x2. There C6 forces ¬x4." in user.text
        assert chosen_step(user) == "▶ = ¬x4 ∨ ¬x2 1 literal of level 2: stop"
        assert "reason of x5 C2 ¬x4 ∨ x5 resolve on x5" in user.pane("#chain")
        assert "@" not in "".join(user.pane("#chain"))
        assert user.words_in("#chain", "heading")[-1][0] == "¬x4"
        assert "step 4 of 4: ← goes back, → replays" in user.text and "Enter" not in user.rows[-1]
        await user.press("right")
        assert "step 1 of 4" in user.text
        await user.press("end")
        assert cut_of(user) == {4, 2}
        for key, cut in (("left", {5, 4, 2}), ("up", {6, 5}), ("left", {7, 5}), ("left", {7, 5})):
            await user.press(key)
            assert cut_of(user) == cut
            assert chosen_step(user).endswith("2 literals of level 2: go on")
        await user.press("right")
        assert "step 2 of 4" in user.text
        await user.press("q")
        assert user.app.screen is user.app.main


async def test_dimacs_keeps_the_sign_between_resolved_clauses():
    async with stepping("first-conflict.cnf") as user:
        await user.press("c a")
        assert user.pane("#chain") == [
            "5: -7@2 -5@2 # 4: -5@2 -6@2 7@2 2 literals of level 2: go on",
            "= -6@2 -5@2 # 3: -4@2 -2@1 6@2 2 literals of level 2: go on",
            "= -5@2 -4@2 -2@1 # 2: -4@2 5@2 2 literals of level 2: go on",
            "▶ = -4@2 -2@1 1 literal of level 2: stop",
        ]
        pivots = ["".join(words) for words in user.words_in("#chain", "pivot")]
        assert pivots == ["-7@27@2", "-6@26@2", "-5@25@2"]


async def test_each_scheme_draws_its_own_cut():
    async with stepping("first-conflict.cnf", notation="textbook") as user:
        await user.press("c a")
        for scheme, cut, stop in [
            ("2uip 2 2 1 ¬x4 ∨ ¬x2", {4, 2}, "1 literal each of levels 2 and 1: stop"),
            ("last-uip 2 2 1 ¬x3 ∨ ¬x2", {3, 2}, "level 2 has only its decision: stop"),
            ("decision 2 2 1 ¬x3 ∨ ¬x1", {3, 1}, "only decisions are left: stop"),
        ]:
            await user.press("s")
            assert f"▶ {scheme}" in user.pane("#result") and "This run uses 1uip" in user.text
            assert cut_of(user) == cut and stop in user.text
        assert "reason of x2" in user.text
        await user.press("s")
        assert "Learn C6 = ¬x4 ∨ ¬x2." in user.text


@pytest.mark.parametrize("size", [(60, 18), (80, 24)])
@pytest.mark.parametrize("decisions", [2, 40])
async def test_the_result_and_the_cut_are_in_view_however_long_the_chain(size, decisions):
    uip, last = decisions + 1, decisions + 300
    chain = [[-n, n + 1] for n in range(decisions, last)]
    ends = [[*range(-1, -decisions, -1), -last, last + 1], [-uip, -last, -last - 1]]
    async with stepping([*chain, *ends], size=size, notation="textbook") as user:
        await user.press("c")
        await user.until(lambda: "1 conflict" in user.rows[0])
        await user.press("a")
        result = " ".join(user.pane("#result"))
        assert f"Learn C{len(chain) + 2} = ¬x{uip} ∨ ¬x{decisions - 1}" in result
        assert f"Jump back to level {decisions - 1}" in result and "first" in result
        graph = " ".join(user.pane("#graph"))
        assert f"x{uip}@{decisions} ★" in graph and "┆" in graph and "✗ conflict" in graph
        assert ": stop" in user.text


async def test_another_false_clause_can_be_analysed_and_followed():
    async with stepping(notation="textbook") as user:
        await user.press("c a")
        assert "C12 is false at level 2" in user.text and "C10 is false too" in user.text
        await user.press("f")
        assert "C10 is false at level 2" in user.text and "Enter goes on from this one" in user.text
        await user.press("enter")
        assert "branch 2" in user.rows[0] and user.timeline.moment.event.clause == 10


async def test_zoom_unfolds_the_graph_and_a_node_can_be_asked_about():
    async with stepping("random.cnf", size=(70, 24), notation="textbook") as user:
        await user.press("c a")
        assert "folded" in user.text
        await user.press("z")
        assert "folded" not in user.text and "Resolution" not in user.text
        await user.press("home y")
        assert "Why x1?" in user.text
        await user.press("q escape")
        assert "Resolution" in user.text


async def test_it_is_drawn_again_for_a_new_size_and_in_ascii():
    display = DisplaySettings(glyphs="ascii", colours=0)
    async with stepping(size=(160, 48), display=display) as user:
        await user.press("c a")
        assert "Trail" in user.text, "the stepper shows in the rows that are left over"
        await user.pilot.resize_terminal(60, 18)
        await user.press("left right")
        assert ">=" not in user.text
        assert user.text.isascii() and "Learn C13 = ~x9." in user.text
        assert "x9@2 U -:-" in user.text and "s other cuts" in user.rows[-1]


@pytest.mark.parametrize(
    "formula, options, keys, words",
    [
        ("unsat.cnf", {}, "e", ["= the empty clause", "has no decision: go on", "no model"]),
        ([[1], []], {}, "e", ["the empty clause", "no model"]),
        ("exercise.cnf", {"algorithm": "dpll"}, "c", ["Flip 4, the latest decision"]),
        ("exercise.cnf", {"algorithm": "backtracking"}, "c", ["Flip 2, the latest decision"]),
        ([[-1, -3, 4], [-1, -3, -4], [-1, 3, 4], [-1, 3, -4], [2, 5]], {"algorithm": "backjumping"},
         "c c c", ["Flip 1, the latest of these, skipping 1 level", "share a clause"]),
        ("minimize.cnf", {"minimize": "recursive"}, "c",
         ["Remove -1: it is false at level 0", "of -4@1. The reason for -4 leads back",
          "1 literal of level 2: minimise", "3 literals fewer: stop"]),
        ([[-1, 2], [-1, -2, 3], [-4, -3, -1, 5], [-4, -3, -5]], {"minimize": "recursive"}, "c",
         ["because of -1@1 -2@1. The reason for -2 leads back to literals of the clause"]),
        ("first-conflict.cnf", {"learn": "last-uip"}, "c",
         ["4 is not a decision: go on", "last unique implication point (UIP) is the decision 3"]),
        ("diamonds.for", {}, "c", ["The theory gave it: a = p = b = r = c, yet a != c"]),
        ([[1, 2]], {}, "e n", ["was added to rule out a model"]),
    ],
)  # fmt: skip
async def test_it_explains(formula, options, keys, words):
    async with stepping(formula, size=(110, 50), **options) as user:
        await user.press(f"{keys} a")
        assert [phrase for phrase in words if phrase not in user.text] == []
