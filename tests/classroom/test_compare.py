"""These tests run `compare` in this process, and check its tables, plots and CSV."""

import csv
import gzip
import io
import os
import shlex
import sys

import pytest

from sattui.classroom.experiments.charts import bar_charts, cactus_chart
from sattui.classroom.experiments.plots import Canvas
from sattui.classroom.experiments.process_pool import perform_all
from sattui.classroom.experiments.run import Instance, Outcome, Result, Run, Setting
from sattui.classroom.experiments.table import result_lines
from sattui.formula.cnf import Formula
from sattui.formula.generators.families import pigeonhole, random_ksat
from sattui.solver import api
from sattui.solver.options import Options
from tests.explain.export.awkward import awkward_file, needs, written


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "set").mkdir()
    for seed in (1, 2, 10, 11):
        written(random_ksat(20, 90, seed=seed), tmp_path / "set" / f"r{seed}.cnf")
    monkeypatch.chdir(tmp_path)
    return tmp_path / "set"


@pytest.fixture
def rows(sattui):
    def compare(*words, status=0):
        done = sattui("compare", *words, "--csv", "-")
        assert done.status == status, done.err
        return list(csv.DictReader(io.StringIO(done.out)))

    return compare


def python(code):
    return shlex.join([sys.executable, "-c", code, "{}"])


@pytest.mark.parametrize("jobs", [1, 3])
def test_the_figures_are_the_solvers(rows, folder, jobs):
    found = rows("set", "--with", "-dpll", "--with", "--pure", "--heuristic=jw", "--jobs", jobs)
    assert len(found) == 8
    for row in found:
        formula = random_ksat(20, 90, seed=int(row["file"][5:-4]))
        given = {"'-dpll": {"algorithm": "dpll"}, "'--pure": {"pure": True}}[row["setting"]]
        result = api.solve(formula, Options(heuristic="jw", **given))
        assert row["verdict"] == result.verdict
        for name in ("decisions", "propagations", "conflicts", "jumps"):
            assert int(row[name]) == getattr(result.stats, name)


def test_a_folder_gives_each_formula_file_once_in_order(rows, folder):
    (folder / "notes.txt").write_text("not a formula")
    (folder / "sub").mkdir()
    (folder / "sub" / "z.cnf.gz").write_bytes(gzip.compress(b"p cnf 1 1\n1 0\n"))
    names = [row["file"][4:] for row in rows("set", "--with", "", "set/r2.cnf")]
    assert names == ["r1.cnf", "r2.cnf", "r10.cnf", "r11.cnf", "sub/z.cnf.gz"]


def test_what_cannot_be_read_stops_nothing(sattui, folder):
    (folder / "r0.cnf").write_text("p cnf 2 1\n1 ?? 0\n")
    (folder.parent / "empty").mkdir()
    done = sattui("compare", "missing.cnf", "empty", "set")
    assert done.status == 1
    missing, empty, broken = done.err.splitlines()
    assert missing.startswith("error: missing.cnf: cannot be read")
    assert empty.startswith("error: empty: this folder has no formula files")
    assert broken.startswith("error: set/r0.cnf, line 2")
    assert done.out.count("4 of 7") == 3


def test_a_run_that_is_out_of_time_has_its_counts_so_far(rows, tmp_path):
    hard = written(pigeonhole(13, 12), tmp_path / "hard.cnf")
    ours, theirs = rows(hard, "--timeout=0.1", "--external", python("while True: pass"))
    assert ours["verdict"] == theirs["verdict"] == "UNKNOWN"
    assert int(ours["conflicts"]) > 0


def test_a_setting_that_does_not_apply_is_skipped(rows, folder):
    (folder / "eq.for").write_text("a = b & b = c & a != c")
    found = rows("set/eq.for", "set/r1.cnf", "--with=--decide=x4", "--external", python("exit(10)"))
    assert [row["verdict"] for row in found] == ["SKIPPED", "SKIPPED", "SAT", "SAT"]


@needs("minisat")
def test_minisat_agrees_on_any_input(rows, folder):
    awkward_file(folder)
    (folder / "=1 $(touch oops);.for").write_text("(a -> b) & a & !b")
    written(Formula([(2**40, -5), (5,)]), folder / "sparse.cnf")
    written(Formula([(1,), ()]), folder / "empty.cnf")
    found = rows("set", "--external", "minisat {}")
    assert [row["verdict"] for row in found[::2]] == [row["verdict"] for row in found[1::2]]
    assert {row["verdict"] for row in found} == {"SAT", "UNSAT"}
    assert any(int(row["conflicts"] or 0) for row in found[1::2])
    assert not (folder.parent / "oops").exists()


def test_an_external_solver_gets_a_clean_copy_and_no_shell(rows, folder):
    (folder / "a.cnf").write_text("c hello\np cnf 9 2\n9 -4\n0 4 0\n%\n0\n")
    code = "import shutil, sys; shutil.copy(sys.argv[1], 'seen'); print('s SATISFIABLE')"
    assert rows("set/a.cnf", "--external", python(code) + " > made")[1]["verdict"] == "SAT"
    assert (folder.parent / "seen").read_text() == "p cnf 2 2\n2 -1 0\n1 0\n"
    assert not (folder.parent / "made").exists()


