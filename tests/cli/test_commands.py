"""These tests cover what every command shares: help, completion, and users' text."""

import os
import shutil
import subprocess
import sys

import pytest

from sattui import __version__, parse_formula
from sattui.cli.common.inputs import SAMPLE_FORMULA
from sattui.cli.common.parser import COMMANDS
from tests.terminal import SATTUI, Terminal


@pytest.mark.parametrize("command", [[SATTUI], [sys.executable, "-m", "sattui"]])
def test_version(command):
    done = subprocess.run([*command, "--version"], capture_output=True, text=True, check=True)
    assert done.stdout == f"sattui {__version__}\n"


def test_a_mistyped_command_gets_the_right_one(sattui):
    outcome = sattui("solv", "file.cnf")
    assert outcome.status == 2 and "did you mean sattui solve?" in outcome.err


@pytest.mark.parametrize("words", ["", *COMMANDS, "generate queens", "generate exercise"])
def test_help_has_an_example(sattui, capsys, words):
    with pytest.raises(SystemExit):
        sattui(*words.split(), "--help")
    assert f"sattui {words}" in capsys.readouterr().out.partition("example")[2]


@pytest.mark.parametrize(
    "shell, start",
    [
        (["bash", "--norc", "-i"], 'eval "$({} completion bash)"'),
        (["zsh", "-f", "-i"], 'autoload compinit; compinit -u -D; eval "$({} completion zsh)"'),
    ],
)
def test_completion_of_commands_options_and_files(tmp_path, shell, start):
    if not shutil.which(shell[0]):
        pytest.skip(f"{shell[0]} is not installed")
    (tmp_path / "homework.cnf").touch()
    env = {"PATH": f"{os.path.dirname(SATTUI)}:{os.environ['PATH']}"}  # noqa: PTH120
    with Terminal(*shell, cwd=tmp_path, size=(200, 30), env=env) as terminal:
        terminal.press(start.format(SATTUI) + "; echo rea''dy\r", "ready")
        for typed, completed in [
            ("sattui sol", "sattui solve"),
            ("sattui solve home", "sattui solve homework.cnf"),
            ("sattui solve --heur", "sattui solve --heuristic"),
            ("sattui solve --heuristic vs", "--heuristic vsids"),
            ("sattui home", "sattui homework.cnf"),
            ("sattui homework.cnf --algo", "homework.cnf --algorithm"),
            ("sattui generate pig", "generate pigeonhole"),
        ]:
            terminal.press(f"\x15{typed}\t", completed)


@pytest.mark.parametrize(
    "words",
    [
        "solve F --trail --events -vvv", "solve F --decide=\x1b[2J", "solve missing\x1b[2J",
        "convert F", "export F --format markdown", "export F --format latex",
        "export F --format dot", "check F F", "compare F --with=-dpll", "--\x1b[2J",
    ],
)  # fmt: skip
def test_no_command_passes_on_control_codes(sattui, tmp_path, words):
    path = tmp_path / "a\x1b[2J\u202e.cnf"
    path.write_text("c \x1b[2J\x9b\nc varname 1 \x1b[2J\nc varname 2 b\np cnf 2 9\n1 2 0\n-1 0\n")
    outcome = sattui(*(path if word == "F" else word for word in words.split()))
    assert outcome.out + outcome.err
    assert not set("\x1b\x9b\u202e") & set(outcome.out + outcome.err)


def test_a_value_may_begin_with_a_dash(sattui):
    solved = sattui("solve", "--formula", "-p|q|r", "--decide", "-q,r", "--trail")
    assert solved.out.startswith("-q^D r^D p^D SAT")
    for flag in ("--trail", "-dpll"):
        assert "expected one argument" in sattui("solve", "--formula", flag).err


def test_flags_may_stand_among_the_traces(sattui, tmp_path):
    trace = tmp_path / "trace.txt"
    trace.write_text("p^UP SAT")
    assert "2 right" in sattui("check", "--formula", "p", trace, trace, "--strict").out
    assert "3 right" in sattui("check", "--formula", "p", trace, trace, "--strict", trace).out


@pytest.mark.parametrize("command", ["", "solve", "convert", "check", "export", "compare", "test"])
def test_help_shows_a_sample_formula(sattui, capsys, command):
    with pytest.raises(SystemExit):
        sattui(*command.split(), "--help")
    assert SAMPLE_FORMULA in capsys.readouterr().out


def test_the_three_sample_formulas_say_the_same():
    rows = SAMPLE_FORMULA.splitlines()[3:]
    for columns in (slice(0, 17), slice(17, 41), slice(41, None)):
        formula = parse_formula("\n".join(row[columns] for row in rows))
        assert (formula.clauses, formula.warnings) == ([(1, -2), (2, 3)], ())
