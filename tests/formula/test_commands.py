from io import BytesIO, TextIOWrapper
from pathlib import Path

import pytest

from sattui import parse_formula, read_formula, solve
from sattui.cli.common.inputs import size_in_bytes
from sattui.cli.main import main
from sattui.formula.cnf import Formula
from sattui.formula.write_dimacs import dimacs_lines

SEEDED = ["random 9 20 -k 4", "colouring 8 9", "tseitin 9", "equivalence-chain 9", "sudoku 4"]


@pytest.mark.parametrize("family", ["queens 4", "pigeonhole 3 2", *SEEDED])
def test_a_generated_formula_is_clean_named_and_explained(sattui, family):
    status, out, err = sattui("generate", *family.split())
    formula = parse_formula(out)
    assert (status, err, formula.warnings, formula.notes) == (0, "", (), ())
    assert sorted(formula.names) == list(range(1, formula.declared + 1))
    assert len(formula.comment.splitlines()) >= 2
    assert "".join(dimacs_lines(formula)) == out


@pytest.mark.parametrize("family", SEEDED)
def test_the_seed_decides_the_formula(sattui, family):
    first, again, other = (
        parse_formula(sattui("generate", *family.split(), "--seed", seed).out) for seed in (1, 1, 2)
    )
    assert first.clauses == again.clauses != other.clauses


@pytest.mark.parametrize(
    "words",
    [
        *("", "queens 0", "queens 100000", "pigeonhole 3", "pigeonhole -1 2", "random 2 5"),
        *("random 3 -1", "colouring 3 4", "tseitin 2", "tseitin 9 --degree 999999999999"),
        *("equivalence-chain 1", "sudoku 5", "sudoku --givens 82", "sudoku --puzzle 123"),
        "sudoku --puzzle 5...............",
    ],
)
def test_an_impossible_request_is_wrong_usage(sattui, words):
    status, out, err = sattui("generate", *words.split())
    assert (status, out, err[:7], err.count("\n")) == (2, "", "error: ", 1)


def test_convert_writes_names_that_read_back(sattui, tmp_path):
    text = "# Two rules.\n(q_{1,2} <-> čaj) & !d"
    assert sattui("convert", "--formula", text, "--output", tmp_path / "f") == (0, "", "")
    before, after = parse_formula(text), read_formula(tmp_path / "f")
    assert (after.clauses, after.names) == (before.clauses, before.names)
    assert (after.comment, after.warnings) == ("Two rules.", ())


def test_convert_mends_a_doubtful_file_but_never_over_itself(sattui, tmp_path):
    (path := tmp_path / "f.cnf").write_text("1 1 -7\n2\n")
    status, out, err = sattui("convert", path)
    assert (status, out) == (0, "p cnf 7 2\n1 -7 0\n2 0\n")
    assert err.startswith(f"warning: {path}, line 1: ")
    assert sattui("convert", path, "--output", path).status == 2
    assert path.read_text() == "1 1 -7\n2\n"


def test_convert_writes_utf8_whatever_the_locale(monkeypatch):
    monkeypatch.setattr("sys.stdout", stream := TextIOWrapper(BytesIO(), encoding="ascii"))
    assert main(["convert", "--formula", "čaj"]) == 0
    assert parse_formula(stream.buffer.getvalue().decode()).names == {1: "čaj"}


def test_convert_warns_that_equality_is_left_out(sattui):
    assert "leave the theory of equality out" in sattui("convert", "--formula", "a = b").err


def test_a_comment_stays_a_comment():
    formula = Formula([[1, 2]], comment="1 apple\nvarname 2 b\r-1 0\u2028-2 0\x1b[2J")
    text = "".join(dimacs_lines(formula))
    assert (parse_formula(text).clauses, parse_formula(text).names) == ([(1, 2)], {})
    assert "\x1b" not in text


def test_a_syntax_error_shows_the_line_and_a_caret(sattui):
    status, _, err = sattui("convert", "--formula", "a & | b")
    assert (status, err.splitlines()[1:]) == (1, ["  a & | b", "      ^"])


@pytest.mark.parametrize(
    ("text", "size"),
    [("250", 250_000_000), ("0.5", 500_000), ("2G", 2 * 10**9), ("3 KiB", 3072), ("9b", 9)],
)
def test_sizes(text, size):
    assert size_in_bytes(text) == size


def test_max_size(sattui, tmp_path):
    (path := tmp_path / "f").write_text("a b\n" * 300)
    statuses = [sattui("convert", path, "--max-size", s).status for s in ("1", "1k", "0", "big")]
    assert statuses == [0, 1, 2, 2]


@pytest.mark.parametrize(
    ("name", "verdict", "decides"),
    [
        ("party.clauses", "SAT", True),
        ("knights.for", "SAT", True),
        ("syllogism.for", "UNSAT", False),
        ("diamonds.for", "UNSAT", True),
    ],
)
def test_the_examples_do_what_they_say(name, verdict, decides):
    formula = read_formula(Path(__file__).parents[2] / "cnf" / name)
    result = solve(formula)
    assert (result.verdict, result.stats.decisions > 0, formula.warnings) == (verdict, decides, ())
    assert formula.comment.splitlines()[1].startswith("Watch")


def test_only_a_count_of_models_warns_that_a_projection_is_not_applied(sattui, tmp_path):
    path = tmp_path / "shown.cnf"
    path.write_text("c p show 1 0\np cnf 3 1\n1 2 0\n")
    counted = sattui("solve", path, "--all")
    assert "line 1: the projection in 'c p show' is not applied" in counted.err
    assert "over all 3 declared, it makes 6" in counted.out
    assert not sattui("solve", path).err
