"""These tests run the installed command on a pseudo-terminal."""

import os
import re
import signal
import subprocess
import sys
import time

import pytest

from tests.terminal import ESC, LEFT, SATTUI, Terminal
from tests.tui.driving import EXAMPLES

EXERCISE = EXAMPLES / "exercise.cnf"
CONFLICT = "conflict in C12"
# Each key opens a screen or a pane, and the words beside it show that it has opened.
TOUR = [
    ("c", "1 conflict"), ("a", "Resolution"), ("qg", "Implication graph"), ("qt", "Search tree"),
    ("qy\r", "Why"), ("qi", "opens level"), (ESC + "B", "Branches"), ("qv", "Compare"),
    ("qs", "Solver settings"), ("qo", "Open"), (ESC + ":", "Commands"), (ESC + "?", "Help"),
    ("l", "Trail: the"), ("q!", "About"), ("qw", "Watches"), ("2", "Scores"), ("3", "Statistics"),
]  # fmt: skip


def started(*words, **settings):
    terminal = Terminal(SATTUI, *words, **settings)
    terminal.expect("Clauses")
    return terminal


@pytest.fixture
def hard(tmp_path):
    path = tmp_path / "hard.cnf"
    subprocess.run([SATTUI, "generate", "pigeonhole", "12", "11", "--output", path], check=True)
    return path


def test_a_student_steps_analyses_and_quits():
    with started(EXERCISE) as terminal:
        terminal.press("c", "¬x5 ¬x6 x9  ¬x7 ¬x8", "C3  C4  C11 C7  C8", CONFLICT, "1 conflict")
        terminal.press("a", "Conflict analysis")
        terminal.press("q" + LEFT, "C8 forces ¬x8")
        terminal.press("L", "1ᴰ -2⁰ -3¹ 4ᴰ -5³ -6⁴ 9¹¹ -7⁷ -8⁸", "Clause 8 forces -8")
        terminal.send("q")
        assert terminal.wait() == 0 and terminal.is_restored


def test_keys_typed_ahead_reach_the_screens_that_they_open():
    with started(EXERCISE) as terminal:
        terminal.press("jconflict 1\raf\ri-x4\r", "decide ¬x4", "level 2")


@pytest.mark.parametrize(
    "words, env",
    [
        ([], {"LC_ALL": "C"}),
        ([], {"LC_ALL": None, "LC_CTYPE": None, "LANG": "C"}),
        (["--ascii"], {}),
    ],
)
def test_every_byte_is_ascii(tmp_path, words, env):
    path = tmp_path / "čaj.cnf"
    path.write_text("c Čaj 茶\nc varname 1 čaj\n" + EXERCISE.read_text(), encoding="utf-8")
    with started(path, *words, env=env) as terminal:
        for keys, seen in [*TOUR, ("jé", "Jump to")]:
            terminal.press(keys, seen)
        terminal.settle()
        assert terminal.written.isascii()
        assert b"~\\u010daj" in terminal.written


@pytest.mark.parametrize("words", ["solve --trail", "convert", "export --format dot", "check x"])
def test_the_other_commands_write_ascii_to_such_a_terminal(tmp_path, words):
    (tmp_path / "čaj.cnf").write_text("c varname 1 čaj\np cnf 1 2\n1 0\n", encoding="utf-8")
    command, *rest = words.split()
    with Terminal(SATTUI, command, "čaj.cnf", *rest, cwd=tmp_path, env={"LC_ALL": "C"}) as terminal:
        terminal.wait()
        assert terminal.written.isascii() and b"\\u010daj" in terminal.written


def test_practice_is_ascii_too():
    with started("practice", EXERCISE, "--level", "dpll", env={"LC_ALL": "C"}) as terminal:
        terminal.press("d\r=" + ESC, "Score")
        terminal.send("q")
        assert terminal.wait() == 0 and terminal.written.isascii()
        assert b"1 of 2" in terminal.written.rsplit(b"\x1b[?1049l", 1)[1]


