"""--notation changes the text for people, and never the lines for programs."""

import json

from tests.terminal import SATTUI, Terminal
from tests.tui.driving import EXAMPLES

EXERCISE = EXAMPLES / "exercise.cnf"
TEXTBOOK = "--notation=textbook"


def for_programs(text):
    return [line for line in text.splitlines() if line.startswith(("s ", "v "))]


def test_solve_writes_the_run_in_the_notation_that_is_asked_for(sattui):
    flags = ("solve", EXERCISE, "--trail", "--events", "--learned-log=-")
    textbook, default = sattui(*flags, TEXTBOOK).out, sattui(*flags).out
    for words in ("¬x2 (C0)", "conflict in C12", "learned C13: ¬x9", "c model: x1 ¬x2 ¬x3"):
        assert words in textbook
    assert default.isascii() and "FAIL 12, LEARNED 13: -9" in default
    assert for_programs(textbook) == for_programs(default) != []


def test_json_is_the_same_in_both_notations(sattui):
    textbook = sattui("solve", EXERCISE, "--json", TEXTBOOK).out
    assert textbook == sattui("solve", EXERCISE, "--json").out
    assert json.loads(textbook.splitlines()[0])["lit"] == 1


def test_a_terminal_that_is_limited_to_ascii_gets_the_ascii_signs():
    with Terminal(SATTUI, "solve", EXERCISE, "--trail", TEXTBOOK, env={"LC_ALL": "C"}) as terminal:
        terminal.wait()
        assert b"~x2 (C0)" in terminal.written


def test_an_answer_key_in_the_textbook_notation_is_marked_right(sattui, tmp_path):
    sattui("generate", "exercise", "--output", tmp_path / "one.cnf", TEXTBOOK)
    key = tmp_path / "one.key.txt"
    assert "(decided)" in key.read_text(encoding="utf-8")
    assert sattui("check", tmp_path / "one.cnf", key).status == 0
