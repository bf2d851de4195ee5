"""Exercises have the features that were asked for, as read off their answer keys."""

import json
import re
from itertools import pairwise
from pathlib import Path

import pytest

from sattui.classroom.practice import exercises
from sattui.classroom.practice.exercises import answer_key, fresh_exercise
from sattui.formula.read import read_formula
from sattui.solver.option_table import ALGORITHMS
from sattui.solver.options import Options


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def files(folder):
    return {path.name: path.read_text() for path in sorted(Path(folder).iterdir())}


def longest_jump(lines):
    return max(old.count("^D") - levels_kept(old, new) - 1 for old, new in pairwise(lines))


def levels_kept(old, new):
    same = next(n for n, word in enumerate(new.split()) if word != old.split()[n])
    return sum(word.endswith("^D") for word in old.split()[:same])


def has_inner_uip(lines):
    learning = (re.search(r"(.*) FAIL .* LEARNED \d+: (\S+)", line) for line in lines)
    return any(f"{-int(found[2])}^D" not in found[1].split() for found in learning if found)


@pytest.mark.parametrize("verdict", ["SAT", "UNSAT"])
def test_every_exercise_has_every_feature_and_a_key_that_check_accepts(sattui, verdict):
    features = ["--variables", 8, "--conflicts", 4, "--jump", 2, "--uip", "--verdict", verdict]
    assert sattui("generate", "exercise", *features, "--count", 4).status == 0
    paths = sorted(Path("exercises").glob("*.cnf"))
    formulas = list(map(read_formula, paths))
    assert len({frozenset(formula.clauses) for formula in formulas}) == 4
    for path, formula in zip(paths, formulas, strict=True):
        key = path.with_suffix(".key.txt")
        lines = key.read_text().splitlines()[1:]
        assert (formula.variables, formula.warnings) == (list(range(1, 9)), ())
        assert sum("FAIL" in line for line in lines) == 4
        assert lines[-1].split()[-1] == verdict
        assert longest_jump(lines) >= 2 and has_inner_uip(lines)
        assert sattui("check", path, key, "--strict").status == 0


@pytest.mark.parametrize(
    "rules",
    [
        "-bt --verdict unsat",
        "-dpll --first-clause-number 1 --decide=-3",
        "--algorithm backjumping --jump 1",
        "--heuristic random --seed 5",
        "--verdict unsat --conflicts 1",
    ],
)
def test_the_key_names_the_command_that_accepts_it(sattui, rules):
    assert sattui("generate", "exercise", *rules.split(), "--output", "one.cnf").status == 0
    heading = Path("one.key.txt").read_text().splitlines()[0]
    command = heading.partition("sattui ")[2].replace("TRACE", "one.key.txt").split()
    assert json.loads(sattui(*command, "--strict", "--json").out)["result"] == "right"


def test_a_seed_repeats_the_exercises(sattui):
    for name, seed, count in (("a", 1, 3), ("b", 1, 2), ("c", 2, 3)):
        sattui("generate", "exercise", "--seed", seed, "--count", count, "--output", name)
    assert files("b").items() < files("a").items()
    assert not files("c").items() & files("a").items()
    assert sattui("generate", "exercise", "--seed", 1).out == files("a")["exercise-01.cnf"]


def test_an_edited_file_is_not_written_over_unasked(sattui):
    make = ("generate", "exercise", "--output", "set", "--count")
    assert sattui(*make, 2).status == sattui(*make, 2).status == 0
    Path("set/exercise-02.key.txt").write_text("my notes")
    before = files("set")
    status, _, err = sattui(*make, 3)
    assert (status, files("set")) == (2, before)
    assert "exercise-02.key.txt holds something else" in err
    assert sattui(*make, 3, "--force").status == 0
    assert len(files("set")) == 6 and "my notes" not in files("set").values()


@pytest.mark.parametrize(
    ("request_", "remedy"),
    [
        ("-dpll --jump 1", "leave out --jump"),
        ("-dpll --uip", "leave out --uip"),
        ("--variables 4 --jump 3", "at least 5 variables"),
        ("--verdict unsat --conflicts 0", "raise --conflicts"),
        ("--verdict unsat --uip --conflicts 1", "at least 2 conflicts"),
        ("--variables 500", "from 3 to 20"),
        ("--clauses 1", "raise --clauses"),
        ("--conflicts 4-2", "lower number first"),
        ("--conflicts many", "not a number"),
        ("--count 0", "--count is from 1"),
        ("--variables 3 --conflicts 20", "lower --conflicts"),
        ("--variables 3 --clauses 1 --conflicts 0 --count 9", "lower --count"),
    ],
)
def test_an_impossible_request_says_what_to_loosen(sattui, monkeypatch, request_, remedy):
    monkeypatch.setattr(exercises, "EFFORT", 20_000)
    status, out, err = sattui("generate", "exercise", *request_.split())
    assert (status, out, files(".")) == (2, "", {})
    assert remedy in err


@pytest.mark.parametrize(
    "given",
    [
        *({"algorithm": name} for name in ALGORITHMS),
        {"preset": "minisat"},
        {"algorithm": "backjumping", "heuristic": "jw"},
    ],
)
def test_a_fresh_exercise_is_short_and_has_conflicts(given):
    options = Options(**given)
    formulas = [fresh_exercise(seed, options) for seed in range(3)]
    assert formulas[0] == fresh_exercise(0, options) != formulas[1]
    for formula in formulas:
        assert 2 <= sum("FAIL" in line for line in answer_key(formula, options)) <= 5
