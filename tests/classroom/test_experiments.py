"""What a report needs of `solve` and `compare`: whole rows, growth, heat maps and figures."""

import csv
import io
import re
from math import inf
from pathlib import Path
from statistics import mean
from xml.etree import ElementTree

import pytest

from sattui import Options, as_json, events, parse_formula
from sattui.classroom.experiments.charts import HeatMap
from sattui.classroom.experiments.growth import growth_chart, median_costs
from sattui.classroom.experiments.plots import Canvas
from sattui.classroom.experiments.ratio_sweep import ratios_across
from sattui.classroom.experiments.run import Outcome, Result
from sattui.formula.generators.families import pigeonhole
from tests.explain.export.awkward import written

RELEASED_COLUMNS = "file setting verdict decisions propagations conflicts jumps seconds note"


@pytest.fixture(autouse=True)
def holes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return [written(pigeonhole(n + 1, n), Path(f"hole{n}.cnf")) for n in (2, 3, 4)]


def sheet(sattui, *words):
    return list(csv.DictReader(io.StringIO(sattui("compare", *words, "--csv=-").out)))


def mean_length(formula):
    steps = map(as_json, events(formula, Options(heuristic="jw")))
    return mean(len(step["lits"]) for step in steps if step["event"] == "learn")


def test_solve_names_its_run_and_gives_estimates_in_its_rows(sattui):
    sattui("solve", "hole4.cnf", "--heuristic=jw", "-v", "--output", "answer.txt")
    text = Path("answer.txt").read_text()
    assert re.search(r"c options: +--heuristic jw\nc variables: +20\nc clauses: +45\n", text)
    assert sattui("solve", "hole4.cnf").out.startswith("c decisions:")
    *earlier, last = re.findall(r"(\d+\.\d{3})% progress +([\d.]+) mean learned length", text)
    assert last == ("100.000", f"{mean_length(pigeonhole(5, 4)):.3f}")
    assert earlier and all(0 < float(progress) < 100 for progress, _ in earlier)


def test_a_row_of_compare_says_all_about_its_run(sattui):
    words = ["hole4.cnf", "--with=-cdcl", "--heuristic=jw"]
    (row,) = sheet(sattui, *words)
    assert " ".join(row).startswith(RELEASED_COLUMNS)
    assert row["options"] == "'--algorithm cdcl --heuristic jw"
    assert (row["variables"], row["clauses"], row["progress"]) == ("20", "45", "100.0")
    length = mean_length(pigeonhole(5, 4))
    assert float(row["mean_learned_length"]) == round(length, 3)
    table = sattui("compare", *words).out
    assert re.search(rf"100\.000% +{length:.3f} +20 +45\n", table)
    assert "also has --heuristic jw" in table


def test_a_run_that_is_out_of_time_has_an_estimate(sattui):
    (row,) = sheet(sattui, "--family=pigeonhole", "--sizes=12", "-dpll", "--timeout=0.05")
    assert row["verdict"] == "UNKNOWN" and 0 <= float(row["progress"]) < 100


def test_visits_show_what_each_way_to_propagate_saves(sattui):
    ways = ["--propagation scan", "--propagation occurrences", "--propagation watched"]
    rows = sheet(sattui, "hole4.cnf", "-dpll", *(f"--with={way}" for way in ways))
    scan, occurrences, watched = (int(row["visits"]) for row in rows)
    assert scan > occurrences > watched
    assert re.search(rf"clause visits: +{watched}\n", sattui("solve", "hole4.cnf", "-dpll").out)


def test_the_formulas_of_a_family_are_those_that_generate_makes(sattui):
    rows = sheet(sattui, "--family=random N 2.5N-1", "--sizes=4:8:4", "--samples=2", "-dpll")
    names = [f"random {size} --seed {seed}" for size in ("4 9", "8 19") for seed in (0, 1)]
    assert [row["file"] for row in rows] == names
    assert [row["size"] for row in rows] == ["4", "4", "8", "8"]
    assert len(parse_formula(sattui("generate", *names[-1].split()).out).clauses) == 19


def test_files_that_differ_in_a_number_get_the_plot_against_size(sattui, holes):
    assert "Conflicts against size" in sattui("compare", *holes).out
    holes[0] = holes[0].rename("other.cnf")
    assert "against size" not in sattui("compare", *holes).out
    assert "against size" in sattui("compare", *holes, "--plot=size").out


