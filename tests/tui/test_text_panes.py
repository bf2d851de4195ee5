"""The Trail, Clauses and Events panes in textbook notation."""

import random

import pytest

from sattui import Formula
from sattui.explain.markup import plain, width
from sattui.explain.notation import Notation
from sattui.explain.panes.headings import section_of
from sattui.explain.panes.legend import legend_lines
from sattui.timeline.breakpoints import Breakpoint
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.screens.analysis import AnalysisScreen
from tests.tui.driving import stepping


def textbook(*formula, **options):
    return stepping(*formula, notation="textbook", **options)


def bright(user, pane):
    return [word.strip() for row in user.words_in(pane, "now") for word in row]


async def test_the_exercise_is_all_in_view_at_80x24():
    async with textbook() as user:
        assert user.pane("#trail")[0] == "A class exercise: three groups, x1-x3, x4-x6 and x7-x9."
        await user.press("c")
        assert user.pane("#trail") == [
            "level 1 │ level 2 │",
            "x1 ¬x2 ¬x3 │ x4 ¬x5 ¬x6 x9 ¬x7 ¬x8 │ ✗ conflict",
            "decided C0 C1 │ decided C3 C4 C11 C7 C8 │ C12",
        ]
        assert user.pane("#clauses") == [
            "C0 ✓ ¬x1 ∨ ¬x2 C5 ✓ ¬x5 ∨ ¬x6 C10 ✗ x2 ∨ x5 ∨ x8",
            "C1 ✓ ¬x1 ∨ ¬x3 C6 ✓ ¬x7 ∨ ¬x8 C11 ✓ x3 ∨ x6 ∨ x9",
            "C2 ✓ ¬x2 ∨ ¬x3 C7 ✓ ¬x7 ∨ ¬x9 ▶C12 ✗ x8 ∨ ¬x9",
            "C3 ✓ ¬x4 ∨ ¬x5 C8 ✓ ¬x8 ∨ ¬x9",
            "C4 ✓ ¬x4 ∨ ¬x6 C9 ✓ x1 ∨ x4 ∨ x7",
        ]
        assert "watched literal ✓ satisfied ! unit ✗ false" in user.text
        assert "C12: x9 implies x8." in user.text
        await user.press("right right")
        assert user.pane("#trail")[0] == (
            "x1 ¬x2 ¬x3 │ x4 ¬x5 ¬x6 x9 ¬x7 ¬x8 │ conflict in C12, learn C13 = ¬x9"
        )
        assert user.pane("#clauses")[3].endswith("C13 ! ¬x9 learned")
        assert user.pane("#events")[-1] == "jump back to level 0"


async def test_this_step_stands_out_and_satisfied_clauses_recede():
    async with textbook() as user:
        await user.press("d d right right right")
        assert bright(user, "#trail") == ["x9", "C11"]
        assert bright(user, "#events") == ["x9"]
        assert bright(user, "#clauses") == ["C11", "x9", "¬x9", "¬x9", "¬x9"]
        dimmed = " ".join(word for row in user.words_in("#clauses", "past") for word in row)
        names = {word for word in dimmed.split() if word.startswith("C")}
        assert names == {"C0", "C1", "C2", "C3", "C4", "C5", "C9"}
        await user.press("c")
        assert bright(user, "#trail") == bright(user, "#events") == ["C12"]
        assert bright(user, "#clauses") == ["C12"]


async def test_without_colour_the_border_explains_the_brackets():
    display = DisplaySettings(truth_marks=True, glyphs="ascii", colours=0)
    async with textbook(size=(60, 18), display=display) as user:
        await user.press("c")
        assert ">C12 x <x8=F> v <~x9=F>" in user.text
        assert "<watched> literal" in user.text
    async with textbook(algorithm="backtracking") as user:
        assert "watched" not in user.text


async def test_comments_head_their_clauses_and_labels_may_be_long():
    formula = Formula(
        [[1, 2], [-1, 2], [-2, 3]],
        headings={0: "First [b]two", 2: "The last"},
        labels={1: "a_long_label"},
    )
    async with textbook(formula, size=(100, 40)) as user:
        assert user.pane("#clauses") == [
            "First [b]two", "C0 · x1 ∨ x2", "a_long_label · ¬x1 ∨ x2", "The last", "C2 · ¬x2 ∨ x3",
        ]  # fmt: skip


@pytest.mark.parametrize(
    "heading, is_hidden",
    [("Each pigeon has a hole.", False), ("This one gives the conflict.", True), ("UNSAT!", True)],
)
def test_practice_hides_only_a_heading_that_speaks_of_the_run(heading, is_hidden):
    notation = Notation(Formula([[1], [2]], headings={1: heading}))
    assert section_of(notation, False, 1).heading == heading
    assert section_of(notation, True, 1).heading == ("" if is_hidden else heading)
    assert section_of(notation, False, 0).heading == ""


