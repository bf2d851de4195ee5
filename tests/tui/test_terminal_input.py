"""These tests write what odd terminals and slow links send to a pseudo-terminal."""

import base64
import re
import shutil
import time

import pytest

from tests.terminal import SATTUI, Terminal
from tests.tui.driving import EXAMPLES, stepping
from tests.tui.test_terminal import CONFLICT, EXERCISE, started


def pasted(text):
    return f"\x1b[200~{text}\x1b[201~"


def test_no_escape_sequence_runs_as_commands():
    with started(EXERCISE, size=(120, 35)) as terminal:
        terminal.press("c", "event 10")
        terminal.send(b"\x1b[MCr*\x1b[MC\x84r\x1b]11;rgb:1e1e/1e1e/2e2e\x07\x1b[114~\x1br")
        for part in ("\x1b[", "D\x1b", "[D\x1b[<35;2", "1;13M" + pasted("red")):
            terminal.send(part)
            time.sleep(0.25)
        terminal.expect("event 8", "press o and paste")
        assert "Watch lists" not in terminal.text and "Statistics" not in terminal.text


def test_kitty_keys_and_other_layouts():
    with started(EXERCISE) as terminal:
        terminal.press("i\x1b[57412;129u\x1b[57401;129u\r", "decide ¬x2")
        terminal.press("кс", CONFLICT.split()[0], "1 conflict")
        terminal.press("δ", "switch the keyboard to English")
        terminal.press("щq\x1b[57441;2u&pж", "> q&pж_")
        terminal.press("\x1b", "q quit")
        terminal.send("й")
        assert terminal.wait() == 0


def test_a_key_typed_ahead_waits_for_the_new_runs_screen():
    with started(EXERCISE) as terminal:
        terminal.press("s\x1b[C\r3", "DPLL", "Statistics")


def test_a_dragged_file_opens(tmp_path):
    folder = tmp_path / "a b"
    folder.mkdir()
    for name in "pqrs":
        shutil.copy(EXAMPLES / "propagation.cnf", folder / f"{name}.cnf")
    escaped = str(folder).replace(" ", "\\ ")
    with Terminal(SATTUI, env={"SSH_CONNECTION": "set"}) as terminal:
        terminal.expect("Pick a formula", "Esc quit")
        terminal.press(pasted(f"'{folder}/p.cnf' "), "p.cnf · CDCL")
        terminal.press(pasted(f"{escaped}/q.cnf"), "q.cnf · CDCL")
        terminal.press(pasted((folder / "r.cnf").as_uri()), "r.cnf · CDCL")
        terminal.press(f"'{folder}/s.cnf' ", "s.cnf · CDCL")  # This terminal marks no pastes.
        terminal.press(pasted("/laptop/t.cnf"), "error:", "only the server's files")


def test_the_terminals_size_wins_and_a_missing_utf8_locale_is_still_utf8():
    forwarded = {"LC_ALL": None, "LC_CTYPE": None, "LANG": "xx_XX.UTF-8"}
    env = {"COLUMNS": "50", "LINES": "10", **forwarded}
    with started(EXERCISE, size=(120, 35), env=env) as terminal:
        terminal.press("c", CONFLICT, "¬x5")
        terminal.until(lambda: "quit" in terminal.rows[34] and terminal.rows[1].endswith("╮"))
        terminal.resize(3, 20)
        terminal.press("g", "Thi")
        terminal.resize(100, 30)
        terminal.until(lambda: "Esc close" in terminal.rows[29])
        terminal.send("Y")
        terminal.until(lambda: re.search(rb"\x1b]52;c;.*\a", terminal.written))
        encoded = re.search(rb"\x1b]52;c;(.*?)\a", terminal.written)[1]
        assert base64.b64decode(encoded).decode().startswith("x1 (decided), ¬x2 (C0)")


@pytest.mark.parametrize(
    "env, sign",
    [
        ({"LC_CTYPE": "UTF-8", "LANG": None}, "č"),  # A Mac forwards this.
        ({"LC_CTYPE": "C", "LANG": "xx_XX.UTF-8"}, "\\u010d"),
        ({"LC_CTYPE": None, "LANG": "xx_XX.ISO-8859-1"}, "\\u010d"),
    ],
)
def test_the_locale_that_the_user_asked_for_counts(env, sign):
    with Terminal(SATTUI, "solve", "č.cnf", env={"LC_ALL": None, **env}) as terminal:
        terminal.wait()
        assert f"{sign}.cnf" in terminal.written.decode()


async def test_the_copy_key_takes_the_trail_the_clause_or_the_analysis():
    async with stepping() as user:
        await user.press("Y")
        assert "no trail to copy" in user.text and user.app.clipboard == ""
        await user.press("c Y")
        first_trail = "1ᴰ -2⁰ -3¹ 4ᴰ -5³ -6⁴ 9¹¹ -7⁷ -8⁸ FAIL 12"
        assert user.app.clipboard == first_trail and "Copied the trail" in user.rows[-1]
        await user.press("a Y")
        assert user.app.clipboard.startswith("Conflict analysis: conflict 1")
        assert "8@2 -9@2" in user.app.clipboard and "\x01" not in user.app.clipboard
        await user.press("q e home Y")
        assert user.app.clipboard == "-1 -2" and "Copied clause 0" in user.rows[-1]
        await user.press("escape tab home Y")
        assert user.app.clipboard == f"{first_trail}, LEARNED 13: -9"


async def test_a_text_that_a_terminal_might_cut_off_is_not_copied(monkeypatch):
    monkeypatch.setattr("sattui.tui.clipboard.MOST_BYTES", 20)
    async with stepping() as user:
        await user.press("c Y")
        assert "too long to copy" in user.rows[-1] and user.app.clipboard == ""
        await user.press("?")
        assert "To select text with the mouse, hold Shift while you drag." in user.text