@pytest.mark.parametrize("env", [{"TERM": "linux"}, {"TERM": "xterm"}, {"NO_COLOR": "1"}])
def test_with_few_colours_the_text_alone_tells_values_and_watches(env):
    with started(EXERCISE, env=env) as terminal:
        terminal.press("u", "<¬x1=F>", "<¬x3=T>")
        terminal.settle(0.2)
        assert re.search(r"C3 \S <¬x4> [v∨] <¬x5>", terminal.text)
        terminal.press("c", CONFLICT, "<¬x9=F>", "go on")
        terminal.settle(0.2)
        assert re.search(r"C11 \S x3=F [v∨] <x6=F> [v∨] <x9=T>", terminal.text)
        assert re.search(r"C12 [x✗] <x8=F> [v∨] <¬x9=F>", terminal.text)
        assert "│ decided C3 " in terminal.text
        assert not re.search(rb"[34]8;[25];", terminal.written)
        if "NO_COLOR" in env:
            assert not re.search(rb"\x1b\[(\d+;)*(3[0-7]|4[0-7]|9[0-7])[;m]", terminal.written)


def test_the_smallest_window_works_and_a_resize_keeps_the_place():
    with started(EXERCISE, size=(60, 18)) as terminal:
        for keys, seen in TOUR:
            terminal.press(keys, seen)
        terminal.resize(50, 12)
        terminal.expect("too small")
        terminal.resize(120, 40)
        terminal.expect("1 conflict", CONFLICT, "Statistics", "quit")


def test_a_dumb_terminal_or_none_is_pointed_to_solve():
    with Terminal(SATTUI, EXERCISE, env={"TERM": "dumb"}) as terminal:
        assert terminal.wait() == 2
        assert b"sattui solve FILE --trail" in terminal.written and b"\x1b" not in terminal.written
    piped = subprocess.run([SATTUI, EXERCISE], capture_output=True, stdin=subprocess.DEVNULL)
    assert piped.returncode == 2 and b"sattui solve FILE --trail" in piped.stderr


def test_a_bad_file_is_one_line_and_status_1(tmp_path):
    (tmp_path / "bad.cnf").write_text("p cnf 2 1\n1 two 0\n")
    for name, words in (("bad.cnf", b"bad.cnf, line 2"), ("missing.cnf", b"missing.cnf")):
        with Terminal(SATTUI, name, cwd=tmp_path) as terminal:
            assert terminal.wait() == 1
            assert terminal.written.startswith(b"error: " + words)
            assert terminal.written.count(b"\n") == 1


def test_the_formula_comes_from_a_pipe_and_the_keys_from_the_terminal():
    with Terminal("sh", "-c", '"$0" generate queens 4 | "$0" -', SATTUI) as terminal:
        terminal.expect("standard input")
        terminal.press("e", "SAT: the trail is a model")


def test_a_slow_file_shows_progress(tmp_path):
    os.mkfifo(tmp_path / "slow.cnf")
    with Terminal(SATTUI, tmp_path / "slow.cnf") as terminal:
        terminal.expect("Opening: reading")
        (tmp_path / "slow.cnf").write_text(EXERCISE.read_text())
        terminal.expect("13 clauses")


def test_the_notation_flag_is_remembered():
    with started(EXERCISE, "--notation", "dimacs") as terminal:
        terminal.send("q")
        terminal.wait()
    with started(EXERCISE) as terminal:
        terminal.press("c", "FAIL: 12")


def test_display_choices_are_remembered():
    with started(EXERCISE) as terminal:
        terminal.press("LMRT", "Theme: light")
        terminal.send("q")
        terminal.wait()
    with started(EXERCISE) as terminal:
        terminal.press("d", "1^D", "[-1=F]")
        assert terminal.screen.buffer[3][5].bg == "ffffff"


def test_a_pause_is_announced_before_the_panes_are_drawn(hard):
    with started(hard) as terminal:
        for _ in range(3):
            terminal.press("e", "Searching")
            terminal.until(lambda: "Clauses" not in terminal.text, "the panes to go")
            before = len(terminal.written)
            terminal.press(" ", "Clauses")
            assert b"Paused." in terminal.written[before:].partition(b"Clauses")[0]


@pytest.mark.parametrize("how", ["ctrl+c", "SIGTERM"])
def test_an_interruption_restores_the_terminal_and_keeps_the_run(hard, how):
    with started(hard) as terminal:
        terminal.press("e", "Searching")
        terminal.send("\x03") if how == "ctrl+c" else terminal.process.terminate()
        assert terminal.wait() == (0 if how == "ctrl+c" else 128 + signal.SIGTERM)
        assert terminal.is_restored
    with started("--resume") as terminal:
        assert "hard.cnf" in terminal.rows[0] and "0 conflicts" not in terminal.rows[0].split(" · ")


