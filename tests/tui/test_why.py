"""The implication graph on the stepper, and the screens that answer "why?"."""

import pytest

from sattui.explain.markup import plain
from tests.tui.driving import stepping


async def test_why_a_literal_and_why_a_learned_clause():
    async with stepping() as user:
        await user.press("c y")
        await user.answer("9")
        assert "9 was forced at level 2 by clause 11 (3 6 9)" in user.text
        assert "It goes back to 1ᴰ and 4ᴰ" in user.text
        await user.press("q e y")
        await user.answer("clause 13")
        assert "learned from conflict 1, where clause 12 was false" in user.text
        await user.until(lambda: "So far" in user.text)
        assert "propagated 1 time" in user.text
        await user.press("a enter")
        assert user.app.screen is user.app.main and user.timeline.position == 10


async def test_the_prompt_reads_what_the_screen_writes():
    answers = {
        "C8": "Why C8?", "c8": "Why C8?", "clause 8": "Why C8?", "12": "Why C12?",
        "¬x3": "Why ¬x3?", "x3@1": "Why ¬x3?", "(¬x3@1)": "Why ¬x3?", "[x1@1]": "Why x1?",
        "8": "Why ¬x8?",
    }  # fmt: skip
    async with stepping(notation="textbook") as user:
        await user.press("c")
        for typed, title in answers.items():
            await user.press("y")
            user.app.screen.paste(typed)
            await user.press("enter")
            assert title in user.text, typed
            await user.press("q")


@pytest.mark.parametrize(
    "typed, message",
    [("77", "no clause has a variable '77', and there is no"), ("x9", "x9 has no value")],
)
async def test_the_prompt_says_what_is_wrong(typed, message):
    async with stepping(notation="textbook") as user:
        await user.press("d y")
        await user.answer(typed)
        assert message in user.text


async def test_the_graph_grows_in_the_whole_window():
    async with stepping(notation="textbook") as user:
        await user.press("g")
        assert "will appear here" in user.text
        await user.press("u")
        assert user.pane("#picture") == ["╭─C0─▶ ¬x2@1", "[x1@1] ─┤", "╰─C1─▶ ¬x3@1"]
        assert "".join(user.words_in("#picture", "now")[0]) == "C1¬x3@1"


async def test_a_click_on_a_node_asks_why_and_enter_goes_there():
    async with stepping(notation="textbook") as user:

        async def click(pane, label):
            rows = [plain(row) for row in user.app.screen.query_one(pane).rows]
            (y,) = (y for y, row in enumerate(rows) if label in row)
            await user.pilot.click(pane, offset=(rows[y].index(label), y))
            await user.pilot.pause()

        await user.press("c")
        await click("#picture", "x9@2")
        assert "Why x9?" in user.text and "─C11─▶ x9@2" in user.text
        await click("#graph", "¬x3@1")
        assert "Why ¬x3?" in user.text
        await user.press("enter")
        assert user.app.screen is user.app.main and user.timeline.moment.event.lit == -3
