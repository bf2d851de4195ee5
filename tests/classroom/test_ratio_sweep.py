"""These tests cover the sweep of random formulas over the ratio of clauses to variables."""

import csv
import io
import re

import pytest

from sattui.classroom.experiments.ratio_sweep import (
    Cell,
    Point,
    Sweep,
    crossover,
    curves,
    usual_ratios,
)
from sattui.classroom.experiments.run import Outcome, Result
from sattui.formula.read import parse_formula


def test_the_hard_region_of_3_sat_is_near_the_threshold(sattui):
    done = sattui("compare", "--sweep", "--variables=50", "--ratios=3:6:0.25", "--samples=25")
    half, peak = re.search(r"SAT at (.+), the cost is highest at (.+)\.", done.out).groups()
    assert 4.1 < float(half) < 4.6
    assert 4.25 <= float(peak) <= 5
    assert re.search(r"3\.00 +100%", done.out)
    assert re.search(r"6\.00 +0%", done.out)
    assert done.out.count("the upright line is 4.26") == 2


def test_a_seed_repeats_a_sweep_whatever_the_jobs(sattui):
    def swept(*flags):
        return sattui("compare", "--sweep", "--variables=15", "--samples=2", *flags).out

    assert swept() == swept("--jobs=2") != swept("--seed=1").replace("--seed 1", "--preset classic")


def test_a_formula_is_named_by_the_command_that_makes_it(sattui):
    (instance,) = Sweep((9,), (2.5,), 1, lengths=(4,)).instances()
    made = parse_formula(sattui("generate", *instance.name.split()).out)
    assert made.clauses == instance.load().clauses


def test_the_csv_has_the_size_and_the_ratio(sattui):
    flags = ["--variables=9,8", "--ratios=1,2.5", "--samples=1", "--csv=-"]
    rows = csv.DictReader(io.StringIO(sattui("compare", "--sweep", *flags).out))
    cells = [(row["variables"], row["ratio"]) for row in rows]
    assert cells == [("8", "1.0"), ("8", "2.5"), ("9", "1.0"), ("9", "2.5")]


def test_an_unsolved_formula_is_neither_sat_nor_unsat():
    outcomes = [Outcome("SAT", 1), Outcome("UNSAT", 2), Outcome("UNKNOWN", 9)]
    results = [Result("f", "s", outcome) for outcome in outcomes]
    assert curves(results, {"f": Cell(9, 4, 3)}, "time") == {("s", 9, 3): [Point(4, 0.5, 2, 1)]}


def test_the_crossover_lies_between_two_points():
    points = [Point(ratio, sat, 1, 0) for ratio, sat in [(3, 1), (4, 0.75), (4.5, None), (5, 0.25)]]
    assert crossover(points) == 4.5
    assert crossover(points[:2]) is None


@pytest.mark.parametrize(("k", "threshold"), [(2, 1), (3, 4.26), (4, 9.93), (8, 176.5)])
def test_the_usual_ratios_take_in_the_threshold(k, threshold):
    assert usual_ratios(k)[0] < 0.6 * threshold < 1.5 * threshold < usual_ratios(k)[-1]


@pytest.mark.parametrize(
    "flag",
    ["--ratios=5:3:1", "--ratios=1:9:0", "--ratios=nan", "--variables=2", "--variables=9999999",
     "--samples=99999999", "--k=1", "--plot=bars", "file.cnf"],
)  # fmt: skip
def test_a_sweep_with_no_meaning_is_refused(sattui, flag):
    assert sattui("compare", "--sweep", flag).status == 2
