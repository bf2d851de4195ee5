"""`sattui test`, with its default settings, against a solver with one planted bug at a time.

The solver runs in this process, which saves thousands of starts of Python. The benchmark
`tests.benchmarks.lab` does the same with real processes.
"""

import traceback
from functools import cache

import pytest

from sattui import read_formula
from sattui.classroom.external.case import Case
from sattui.classroom.external.command import Command, Output
from sattui.classroom.external.process import Ending
from sattui.classroom.solver_tests.series import UNUSUAL, series
from sattui.classroom.solver_tests.shrink import Shrinker
from sattui.formula.generators.families import random_ksat
from tests.classroom.lab.student_solver import BUGS, Solver, parse
from tests.explain.export.awkward import written

MOST_CONFLICTS = 3_000


class Stuck(Exception):
    pass


class CountingSolver(Solver):
    conflicts = 0

    def learn(self, conflict):
        self.conflicts += 1
        if self.conflicts > MOST_CONFLICTS:
            raise Stuck
        super().learn(conflict)


def planted(bug):
    return lambda variables, clauses: CountingSolver(variables, clauses, bug).solve()


def output_of(solve, text):
    try:
        model = solve(*parse(text))
    except Stuck:
        return Output(Ending(-9, 5, "time"), "", "", {})
    except Exception:
        return Output(Ending(1, 0.01), "", traceback.format_exc(), {})
    printed = "UNSAT" if model is None else f"SAT\n{' '.join(map(str, model))} 0"
    return Output(Ending(0, 0.01), printed, "", {})


@cache
def kept_series(total, seed):
    return list(series(total, seed))


@pytest.fixture
def test(sattui, monkeypatch, tmp_path):
    """Test a function as a solver. Return the outcome, and the text of each saved formula."""

    def run(solve, *words):
        monkeypatch.setattr(Command, "run", lambda _, lines, __: output_of(solve, "".join(lines)))
        monkeypatch.setattr("sattui.cli.test.series", kept_series)
        done = sattui("test", "true {}", "--output", tmp_path / "bugs", *words)
        return done, {path.name: path.read_text() for path in (tmp_path / "bugs").iterdir()}

    return run


def case_of(text):
    variables, clauses = parse(text)
    return Case(tuple(map(tuple, clauses)), variables)


def is_wrong(solve, text):
    """Judge by a truth table, so that nothing of sattui takes part."""
    variables, clauses = parse(text)
    try:
        model = solve(*parse(text))
    except Exception:
        return True
    if model is not None:
        return any(set(model).isdisjoint(clause) for clause in clauses)
    return any(
        all(any((row >> abs(lit) - 1) & 1 == (lit > 0) for lit in clause) for clause in clauses)
        for row in range(2**variables)
    )


SYMPTOMS = {
    "missed-flip": "wrong-unsat",
    "stale-value": "wrong-sat",
    "wrong-pure": "wrong-unsat",
    "lost-watch": "wrong-sat",
    "jump-too-far": "crash",
    "table-by-clauses": "crash",
    "crash": "crash",
    "endless-loop": "time-out",
}


@pytest.mark.parametrize("bug", BUGS)
def test_each_bug_is_found_once_and_shrunk(test, bug):
    done, saved = test(planted(bug))
    assert (done.status, list(saved)) == (3, [f"{SYMPTOMS[bug]}.cnf"])
    (text,) = saved.values()
    assert len(case_of(text).clauses) <= 10
    assert case_of(text).oddities() == []
    assert is_wrong(planted(bug), text)
    assert all(f"    {line}\n" in done.out for line in text.splitlines())


def test_the_solver_with_no_bug_passes(test):
    done, saved = test(planted("none"))
    assert (done.status, saved) == (0, {})
    assert "right on all 300 formulas" in done.out


def test_only_the_last_group_is_unusual_and_a_seed_fixes_the_series():
    cases = kept_series(300, 0)
    assert all(bool(case.oddities()) == (group == UNUSUAL) for group, case in cases)
    assert len({tuple(case.oddities()) for _, case in cases}) == 5
    assert list(series(9, 1)) == list(series(9, 1)) != list(series(9, 2))
    assert [len(list(series(total, 0))) for total in (0, 1, 7)] == [0, 1, 7]


def test_unusual_formulas_are_reported_apart(test):
    def solve(variables, clauses):
        if any(-lit in clause for clause in clauses for lit in clause):
            return None
        return planted("none")(variables, [clause for clause in clauses if clause])

    done, saved = test(solve, "--count", 100)
    assert done.status == 3 and "It fails only on unusual formulas" in done.out
    assert sorted(saved) == ["wrong-sat-on-an-empty-clause.cnf", "wrong-unsat-on-a-tautology.cnf"]
    assert case_of(saved["wrong-unsat-on-a-tautology.cnf"]).size == (1, 2, 1)
    assert test(solve, "--count", 100, "--no-unusual")[0].status == 0


def test_a_large_file_of_the_users_is_shrunk(test, tmp_path):
    path = written(random_ksat(200, 560, seed=2), tmp_path / "large.cnf")
    done, saved = test(planted("stale-value"), path, "--count", 0)
    assert "shrunk from 560" in done.out and "large.cnf: wrong SAT, see finding 1" in done.out
    assert len(case_of(saved["wrong-sat.cnf"]).clauses) <= 4


def test_a_bug_that_needs_many_variables_still_gets_few_clauses(test):
    def solve(variables, clauses):
        return planted("none")(variables, clauses) if variables < 50 else None

    _, saved = test(solve)
    assert case_of(saved["wrong-unsat.cnf"]).size == (1, 50, 50)


def test_a_partial_model_is_right_only_if_it_satisfies_every_clause(test):
    def needed(variables, clauses):
        model = planted("none")(variables, clauses)
        return model and [lit for lit in model if any(lit in clause for clause in clauses)]

    def too_few(variables, clauses):
        model = needed(variables, clauses)
        return model and [lit for lit in model if lit != -1]

    assert test(needed, "--count", 100)[0].status == 0
    assert "makes no literal of the clause `-1 0` true" in test(too_few, "--count", 100)[0].out


def test_saving_overwrites_no_other_formula(test, tmp_path):
    (tmp_path / "bugs").mkdir()
    (tmp_path / "bugs" / "crash.cnf").write_text("p cnf 1 1\n1 0\n")
    for _ in range(2):
        done, saved = test(planted("crash"), "--count", 7)
        assert sorted(saved) == ["crash-2.cnf", "crash.cnf"]
    assert saved["crash.cnf"] == "p cnf 1 1\n1 0\n"
    assert read_formula(done.out.split("    sattui ")[1].split()[0]).warnings == ()


def test_shrinking_brings_in_nothing_unusual():
    tried = []

    def has_three_clauses(case):
        tried.append(case)
        return len(case.clauses) >= 3

    start = Case.renumbered(random_ksat(8, 30).clauses)
    assert Shrinker(start, has_three_clauses, lambda: False).shrink().size == (3, 3, 1)
    assert not any(case.oddities() for case in tried)