@pytest.mark.parametrize("notation", ["textbook", "dimacs"])
async def test_the_cursor_reaches_every_literal_of_every_trail(notation):
    async with stepping("random.cnf", size=(60, 18), notation=notation) as user:
        await user.press("c c c tab home")
        pane, event_log = user.app.main.trail, user.timeline.event_log
        wanted = event_log.trail_at(event_log.index("line", 0)) + user.timeline.moment.trail
        for key, order in ((",", None), (".", wanted), (",", wanted[::-1])):
            seen = []
            for _ in range(80):
                chosen = pane.selection()
                if chosen.lit is not None and chosen not in seen[-1:]:
                    seen.append(chosen)
                    pane.redraw()
                    (under_cursor,) = user.words_in("#trail", "cursor")
                    word = under_cursor[0].strip(" ᴰ")
                    assert word == user.app.main.open_run.notation.lit(chosen.lit)
                pane.press(key)
            if order:
                assert [(s.lit, s.position) for s in seen] == [(e.lit, e.at + 1) for e in order]


async def test_a_click_opens_a_fold_and_the_keys_act_on_the_chosen_literal():
    chain = [[-variable, variable + 1] for variable in range(1, 200)]
    async with textbook(chain) as user:
        await user.press("u")
        assert "x100" not in " ".join(user.pane("#trail"))
        assert user.pane("#events")[-1].endswith("x200")
        x = plain(user.app.main.trail.rows[2]).index("+")
        hidden = int(user.pane("#trail")[1].split()[1])
        await user.pilot.click("#trail", offset=(x, 2))
        await user.press(", b")
        assert user.timeline.breakpoints == {Breakpoint("variable", hidden)}
        assert f"x{hidden}■" in user.pane("#trail")[1]
        await user.press("enter")
        assert user.timeline.moment.event.lit == hidden


@pytest.mark.parametrize("row", ["conflict in C12", "learn C13", "jump back"])
async def test_a_double_click_on_an_event_opens_its_analysis(row):
    async with textbook() as user:
        await user.press("c c")
        y = next(y for y, text in enumerate(user.app.main.events.rows) if row in plain(text))
        await user.pilot.double_click("#events", offset=(4, y))
        await user.until(lambda: isinstance(user.app.screen, AnalysisScreen))
        assert user.timeline.position == 13


async def test_the_cursor_and_the_mouse_choose_clauses_in_columns():
    async with textbook("queens.cnf") as user:
        await user.press("tab tab")
        pane = user.app.main.clauses
        for number in range(80):
            assert pane.selection().clause == number
            pane.redraw()
            assert f"›C{number}·" in "".join(map(plain, pane.rows)).replace(" ", "")
            pane.press("down")
        await user.press("up")
        y, row = next((y, plain(r)) for y, r in enumerate(pane.rows) if "C77 " in plain(r))
        await user.pilot.click("#clauses", offset=(row.index("C77") + 6, y))
        assert pane.selection().clause == 77


@pytest.mark.parametrize(
    "formula, size, options",
    [
        ("random.cnf", (60, 18), {"preset": "minisat", "restart_first": 2, "forget_first": 3}),
        ("colouring.cnf", (80, 24), {"algorithm": "dpll", "pure": True}),
        ("diamonds.for", (140, 40), {"notation": "dimacs"}),
        (
            Formula([[1, 2], [-1, 3], list(range(1, 90))], names={1: "雪" * 40, 2: "y" * 200}),
            (60, 18),
            {},
        ),
    ],
)
async def test_any_keys_leave_the_panes_whole(formula, size, options):
    chance = random.Random(2)
    async with stepping(formula, size, **{"notation": "textbook", **options}) as user:
        screen, timeline = user.app.main, user.timeline
        open_run, panes = screen.open_run, (screen.trail, screen.clauses, screen.events)
        timeline.event_log.record()
        keys = ["up", "down", "pageup", "pagedown", "home", "end", ",", ",", "."]
        for _ in range(150):
            move = chance.random()
            if move < 0.2:
                timeline.seek(chance.randrange(timeline.event_log.length + 1))
            elif move < 0.25:
                only = chance.choice(["all", "all", "unit", "learned"])
                open_run.clause_view = open_run.clause_view._replace(only=only)
            elif move < 0.4:
                screen.activate(chance.choice([None, *panes]))
            elif screen.active and move < 0.5:
                screen.active.point_at(chance.randrange(size[0]), chance.randrange(8))
            elif screen.active and move < 0.55:
                screen.active.scroll_by(chance.choice([-3, 3]))
            elif screen.active:
                screen.active.press(chance.choice(keys))
            for pane in panes:
                pane.invalidate()
                pane.selection()
                assert {width(row) for row in pane.draw()} == {pane.area.width}


@pytest.mark.parametrize(
    "style, has, lacks", [("textbook", "x8 ∨ ¬x9", "FAIL"), ("dimacs", "FAIL 12", "¬")]
)
def test_the_legend_follows_the_notation_but_not_the_formulas_names(style, has, lacks):
    notation = Notation(Formula([[4]], names={4: "ann"}), style=style)
    text = " ".join(plain(line.head + line.body) for line in legend_lines(notation))
    assert has in text and lacks not in text and "ann " not in text
