"""An option whose technique is off gets one warning, and the command goes on without it."""

import shlex

import pytest

from sattui import Options

SWEEP = "compare --sweep --variables 5 --ratios 4 --samples 1 --plot none"
IDLE_DECAY = f"warning: {Options(var_decay=0.5).warnings()[0]}\n"
IDLE_SEED = f"warning: {Options(seed=7).warnings()[0]}\n"


@pytest.fixture
def run(sattui, tmp_path, monkeypatch):
    """Run a command line in a folder that holds a formula and a right trace for it."""
    (tmp_path / "f.cnf").write_text("p cnf 1 1\n1 0\n")
    (tmp_path / "trace.txt").write_text("1^UP SAT")
    monkeypatch.chdir(tmp_path)
    return lambda line: sattui(*shlex.split(line))


@pytest.mark.parametrize(
    "command",
    [
        "solve f.cnf --json",
        "check f.cnf trace.txt trace.txt",
        "export f.cnf --format dot",
        "export --formula p --format dot",
    ],
)
def test_idle_options_are_warned_of_and_change_nothing(run, command):
    plain = run(command)
    warned = run(f"{command} --var-decay 0.5 --seed 7")
    assert plain.out and plain.err == ""
    assert warned.err == IDLE_DECAY + IDLE_SEED
    assert (warned.status, warned.out) == (plain.status, plain.out)


def test_an_option_whose_technique_is_on_gets_no_warning(run):
    assert run("solve f.cnf --heuristic vsids --var-decay 0.5").err == ""


@pytest.mark.parametrize("command", ["generate exercise", "generate exercise --count 2", SWEEP])
def test_a_seed_that_makes_formulas_gets_no_warning(run, command):
    outcome = run(f"{command} --seed 7 --var-decay 0.5")
    warnings = [line for line in outcome.err.splitlines(True) if line.startswith("warning:")]
    assert (outcome.status, warnings) == (0, [IDLE_DECAY])


def test_compare_warns_of_a_seed_that_no_sweep_uses(run):
    assert run("compare f.cnf --seed 7").err == IDLE_SEED
    assert run(f"{SWEEP} --with '--seed 7'").err == IDLE_SEED


def test_compare_warns_once_of_an_option_that_is_idle_in_every_setting(run):
    outcome = run("compare f.cnf --var-decay 0.5 --with --pure --with '--phase false'")
    assert (outcome.status, outcome.err) == (0, IDLE_DECAY)


def test_compare_names_the_setting_in_which_an_option_is_idle(run):
    outcome = run("compare f.cnf --with '--var-decay 0.5' --with '--preset minisat'")
    assert outcome.err == IDLE_DECAY.replace("warning: ", "warning: --with '--var-decay 0.5': ")


@pytest.mark.parametrize(
    "file, warnings", [("f.cnf", IDLE_DECAY + IDLE_SEED), ("", IDLE_DECAY)], ids=["file", "no file"]
)
def test_practice_warns_of_the_seed_only_when_it_is_given_a_file(run, monkeypatch, file, warnings):
    monkeypatch.setattr("sattui.cli.practice.take_terminal", lambda: None)
    monkeypatch.setattr("sattui.cli.practice.run_app", lambda app: 0)
    outcome = run(f"practice {file} --seed 7 --var-decay 0.5")
    assert (outcome.status, outcome.err) == (0, warnings)


def test_a_recording_shows_the_warning_as_the_screen_does(run):
    warned = run("record f.cnf --keys u --var-decay 0.5")
    assert (warned.status, warned.err) == (0, IDLE_DECAY)
    assert "--var-decay" in warned.out
