"""--assume against PySAT, and what each command does with it."""

import json
from random import Random

import pytest
from pysat.solvers import Minisat22

from sattui import Formula, Options, UsageError, events, read_formula, solve
from sattui.solver.events import Decide
from tests.solver.support import ALGORITHMS, BUSY, brute_force, random_formula

BACKBONE = "p cnf 4 3\n1 2 0\n1 -2 0\n2 3 0\n"  # Every model has 1, and no clause has 4.
RULES = [
    *({"algorithm": algorithm} for algorithm in ALGORITHMS),
    *({"algorithm": algorithm, "pure": True} for algorithm in ALGORITHMS),
    BUSY,
    {"learn": "decision", "propagation": "scan"},
    {"stop": "satisfied", "propagation": "occurrences"},
]


@pytest.fixture
def backbone(tmp_path):
    path = tmp_path / "backbone.cnf"
    path.write_text(BACKBONE)
    return path


def some_literals(seed, variables):
    dice = Random(seed)
    return [dice.choice((1, -1)) * dice.randint(1, variables) for _ in range(dice.randint(1, 5))]


@pytest.mark.parametrize("rules", RULES, ids=str)
def test_verdicts_models_and_blame_agree_with_pysat(rules):
    seen = set()
    for seed in range(120):
        formula = random_formula(seed, 9, 2 + seed % 4, lengths=(1, *[2] * 5, *[3] * 30))
        assumed = some_literals(seed, 9)
        result = solve(formula, Options(assume=assumed, **rules))
        with Minisat22(bootstrap_with=formula.clauses) as oracle:
            assert (result.verdict == "SAT") == oracle.solve(assumed)
            if result.model:
                assert set(assumed) <= set(result.model)
                assert oracle.solve(result.model)
            else:
                assert set(result.failed_assumptions) <= set(assumed)
                assert not oracle.solve(result.failed_assumptions)
        seen.add((result.verdict, min(len(result.failed_assumptions), 2)))
    assert seen == {("SAT", 0), ("UNSAT", 0), ("UNSAT", 1), ("UNSAT", 2)}


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_all_finds_exactly_the_models_that_have_the_assumptions(algorithm):
    for seed in range(25):
        formula = random_formula(seed, 7, 2.5)
        assumed = [lit for lit in some_literals(seed, 7)[:2] if abs(lit) in formula.variables]
        options = Options(algorithm=algorithm, assume=assumed, all_models=True)
        expected = [formula.complete(m) for m in brute_force(formula) if set(assumed) <= set(m)]
        assert sorted(solve(formula, options).models) == sorted(expected)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_assumed_variable_is_never_decided(algorithm):
    run = events(Formula([[1, 2, 3], [-2, 3]]), Options(algorithm=algorithm, assume=[-1, 2]))
    assert {abs(event.lit) for event in run if isinstance(event, Decide)} <= {3}


def test_an_unknown_variable_is_refused():
    with pytest.raises(UsageError, match="--assume: no clause has a variable '7'"):
        solve(Formula([[1, 2]]), Options(assume=[-7]))


@pytest.mark.parametrize(
    ("flags", "failed"),
    [
        (["--assume=-1"], "-1"),
        (["--assume", "3,-1"], "-1"),
        (["--assume", "-2", "--assume", "-3"], "-2 -3"),
        (["--assume", "4 -4"], "4 -4"),
    ],
)
def test_solve_names_the_failed_assumptions(sattui, backbone, flags, failed):
    done = sattui("solve", backbone, *flags)
    assert done.status == 20
    assert f"\nc failed assumptions: {failed}\n" in done.out
    end = json.loads(sattui("solve", backbone, "--json", *flags).out.splitlines()[-1])
    assert end["failed"] == list(map(int, failed.split()))


def test_solve_says_when_no_assumption_is_to_blame(sattui):
    done = sattui("solve", "--formula", "p & !p & (q | r)", "--assume", "-q")
    assert "\nc failed assumptions:\nc No assumption is to blame" in done.out


def test_a_variable_in_no_clause_can_be_assumed(sattui, backbone):
    assert "v 1 2 3 4 0\n" in sattui("solve", backbone, "--assume", "4").out
    assert sattui("solve", backbone, "--assume", "5").status == 2


def test_the_evidence_has_the_assumptions_and_drat_is_refused(sattui, backbone, tmp_path):
    core, proof = tmp_path / "core.cnf", tmp_path / "proof.txt"
    sattui("solve", backbone, "--assume=3,-1", "--core", core, "--refutation", proof)
    assert read_formula(core).clauses == [(1, 2), (1, -2), (-1,)]
    assert proof.read_text(encoding="utf-8").startswith("4: -1  assumption\n")
    refused = sattui("solve", backbone, "--assume=-1", "--proof", tmp_path / "drat")
    assert refused.status == 2 and "--proof cannot go with --assume" in refused.err


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("assumed", ["-1", "-2", "-2,-3", "2,-2"])
def test_check_needs_the_same_assumptions(sattui, backbone, algorithm, assumed):
    rules = ["--algorithm", algorithm]
    flags = [*rules, f"--assume={assumed}"]
    printed = sattui("solve", backbone, "--trail", *flags).out
    trace = backbone.with_suffix(".txt")
    trace.write_text(printed, encoding="utf-8")
    assert sattui("check", backbone, trace, *flags).status == 0
    assert sattui("check", backbone, trace, *rules).status != 0


@pytest.mark.parametrize(
    "written",
    [
        "assume 3\nassume -1\nunit 2\nconflict\nUNSAT\n",
        "│ level 0            │            │       │\n"
        "│ x3      ¬x1     x2 │ ✗ conflict │ UNSAT │\n"
        "│ assumed assumed C0 │   C1       │       │\n",
    ],
)
def test_check_takes_the_word_assume_for_an_assumption(sattui, backbone, written):
    trace = backbone.with_suffix(".txt")
    trace.write_text(written, encoding="utf-8")
    assert sattui("check", backbone, trace, "--assume=3,-1").status == 0


def test_compare_assumes_for_every_setting(sattui, backbone):
    done = sattui("compare", backbone, "--assume=-1", "--with", "-dpll", "--with", "-cdcl")
    assert done.status == 0 and "UNSAT" in done.out and " SAT" not in done.out.split("\n\n")[0]
