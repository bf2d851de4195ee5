"""`sattui --resume` when the newest autosave is damaged."""

import os

import pytest

from sattui import Options, parse_formula
from sattui.timeline.autosave import Autosave, saved_runs
from sattui.timeline.timeline import Timeline
from tests.terminal import SATTUI, Terminal


@pytest.fixture
def runs():
    """Save three runs, and return their files, the newest first."""
    for number, name in enumerate(["oldest.for", "middle.for", "newest.for"]):
        timeline = Timeline(parse_formula("(p | q) & r", source=name), Options())
        timeline.seek(2)
        Autosave(timeline).save()
        os.utime(saved_runs()[0], (number, number))
    return saved_runs()


def test_with_no_run_it_says_what_to_do(sattui):
    outcome = sattui("--resume")
    assert outcome.status == 1 and "no run to resume" in outcome.err


@pytest.mark.parametrize("damage", [b"", b"\0" * 100, b'{"sattui":"run","for', b"p q\n"])
def test_a_script_gets_the_commands_for_the_older_runs(sattui, runs, damage):
    runs[2].write_bytes(damage)
    os.utime(runs[2], (0, 0))
    runs[0].write_bytes(damage)
    outcome = sattui("--resume")
    assert outcome.status == 1 and outcome.err.startswith(f"error: {runs[0]}")
    assert "1  middle.for (2 clauses) at event 2" in outcome.err
    assert f"sattui {runs[1]}" in outcome.err and str(runs[2]) not in outcome.err


def test_a_user_chooses_one_of_them(runs):
    runs[0].write_text(runs[0].read_text()[:200])
    with Terminal(SATTUI, "--resume", size=(200, 24)) as terminal:
        terminal.expect("damaged", "1  middle.for", "2  oldest.for", "Type the number")
        terminal.press("7\r2\r", "oldest.for · CDCL", "event 2")
