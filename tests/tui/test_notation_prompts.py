"""The prompts and the export key use the notation that is on the screen."""

from sattui import parse_formula
from sattui.timeline.breakpoints import Breakpoint
from tests.tui.driving import stepping


async def test_prompts_show_the_notation_and_read_it():
    async with stepping(notation="textbook") as user:
        await user.press("d i")
        assert "For ¬x1, you can type -x1." in user.text
        await user.answer("~x3")
        assert user.timeline.moment.trail[0].lit == -3
        await user.press("b")
        await user.answer("C8")
        assert Breakpoint("clause", 8) in user.timeline.breakpoints
        await user.press("j")
        await user.answer("C99")
        assert "there is no clause C99" in user.text


async def test_a_number_that_is_another_variable_gets_a_warning():
    async with stepping(parse_formula("(x3 | x1) & (x2 | x1)"), notation="textbook") as user:
        await user.press("d i")
        await user.answer("-1")
        assert "1 is x3 here, not x1" in user.text


async def test_the_export_key_writes_the_notation_of_the_screen(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with stepping(notation="textbook") as user:
        await user.press("c x down enter enter")
    assert "C12: x8 ∨ ¬x9" in (tmp_path / "exercise.md").read_text(encoding="utf-8")