@pytest.mark.parametrize(
    ("code", "note"),
    [("print('oh'); exit(4)", "exit status 4: oh"), ("print('UNSAT\\nSAT')", "both")],
)
def test_an_external_solver_with_no_verdict_is_an_error(rows, folder, code, note):
    assert note in rows("set/r1.cnf", "--external", python(code), status=1)[1]["note"]


@pytest.mark.parametrize(
    ("code", "flags", "verdict"),
    [
        ("print('SATISFIABLE'); exit(20)", [], "SAT"),
        ("print('c UNKNOWN')", [], "UNKNOWN"),
        ("print('oui')", ["--sat", "oui"], "SAT"),
    ],
)
def test_an_external_solver_is_read_as_sattui_test_reads_it(rows, folder, code, flags, verdict):
    assert rows("set/r1.cnf", "--external", python(code), *flags)[1]["verdict"] == verdict


def test_disagreement_is_loud(sattui, folder):
    done = sattui("compare", "set/r1.cnf", "--external", python("exit(20)"))
    assert done.status == 3
    for stream in (done.out, done.err):
        assert "VERDICTS DISAGREE on set/r1.cnf: SAT from '--preset classic'; UNSAT" in stream


def die():
    os._exit(9)


def nothing():
    return Formula([])


def test_a_worker_that_dies_is_replaced():
    loads = [Instance("dies", die), Instance("lives", nothing)]
    runs = [Run(instance, Setting("", Options()), 9) for instance in loads]
    outcomes = dict(filter(None, perform_all(runs, jobs=1)))
    assert [outcomes[0].verdict, outcomes[1].verdict] == ["ERROR", "SAT"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "give files"),
        (["set", "--with", "-dpll --restarts luby"], "needs CDCL"),
        (["set", "--with", "--fast"], "--with '--fast'"),
        (["set", "--with", "-bt", "--with", "-bt"], "twice"),
        (["set", "--external", "./no-such-solver {}"], "no program"),
        (["set", "--jobs", "0"], "from 1 up"),
        (["set", "--samples", "3"], "is for --sweep"),
        (["set", "--csv", "set/r1.cnf"], "is an input"),
        (["--csv", "set/r1.cnf", "set/r2.cnf"], "named like a formula"),
    ],
)
def test_wrong_usage(sattui, folder, words, cause):
    before = (folder / "r1.cnf").read_text()
    done = sattui("compare", *words)
    assert (done.status, done.out) == (2, "")
    assert cause in done.err
    assert (folder / "r1.cnf").read_text() == before


def test_a_csv_that_cannot_be_written_is_named(sattui, folder):
    assert "no/runs.csv: cannot be written" in sattui("compare", "set", "--csv", "no/runs.csv").err


def test_off_a_terminal_there_is_no_colour_and_in_the_c_locale_only_ascii(
    sattui, folder, monkeypatch
):
    awkward_file(folder)
    done = sattui("compare", "set")
    assert ("\x1b" in done.out, done.err) == (False, "")
    assert all(part in done.out for part in ("雪", "▇", "┌", "Cactus plot"))
    monkeypatch.setenv("LC_ALL", "C")
    done = sattui("compare", "set", "雪.cnf")
    assert (done.out + done.err).isascii()


def results(*conflicts):
    outcomes = (Outcome("SAT", 0.1, {"conflicts": n}) for n in conflicts)
    return [Result("f.cnf", f"setting {n}", outcome) for n, outcome in enumerate(outcomes)]


@pytest.mark.parametrize("costs", [(40, 0, 10, 20), (7,), (0, 0), tuple(range(0, 90, 10))])
def test_each_bar_is_on_its_own_row_and_to_scale(costs):
    _, *bars, _ = Canvas(ascii=True).lines(*bar_charts(results(*costs), "conflicts"))
    lengths = [bar.count("#") for bar in bars]
    assert [length > 0 for length in lengths] == [cost > 0 for cost in costs]
    for length, cost in zip(lengths, costs, strict=True):
        assert abs(length - max(lengths) * cost / (max(costs) or 1)) <= 1.5


def test_a_cactus_rises_and_leaves_out_the_unsolved():
    runs = [result._replace(solver="one") for result in results(30, 10, 20)]
    runs.append(Result("g.cnf", "one", Outcome("UNKNOWN", 9, {"conflicts": 999})))
    lines = Canvas(ascii=True).lines(cactus_chart(runs, "conflicts"))
    marks = [(line[:2], line.index("o")) for line in lines[1:-4] if "o" in line]
    assert [height for height, _ in marks] == ["30", "20", "10"]
    assert marks[0][1] > marks[1][1] > marks[2][1]


def test_the_table_fits_a_narrow_terminal():
    runs = [run._replace(solver=run.solver * 5) for run in results(1, 2)]
    lines = result_lines(runs, str, 80)
    assert max(map(len, lines)) <= 80
    assert lines[-1] == f"#2 is {runs[1].solver}"
