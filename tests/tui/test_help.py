"""The help's topics, and the terms of the palette."""

import pytest

from sattui.tui import key_table
from sattui.tui.rendering.display_settings import DisplaySettings
from tests.tui.driving import stepping


@pytest.mark.parametrize("glyphs", ["full", "ascii"])
@pytest.mark.parametrize("style", ["textbook", "dimacs"])
async def test_the_first_page_fits_a_small_window(glyphs, style):
    async with stepping(display=DisplaySettings(glyphs=glyphs, notation_style=style)) as user:
        await user.press("?")
        view = user.app.screen.pane.view
        assert view.bottom == view.end
        for words in ("How to read this screen", "run to the next conflict", "why is", "Shift"):
            assert words in user.text


async def test_space_leads_through_every_key_to_the_glossary():
    async with stepping(size=(100, 30), algorithm="dpll") as user:
        await user.press("?")
        assert "Tree Every decision" in user.text
        read = ""
        while "[Glossary]" not in user.text:
            await user.press("space")
            read += user.text
        assert [command.help for command in key_table.COMMANDS if command.help not in read] == []
        await user.press("left")
        assert "[Legend]" in user.text
        await user.press("/")
        await user.answer("flipped")
        assert "Backtracking undoes the latest decision" in user.text
        await user.press("/")
        await user.answer("stepper")
        assert "is the main screen" in user.text
        await user.press("q")
        assert "[Legend]" in user.text and "Backtracking undoes" not in user.text


async def test_the_palette_finds_a_term_and_gives_an_example_from_the_run():
    async with stepping(notation="textbook") as user:
        await user.press("c :")
        await user.answer("uip")
        assert "unique implication point" in user.text
        assert "In this run: in conflict 1, the first UIP is x9." in user.text
        await user.press("q :")
        await user.answer("back to the start")
        assert user.timeline.position == 0
