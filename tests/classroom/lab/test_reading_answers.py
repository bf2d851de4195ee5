"""The reader of solvers' answers, on the ways in which people print them."""

import csv

import pytest

from sattui.classroom.external.answer import Hints, read_answer
from sattui.classroom.external.command import Output
from sattui.classroom.external.process import Ending


def read(printed="", status=0, errors="", files=None, **hints):
    return read_answer(Output(Ending(status, 0), printed, errors, files or {}), 3, Hints(**hints))


@pytest.mark.parametrize(
    "printed",
    [
        "c a comment on UNSAT\r\ns SATISFIABLE\r\nv 1 -2\r\nv 3 0\r\n",
        "SAT 1 -2 3 0",
        "SAT: [1, -2, 3]",
        "\x1b[32msat\x1b[0m\n1\n-2\n3\nTime: 12",
        "Satisfiable!\nModel: {1: True, 2: False, 3: True}\nNumber of assignments: 9",
        "The formula is satisfiable.\n\nSatisfying assignment:\nx1 = 1\nx2 = 0\nx3 = 1\n",
        "[2]\ntrying 2\n1 -2 3\nSAT",
        "Solution found: x1 ¬x2 x3",
        "satisfiable: true\n1 1\n2 0\n3 1",
        "True\n{'x1': True, 'x2': False, 'x3': True}",
        '{\n "sat": true,\n "model": [1, -2, 3]\n}',
        'reading\n{"result": "SAT", "assignment": {"1": true, "2": false, "3": true}}',
        "formula.cnf: SAT\nTrue variables: 1, 3\nFalse variables: 2",
        "SAT\n1 -2 3 0\n1 2 3 0",
        "1 -2 3\n",
    ],
)
def test_one_model_in_many_styles(printed):
    answer = read(printed)
    assert (answer.verdict, sorted(answer.model, key=abs)) == ("SAT", [1, -2, 3])


@pytest.mark.parametrize("model", ["1 0 1", "101", "[True, False, True]", "[1, 3]", "T F T"])
def test_values_in_order_give_the_true_variables(model):
    assert read(f"SAT\n{model}").model == [1, 3]


@pytest.mark.parametrize(
    "printed",
    [
        "=== SAT ===\nUNSAT",
        "My SAT Solver 1.0\nSAT solver running\nThe formula is not satisfiable",
        "Checking if the formula is satisfiable\nNo solution exists.",
        "Mode: SAT\nunsat (12 conflicts)",
        "SAT? no",
        "Time: 0.3, Result: UNSAT",
        "SAT\ns UNSATISFIABLE",
        "0",
    ],
)
def test_unsat_in_many_styles(printed):
    assert read(printed).verdict == "UNSAT"


@pytest.mark.parametrize(
    "printed",
    ["", "SAT solver", "Welcome to SAT", "3-SAT", "Homework 2: SAT", "c SAT", "SAT\nUNSAT",
     "SAT 2.0", "clause 3 is satisfied"],
)  # fmt: skip
def test_what_is_no_verdict(printed):
    assert read(printed).verdict is None


@pytest.mark.parametrize("printed", ["c UNKNOWN", "s UNKNOWN", "INDETERMINATE", "s cnf -1 3 3"])
def test_giving_up(printed):
    assert read(printed).verdict == "UNKNOWN"


def test_printed_text_wins_over_the_exit_status():
    assert read("SATISFIABLE", status=20).verdict == "SAT"
    assert read("A SAT solver", status=20).verdict == "UNSAT"
    assert read("UNSAT", errors="SAT").verdict == "UNSAT"


def test_a_count_is_no_model():
    assert read("SAT\nDecisions:\n12\n").model is None
    assert read("SAT\nTotal assignments: 2\n").model is None


def test_the_flags_settle_it():
    words = {"sat": "lösbar", "unsat": "nicht lösbar", "model_after": "Belegung"}
    assert read("Formel nicht lösbar", **words).verdict == "UNSAT"
    assert read("Formel lösbar\nBelegung: 1 -2\n3\nZeit 5", **words).model == [1, -2, 3]
    assert read("1\n1 -2 3 0", sat="1", unsat="0").model == [1, -2, 3]
    assert read("SAT", files={"out": "UNSAT"}, answer_file="out").verdict == "UNSAT"
    assert read("SAT\n1", no_model=True).model is None


def test_the_styles_of_published_assignments(corpus):
    with (corpus / "student-solver-outputs.tsv").open(newline="") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    for row in rows:
        sat, unsat = (read(row[key].replace("\\n", "\n")) for key in ("sat_output", "unsat_output"))
        assert (sat.verdict, unsat.verdict) == ("SAT", "UNSAT"), row["style"]
        if "3" in row["sat_output"]:
            assert {lit for lit in sat.model if lit > 0} == {1, 3}, row["style"]