def test_a_crash_restores_the_terminal():
    program = (
        "import sys, sattui.timeline.timeline as t; from sattui.cli.main import main\n"
        "t.Timeline.back_to = lambda *_: 1 / 0\n"
        "sys.exit(main(sys.argv[1:]))"
    )
    with Terminal(sys.executable, "-c", program, EXERCISE) as terminal:
        terminal.expect("Clauses")
        terminal.send("d" + LEFT)
        assert terminal.wait() == 1 and terminal.is_restored
        assert b"ZeroDivisionError" in terminal.written


def test_ctrl_z_suspends_and_fg_comes_back():
    with Terminal("bash", "--norc", "-i", env={"PS1": "ready$ "}) as terminal:
        terminal.press(f"{SATTUI} {EXERCISE}\r", "Clauses")
        terminal.press("c", CONFLICT)
        terminal.press("\x1a", "Stopped")
        assert terminal.written.rfind(b"\x1b[?1049l") > terminal.written.rfind(b"\x1b[?1049h")
        terminal.screen.reset()
        terminal.press("fg\r", CONFLICT, "Clauses")
        terminal.press("c", "jumped back to level 0")
        terminal.send("q")


@pytest.mark.parametrize("wrapper", [[], ["sh", "-c", 'trap "" HUP; "$@"; true', "sh"]])
def test_a_dropped_connection_in_the_middle_of_e_saves_and_leaves_nothing(hard, wrapper):
    with Terminal(*wrapper, SATTUI, hard) as terminal:
        terminal.expect("Clauses")
        terminal.press("e", "Searching")
        terminal.hang_up()
        terminal.process.wait(30)  # A wrapper ends only after sattui has ended.
    with started("--resume") as terminal:
        assert "hard.cnf" in terminal.rows[0] and "event 0" not in terminal.rows[0]


def test_opening_a_file_starts_afresh_and_does_not_displace_the_run_to_resume():
    for words, keys, seen in (
        ([EXERCISE], "c", "event 10"),
        ([EXERCISE], "", "event 0"),
        (["--resume"], "", "event 10"),
    ):
        with started(*words) as terminal:
            terminal.press(keys, seen)
            terminal.send("q")
            assert terminal.wait() == 0


def test_a_key_byte_that_is_not_utf8_is_passed_over():
    with started(EXERCISE) as terminal:
        terminal.send(b"\xe9")
        terminal.press(b"\xff\xe9c", CONFLICT)


def test_a_held_key_builds_no_backlog(hard):
    with started(hard, "--propagation", "scan") as terminal:
        terminal.press("c" * 4000 + "!", "About this formula")
        conflicts = re.search(r"([\d,]+) conflict", terminal.rows[0])[1]
        assert 0 < int(conflicts.replace(",", "")) < 2000


def test_nothing_is_written_while_idle():
    with started(EXERCISE) as terminal:
        terminal.press("cj", "Jump to")
        terminal.settle(1)
        time.sleep(1.5)
        assert terminal.read(0) == b""


@pytest.mark.parametrize(
    "name",
    ["a[/]b", "[@click=app.quit]x", "\x1b]0;own\x07\x1b[31m", "\x01true\x02", "変数", "שלום\u202e"],
)
def test_awkward_names_stay_text(tmp_path, name):
    path = tmp_path / f"{name.replace('/', '|')}.cnf"
    path.write_text(
        f"c about {name}\nc varname 1 {name}\n" + EXERCISE.read_text(), encoding="utf-8"
    )
    with started(path, size=(100, 30), cwd=tmp_path) as terminal:
        for keys, seen in TOUR:
            terminal.press(keys, seen)
            terminal.settle(0.1)
            assert len(terminal.rows) == 30
            # A row that starts with a frame must end with one. A heading between panes has none.
            cells = terminal.screen.buffer
            framed = [y for y in range(2, 20) if cells[y][0].data != " "]
            assert len(framed) >= 17, terminal.text
            assert {cells[y][99].data for y in framed} <= set("│┃╮╯"), terminal.text
        assert not re.search("\x1b]0;own|own\x07|\x01|\u202e", terminal.written.decode())
        if name.isprintable():
            terminal.press("r", f"¬{name} ∨ ¬x2")  # At the start, C0 is in view.