def test_growth_is_on_a_log_scale_and_names_what_it_leaves_out():
    runs = [("SAT", 0), ("SAT", 10), ("SAT", 100), ("SAT", 1000), ("UNKNOWN", 5)]
    results = [
        Result(f"f{size}", "one", Outcome(verdict, 1, {"conflicts": cost}))
        for size, (verdict, cost) in enumerate(runs, 1)
    ]
    costs = median_costs(results, {f"f{size}": size for size in range(1, 6)}, "conflicts")
    assert costs == {"one": {1: 0, 2: 10, 3: 100, 4: 1000, 5: inf}}
    lines = Canvas(ascii=True).lines(growth_chart(costs, "conflicts", "N", has_samples=False))
    assert [line[:5].strip() for line in lines[1:-3] if "o" in line] == ["1,000", "100", "10"]
    assert lines[-2] == "  o one (out of time at 5; 0 at 1)"


def test_a_heat_map_shades_each_cell_as_its_legend_says():
    rows = {"a": [0, 3, 30], "b": [300, 3000, None]}
    lines = Canvas(40, ascii=True).lines(HeatMap("cost", "x", "", [1, 2, 3], rows, False))
    text = "\n".join(lines)
    bounds = {s: float(n.replace(",", "")) for s, n in re.findall(r"(\S) from ([\d,]+)", text)}
    for line, values in ((lines[1], rows["a"]), (lines[3], rows["b"][:2])):
        for shade, value in zip(line[2::7], values, strict=False):
            reached = [mark for mark, bound in bounds.items() if value >= bound]
            assert shade == (reached[-1] if reached else ".")
    assert lines[3].endswith("?") and "?? not known" in text


def test_a_sweep_over_several_lengths(sattui):
    words = ["--sweep", "-k", "2,3", "--variables=20", "--ratios=0.3,3,8", "--samples=5"]
    maps = sattui("compare", *words, "--ascii").out
    assert re.search(r"k = 3 #{14}\.{7}\n.*\nk = 2 #{7}\.{14}\n", maps)
    rows = sheet(sattui, *words)
    assert " ".join(rows[0]).startswith(f"{RELEASED_COLUMNS} variables ratio")
    assert all(f"-k {row['k']} " in row["file"] for row in rows)
    ratios = ratios_across((3, 4, 5))
    assert ratios[0] < 3 and ratios[-1] > 30


@pytest.mark.parametrize(
    ("words", "titles"),
    [
        ("$a_$.cnf hole3.cnf --plot=both --plot=size", ["$a_$.cnf: conf", "Cactus", "against"]),
        ("--sweep --variables=8 --samples=1 --plot=cost --plot=heat", ["3-SAT: median", "k = 3"]),
    ],
)
def test_any_plot_becomes_a_figure_whose_text_stays_text(sattui, words, titles):
    pytest.importorskip("matplotlib")
    Path("hole2.cnf").rename("$a_$.cnf")
    done = sattui("compare", *words.split(), "--plot=a.svg")
    assert (done.status, done.err) == (0, "")
    text = " ".join(ElementTree.parse("a.svg").getroot().itertext())
    assert all(title in text for title in titles)


def test_a_png_needs_no_plot_in_the_terminal(sattui):
    pytest.importorskip("matplotlib")
    done = sattui("compare", "hole2.cnf", "--plot=none", "--plot=a.PNG")
    assert "▇" not in done.out and Path("a.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["hole2.cnf", "--plot=a.svg"], "needs matplotlib"),
        (["hole2.cnf", "--plot=a.gif"], "invalid choice"),
        (["hole2.cnf", "--plot=heat"], "is for --sweep"),
        (["hole2.cnf", "--family=queens"], "leave out the files"),
        (["--family=queens 4"], "has N for the size"),
        (["--family=kings N", "--sizes=3"], "invalid choice"),
        (["--family=queens", "--sizes=9:4"], "no rising range"),
        (["--family=queens", "--samples=2"], "needs a random family"),
    ],
)
def test_wrong_usage(sattui, monkeypatch, words, cause):
    monkeypatch.setattr("sattui.classroom.experiments.figures.find_spec", lambda name: None)
    done = sattui("compare", *words)
    assert (done.status, done.out) == (2, "")
    assert cause in done.err
