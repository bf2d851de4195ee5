"""A question sheet states the task in full, and gives nothing of the answer away."""

import re
import shlex
from pathlib import Path

import pytest

from sattui.explain.export.rules_in_words import COVERED, MINIMIZATIONS, SCHEMES
from sattui.formula.cnf import Formula
from sattui.solver.heuristics import HEURISTIC_CLASSES
from sattui.solver.option_table import TABLE
from sattui.solver.options import Options
from sattui.timeline.run_file import dump_run
from sattui.timeline.timeline import Timeline
from tests.explain.export.awkward import ASCII_NAMES, UNICODE_NAMES, awkward_file, written
from tests.explain.export.test_formats import TEX, compiled  # noqa: F401

SHEET = ("--questions", "--format=markdown")
TEXTBOOK = "--notation=textbook"


def without_clauses(sheet):
    return re.sub(r"(?s)```text.*?```", "", sheet)


def test_only_the_clauses_tell_two_sheets_apart(sattui, tmp_path):
    unsat = tmp_path / "unsat.cnf"
    unsat.write_text("c It has no model.\np cnf 2 3\n1 0\nc This one fails.\n-1 2 0\n-2 0\n")
    sat = written(Formula([[1, 2]]), tmp_path / "sat.cnf")
    first, second = (sattui("export", path, *SHEET, TEXTBOOK).out for path in (unsat, sat))
    assert "```text\nC0: x1\nC1: ¬x1 ∨ x2\nC2: ¬x2\n```" in first
    assert without_clauses(first) == without_clauses(second)


@pytest.mark.parametrize(
    "flags, present, absent",
    [
        ("", "first unique implication point", "flip"),
        ("--algorithm dpll", "Undo the latest decision", "earn"),
        ("--algorithm backtracking", "Do not propagate", "unit"),
        ("--algorithm backjumping", "latest decision to blame", "earn"),
        ("--phase false", "Make that variable false", "choice true"),
        ("--decide=-2,1", "whose variable is unassigned: -2, 1.", "activity"),
        ("--preset minisat --restart-first 2", "first 2, then 2, 4, 2, 2, 4, 8,", "Keep the lit"),
        ("--propagation scan", "clause with the lowest number", "any order"),
        ("--stop satisfied", "when every clause has a true literal", "every variable has"),
        ("--all", "Every model", "Whether"),
        ("--first-clause-number 1", "1: 1 2", "0: "),
    ],
)
def test_the_rules_follow_the_options(sattui, flags, present, absent):
    sheet = sattui("export", "--formula", "p cnf 2 1\n1 2 0", *SHEET, *flags.split()).out
    assert present in sheet and absent not in sheet


def test_every_value_of_the_main_options_has_its_words():
    assert all(heuristic.on_paper for heuristic in HEURISTIC_CLASSES.values())
    assert set(SCHEMES) == set(TABLE["learn"].values)
    assert {"none", *MINIMIZATIONS} == set(TABLE["minimize"].values)
    assert set(TABLE) >= COVERED


def test_the_commands_that_generate_prints_make_the_sheet_and_its_solutions(
    sattui, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    made = sattui("generate", "exercise", "--count=3", "--algorithm=dpll", "--output=week 3")
    assert made.out == "Wrote 3 exercises with keys in week 3\n"
    commands = [line for line in made.err.splitlines() if line.startswith("  sattui ")]
    assert [sattui(*shlex.split(line)[1:]).err for line in commands] == ["", ""]
    sheet, solutions = (Path("week 3", name).read_text() for name in ("sheet.tex", "solutions.tex"))
    assert re.findall(r"Exercise (\d)", sheet) == ["1", "2", "3"]
    assert sheet.count("{Rules}") == 1 and "DPLL" in sheet and "verdict" not in sheet
    assert re.findall(r"Exercise (\d): DPLL", solutions) == ["1", "2", "3"]
    assert solutions.count("The verdict is") == 3
    assert "were made with --algorithm dpll" in sattui("export", "week 3", *SHEET).err


def test_the_commands_leave_out_other_formulas_of_the_folder(sattui, tmp_path):
    written(Formula([[1]]), tmp_path / "old.cnf")
    told = sattui("generate", "exercise", "--count=2", "--output", tmp_path).err
    assert f"export {tmp_path / 'exercise-01.cnf'} {tmp_path / 'exercise-02.cnf'} " in told


@pytest.mark.parametrize(
    "flags, words",
    [
        ("--output h.pdf", "--output h.tex, and then run: pdflatex h.tex"),
        ("--questions --output w/h.PDF", "pdflatex -output-directory w w/h.tex"),
        ("--questions --format dot", "is latex or markdown"),
        ("--questions --format latex --conflict 1", "leave out --conflict"),
        ("cnf/unsat.cnf --format svg", "shows one file"),
        ("cnf/unsat.cnf --format latex --conflict 1", "give one FILE"),
    ],
)
def test_what_cannot_be_written_is_refused_with_advice(sattui, flags, words):
    done = sattui("export", "cnf/exercise.cnf", *flags.split())
    assert done.status == 2 and words in done.err


def test_a_sheet_never_leaves_a_clause_out(sattui, tmp_path):
    path = written(Formula([[1, 2]] * 1001), tmp_path / "large.cnf")
    assert "too large for a question sheet" in sattui("export", path, *SHEET).err


@pytest.mark.parametrize(
    "format, expected",
    [
        ("latex", [r"$C_{12}$", r"$\lnot x_{9}$", r"$\lor$"]),
        ("markdown", ["C12: x8 ∨ ¬x9", '-->|"C12"|', '"¬x3@1"']),
        ("dot", ['label="C12"', 'label="¬x3@1"']),
        ("svg", ["C12"]),
    ],
)
def test_every_format_takes_the_notation(sattui, format, expected):
    command = ("export", "cnf/exercise.cnf", "--format", format)
    textbook, default = sattui(*command, TEXTBOOK).out, sattui(*command).out
    assert all(part in textbook and part not in default for part in expected)


@TEX
@pytest.mark.parametrize("flags", [[], ["--questions"]], ids=["handout", "sheet"])
def test_latex_sets_awkward_names_and_labels_as_a_textbook(compiled, tmp_path, flags):  # noqa: F811
    symbols = ["p", "x_1", "x_{1,2}", "ω3", "Q", "a1", "b", "c", "d"]
    paths = []
    for number, names in enumerate((ASCII_NAMES, UNICODE_NAMES, symbols)):
        (tmp_path / str(number)).mkdir()
        paths.append(awkward_file(tmp_path / str(number), names))
    labelled = tmp_path / "labelled.json"
    formula = Formula([(-1, 2), (-1, -2)], labels={0: "ω1", 1: "odd_one"})
    labelled.write_text(dump_run(Timeline(formula, Options())), encoding="utf-8")
    text = compiled(*paths, labelled, TEXTBOOK, *flags)
    assert "¬" in text and "∨" in text and "50%_of$a&b#" in text and "odd_one" in text
