"""In a text field every letter is text, and the usual keys edit it."""

import json

import pytest

from sattui import parse_formula
from sattui.tui.widgets.text_field import TextField
from tests.tui.driving import stepping


@pytest.mark.parametrize(
    "keys, expected",
    [
        ("home", "|p & runs/a.json"),
        ("ctrl+a ctrl+f right", "p |& runs/a.json"),
        ("ctrl+a ctrl+e ctrl+b left", "p & runs/a.js|on"),
        ("ctrl+left alt+b", "p & runs/|a.json"),
        ("home ctrl+right alt+f", "p & runs|/a.json"),
        ("backspace", "p & runs/a.jso|"),
        ("home backspace delete ctrl+d", "|& runs/a.json"),
        ("ctrl+w", "p & |"),
        ("alt+backspace ctrl+backspace", "p & runs/|"),
        ("home alt+d ctrl+delete", "|/a.json"),
        ("ctrl+left ctrl+u", "|json"),
        ("ctrl+left ctrl+k", "p & runs/a.|"),
        ("right delete ctrl+right ctrl+u ctrl+w space", " |"),
    ],
)
def test_the_editing_keys(keys, expected):
    field = TextField("p & runs/a.json")
    assert all(field.press(name) for name in [*keys.split(), "|"])
    assert field.text == expected


async def test_a_run_is_saved_under_a_name_that_starts_with_q(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with stepping() as user:
        await user.press("c S")
        await user.answer("qr.json")
        assert user.timeline.position == 10
    assert json.loads((tmp_path / "qr.json").read_text())


async def test_in_every_prompt_q_is_a_letter_and_escape_closes():
    async with stepping() as user:
        for opening in "jyfiboSx:":
            await user.press(f"{opening} q")
            assert user.app.screen.field.text == "q" and "Esc close" in user.rows[-1]
            await user.press("escape")
            assert user.app.screen is user.app.main


async def test_a_variable_may_be_called_q():
    async with stepping(parse_formula("p q\n-p q")) as user:
        await user.press("i q enter")
        assert user.pane("#trail") == ["qᴰ"]
