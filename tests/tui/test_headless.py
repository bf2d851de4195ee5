import json
import os
import select
import shlex
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import pyte
import pytest

from sattui.formula.cnf import Formula
from sattui.formula.generators.families import pigeonhole
from sattui.tui.headless.key_script import parse_keys
from tests.explain.export.awkward import (
    ASCII_NAMES,
    CLAUSES,
    FILE_NAME,
    awkward_file,
    needs,
    written,
)

SATTUI = [sys.executable, "-m", "sattui"]
DEMO = Path(__file__).parents[2] / "docs" / "pictures" / "first-conflict.cast"


def screens(cast):
    """Return the time and the text of the screen after each event."""
    header, *events = map(json.loads, cast.rstrip("\n").split("\n"))
    assert header["version"] == 2
    screen = pyte.Screen(header["width"], header["height"])
    stream, shown = pyte.Stream(screen), []
    for when, kind, data in events:
        assert kind == "o"
        stream.feed(data)
        shown.append((when, "\n".join(screen.display)))
    return shown


@pytest.fixture
def exercise(tmp_path):
    return written(Formula(CLAUSES), tmp_path / "exercise.cnf")


def test_each_key_gives_a_frame_at_the_set_size_and_pace(sattui, exercise):
    cast = sattui("record", exercise, "--keys=d u wait:2 c a", "--size=100x30", "--pace=0.5").out
    times, shown = zip(*screens(cast), strict=True)
    assert times == (0, 0.5, 1, 3.5, 4, 5)
    assert [len(row) for row in shown[0].split("\n")] == [100] * 30
    firsts = ["exercise.cnf", "decide x1", "forced ¬x2 ¬x3", "conflict in C12", "Conflict analysis"]
    assert [[words in text for text in shown].index(True) for words in firsts] == [0, 1, 2, 3, 4]


def test_the_bytes_do_not_depend_on_the_terminal_the_locale_or_preferences(exercise, own_home):
    def recorded(**environment):
        keys = "--keys=3 d p wait:2 p e v q t q j type:c1"
        command = [*SATTUI, "record", exercise, keys]
        return subprocess.check_output(command, env={**os.environ, **environment})

    first = recorded(PYTHONHASHSEED="1")
    assert not list(own_home.iterdir())
    (own_home / "config" / "sattui").mkdir(parents=True)
    (own_home / "config" / "sattui" / "display.json").write_text('{"theme": "light"}')
    other = {"TERM": "dumb", "LC_ALL": "C", "PYTHONIOENCODING": "ascii", "COLUMNS": "33"}
    assert recorded(PYTHONHASHSEED="2", NO_COLOR="1", **other) == first


def test_autoplay_goes_by_the_recordings_clock(sattui, exercise):
    shown = dict(screens(sattui("record", exercise, "--keys=p wait:1", "--pace=1").out))
    assert list(shown) == [0, 1, 1.5, 2, 4]
    assert "forced ¬x2 " in shown[2]
    assert "forced ¬x2 ¬x3" not in shown[2]


def test_a_long_step_looks_the_same_on_a_slow_machine(sattui, tmp_path, monkeypatch):
    path = written(pigeonhole(7, 6), tmp_path / "p.cnf")
    casts = set()
    # A step searches for this many seconds before the screen would be drawn.
    for patience in (1e-6, 0.02, 99):
        monkeypatch.setattr("sattui.tui.playback.SECONDS_BEFORE_COUNTERS", patience)
        casts.add(sattui("record", path, "--keys=c e").out)
    (cast,) = casts
    assert "UNSAT" in screens(cast)[-1][1]


def test_a_step_that_does_not_end_is_an_error(sattui, tmp_path, monkeypatch):
    monkeypatch.setattr("sattui.tui.headless.driver.MOST_SECONDS_PER_KEY", 1)
    done = sattui("record", written(pigeonhole(13, 12), tmp_path / "p.cnf"), "--keys=e")
    assert (done.status, done.out) == (2, "")
    assert "still searching" in done.err


def test_ascii(sattui, tmp_path):
    assert sattui("record", awkward_file(tmp_path), "--keys=c a", "--ascii").out.isascii()


def test_the_export_key_draws_the_screen_under_its_prompts(sattui, exercise, monkeypatch):
    monkeypatch.chdir(exercise.parent)
    sattui("record", exercise, "--keys=c x type:svg enter enter", "--notation=dimacs")
    shown = " ".join(ElementTree.parse("exercise.svg").getroot().itertext())
    assert "FAIL: 12" in " ".join(shown.split())
    assert "Export" not in shown


def test_the_script_of_keys():
    keys = [stroke.key for stroke in parse_keys("D Esc → right*2 * **2 type:a*2 wait:1")]
    assert keys == ["D", "escape", "right", "right", "right", *"***a*2", None]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ([], "which keys"),
        (["--keys=d du"], "'du' is not"),
        (["--keys=d*99999"], "more than"),
        (["--keys=q d"], "quits"),
        (["--keys=d", "--size=10x10"], "60x18"),
        (["--keys=d", "--pace=0"], "--pace is from"),
    ],
)
def test_wrong_usage_writes_nothing(sattui, exercise, flags, cause):
    done = sattui("record", exercise, *flags, "--output", exercise.with_suffix(".cast"))
    assert done.status == 2
    assert cause in done.err
    assert list(exercise.parent.iterdir()) == [exercise]


def test_a_last_q_ends_the_recording(sattui, exercise):
    assert "decide x1" in screens(sattui("record", exercise, "--keys=d q").out)[-1][1]


def test_the_recording_in_the_manual_plays_to_a_learned_clause():
    assert "Learned C13" in screens(DEMO.read_text(encoding="utf-8"))[-1][1]


def under_asciinema(words, replies=()):
    """Run it on a terminal of 120x30. Each reply is typed once its cue has been shown."""
    import fcntl
    import struct
    import termios

    ours, theirs = os.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 30, 120, 0, 0))
    process = subprocess.Popen(
        ["asciinema", *words],
        **dict.fromkeys(["stdin", "stdout", "stderr"], theirs),
        start_new_session=True,
        preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
    )
    shown, replies, deadline = b"", list(replies), time.monotonic() + 30
    try:
        while (ready := select.select([ours], [], [], 0.05)[0]) or process.poll() is None:
            assert time.monotonic() < deadline
            shown += os.read(ours, 1 << 16) if ready else b""
            if replies and replies[0][0] in shown:
                os.write(ours, replies.pop(0)[1])
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
    assert process.wait() == 0
    return shown


@needs("asciinema")
def test_asciinema_plays_a_recording(sattui, tmp_path):
    cast = tmp_path / "demo.cast"
    sattui("record", awkward_file(tmp_path), "--keys=c", "--size=120x30", "--output", cast)
    screen = pyte.Screen(120, 30)
    pyte.ByteStream(screen).feed(under_asciinema(["cat", cast]))
    shown = "\n".join(screen.display)
    assert all(text in shown for text in [FILE_NAME, "conflict in C12", *ASCII_NAMES])


@needs("asciinema")
def test_asciinema_records_the_live_stepper(tmp_path):
    cast, stepper = tmp_path / "live.cast", shlex.join([*SATTUI, str(awkward_file(tmp_path))])
    under_asciinema(["rec", "-q", "-c", stepper, cast], [(b"Trail", b"c"), (b"Conflict", b"q")])
    shown = [text for _, text in screens(cast.read_text(encoding="utf-8"))]
    assert any("conflict in C12" in text and ASCII_NAMES[0] in text for text in shown)
