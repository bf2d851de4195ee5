"""What a script that calls sattui can rely on: statuses, streams, files and signals."""

import os
import signal
import stat
import subprocess
import time
from pathlib import Path

import pytest

from sattui import InputError
from sattui.support.user_folders import config_folder
from sattui.tui.rendering.display_settings import DisplaySettings
from tests.terminal import SATTUI

EXAMPLES = Path(__file__).parents[2] / "cnf"
EXERCISE = EXAMPLES / "exercise.cnf"


@pytest.fixture
def wrong(tmp_path):
    path = tmp_path / "wrong.txt"
    path.write_text("1^D 2^0\n")
    return path


@pytest.fixture
def hard(sattui, tmp_path):
    sattui("generate", "pigeonhole", 13, 12, "--output", tmp_path / "hard.cnf")
    return tmp_path / "hard.cnf"


def into_closed_pipe(*words, stream="stdout"):
    reading, writing = os.pipe()
    os.close(reading)
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, stream: writing}
    try:
        return subprocess.run([SATTUI, *words], timeout=60, **streams)
    finally:
        os.close(writing)


def test_a_closed_pipe_leaves_the_status_true(wrong):
    for status, *words in [
        (3, "check", EXERCISE, wrong),
        (3, "check", EXERCISE, wrong, "--csv", "/dev/stdout"),
        (20, "solve", EXAMPLES / "unsat.cnf"),
        (0, "generate", "queens", "20"),
        (0, "solve", "--help"),
    ]:
        done = into_closed_pipe(*words)
        assert (done.returncode, done.stderr) == (status, b""), words


def test_files_are_finished_though_the_pipe_is_closed(sattui, tmp_path):
    sattui("generate", "pigeonhole", 6, 5, "--output", tmp_path / "f.cnf")
    done = into_closed_pipe("solve", tmp_path / "f.cnf", "--json", "--proof", tmp_path / "proof")
    assert done.returncode == 20
    assert (tmp_path / "proof").read_text().endswith("\n0\n")


def test_an_error_keeps_its_status_when_nobody_reads_it():
    assert into_closed_pipe("solve", "missing.cnf", stream="stderr").returncode == 1
    assert into_closed_pipe("solve", "--wrong", stream="stderr").returncode == 2


@pytest.mark.parametrize("closing", [">&-", "2>&-", "<&-", "<&- >&- 2>&-", "2>/dev/full"])
def test_a_closed_standard_stream_gives_no_traceback(closing, wrong):
    for status, *words in [
        (10, "solve", EXERCISE, "--seed", "1"),
        (3, "check", EXERCISE, wrong),
        (2, EXERCISE),
    ]:
        script = f'exec "$@" {closing}'
        done = subprocess.run(["sh", "-c", script, "sh", SATTUI, *words], capture_output=True)
        assert done.returncode == status and b"Traceback" not in done.stderr, words
        assert b"warning" not in done.stdout and b"error" not in done.stdout


def test_a_closed_standard_input_is_no_formula():
    done = subprocess.run(["sh", "-c", '"$0" solve - <&-', SATTUI], capture_output=True)
    assert done.returncode == 1 and done.stderr.startswith(b"error: ")


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o664, 0o755])
def test_a_replaced_file_keeps_its_mode(sattui, tmp_path, wrong, mode):
    sheet = tmp_path / "marks.csv"
    sheet.write_text("old")
    sheet.chmod(mode)
    sattui("check", EXERCISE, wrong, "--csv", sheet)
    assert "wrong.txt" in sheet.read_text()
    assert stat.S_IMODE(sheet.stat().st_mode) == mode


@pytest.mark.skipif(os.getuid() != 0, reason="only root can give a file away")
def test_a_replaced_file_keeps_its_owner_and_group(sattui, tmp_path):
    path = tmp_path / "out.cnf"
    path.touch()
    os.chown(path, 1234, 5678)
    sattui("convert", EXERCISE, "--output", path)
    assert (path.stat().st_uid, path.stat().st_gid) == (1234, 5678) and path.read_text()


def test_a_read_only_file_is_refused(sattui, tmp_path):
    path = tmp_path / "kept.cnf"
    path.write_text("old")
    path.chmod(0o444)
    outcome = sattui("convert", EXERCISE, "--output", path)
    assert outcome.status == 1
    assert outcome.err == f"error: {path}: cannot be written: it is read-only\n"
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


def solving_into(folder, hard, *before):
    """Start a long run, and wait until its two drafts exist."""
    folder.mkdir()
    (folder / "answer").write_text("old")
    words = ["solve", hard, "--output", "answer", "--proof", "proof"]
    process = subprocess.Popen([*before, SATTUI, *words], cwd=folder, stdout=subprocess.DEVNULL)
    while len(list(folder.iterdir())) < 3:
        assert process.poll() is None
        time.sleep(0.02)
    return process


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_draft(tmp_path, hard, number):
    folder = tmp_path / "out"
    with solving_into(folder, hard, "env", "--default-signal") as process:
        process.send_signal(number)
        assert process.wait(60) == -number
    assert [path.read_text() for path in folder.iterdir()] == ["old"]


def test_nohup_still_protects_a_run(tmp_path, hard):
    with solving_into(tmp_path / "out", hard, "nohup") as process:
        process.send_signal(signal.SIGHUP)
        process.send_signal(signal.SIGTERM)
        assert process.wait(60) == -signal.SIGTERM


def test_a_user_with_no_home_has_no_folder_and_the_usual_preferences(monkeypatch):
    def no_such_user(_):
        raise KeyError

    monkeypatch.delenv("HOME")
    monkeypatch.delenv("XDG_CONFIG_HOME")
    monkeypatch.setattr("pwd.getpwuid", no_such_user)
    with pytest.raises(InputError, match="no home folder"):
        config_folder()
    display = DisplaySettings.for_this_terminal(False)
    display.choose("theme", "light")
    display.remember()
    assert DisplaySettings.for_this_terminal(False).theme == "dark"
