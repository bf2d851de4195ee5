"""--stop satisfied and --heuristic name, which follow what many courses do on paper."""

import pytest

from sattui import Formula, Options, as_json, events, parse_formula, solve
from sattui.timeline.run_file import dump_run, load_run
from sattui.timeline.timeline import Timeline
from tests.solver import rules
from tests.solver.support import ALGORITHMS, BUSY, brute_force, random_equalities, random_formula

LOOSE = Formula([(1, 2), (1, 3, 4)])
SETTINGS = [*({"algorithm": name} for name in ALGORITHMS), BUSY, {"pure": True}]


def run(formula, **given):
    return [as_json(event) for event in events(formula, Options(**given))]


def satisfied_after(formula, steps):
    trail = []
    for step in steps:
        if step["event"] in ("backjump", "backtrack", "restart"):
            trail = [entry for entry in trail if entry["level"] <= step.get("level", 0)]
        if "lit" in step:
            trail.append(step)
    true = {entry["lit"] for entry in trail}
    return all(true.intersection(clause) for clause in formula.clauses)


@pytest.mark.parametrize("given", SETTINGS)
def test_the_run_is_the_usual_one_cut_where_every_clause_is_satisfied(given):
    shorter = 0
    for seed in range(25):
        formula = random_formula(seed, 10, ratio=1 + seed % 5)
        *steps, end = run(formula, stop="satisfied", **given)
        *usual, usual_end = run(formula, **given)
        assert steps == usual[: len(steps)] and end["result"] == usual_end["result"]
        if end["result"] == "SAT":
            assert satisfied_after(formula, steps) and not satisfied_after(formula, steps[:-1])
            assert [abs(lit) for lit in end["model"]] == formula.variables
            assert all(set(end["model"]).intersection(clause) for clause in formula.clauses)
        shorter += len(steps) < len(usual)
    assert shorter > 5


def test_the_whole_model_agrees_with_the_theory():
    chain = parse_formula("a = b & b = c & (a = b | a = c | c = d)")
    assert solve(chain, Options(stop="satisfied")).model == [1, 2, 3, -4]
    for seed in range(40):
        formula = random_equalities(seed)
        result = solve(formula, Options(stop="satisfied"))
        assert result.verdict == solve(formula).verdict
        assert result.model is None or rules.consistent(formula.equalities, set(result.model))


def test_all_still_lists_whole_models_and_says_that_the_option_is_idle():
    options = Options(stop="satisfied", all_models=True)
    assert sorted(map(tuple, solve(LOOSE, options).models)) == sorted(brute_force(LOOSE))
    assert "without --all" in options.warnings()[0]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_next_model_goes_through_every_whole_model_once(algorithm):
    timeline = Timeline(LOOSE, Options(stop="satisfied", algorithm=algorithm))
    timeline.seek(10**6)
    assert timeline.position == 2
    seen = []
    while timeline.event_log.end.model is not None:
        timeline.go_past_model()
        timeline.seek(10**6)
        seen.append(timeline.event_log.end.model)
    assert sorted(seen[:-1]) == sorted(brute_force(LOOSE))
    assert timeline.event_log.end.models == len(seen) - 1

    saved = load_run(dump_run(timeline), "saved")
    assert saved.event_log.end == timeline.event_log.end
    saved.seek(1)
    assert [entry.lit for entry in saved.moment.trail] == [1]


def decided(formula):
    steps = run(formula, heuristic="name", algorithm="backtracking")
    return [formula.names.get(step["lit"], step["lit"]) for step in steps if "lit" in step]


def test_names_are_decided_in_natural_order():
    assert decided(parse_formula("x10 | x2 | B | c | a | q1_10 | q1_9")) == [
        "a", "B", "c", "q1_9", "q1_10", "x2", "x10"
    ]  # fmt: skip
    assert decided(Formula([(10, 2, 1, 3)], names={3: "a", 1: "y"})) == ["a", 2, 10, "y"]


def test_helper_variables_are_decided_last():
    assert decided(parse_formula("(z & y) | (w & u)"))[:4] == ["u", "w", "y", "z"]


@pytest.mark.parametrize(
    ("declared", "meaning"),
    [
        (4, "over the 3 variables in clauses; over all 4 declared, it makes 8"),
        (7, "over all 7 declared, it makes 64"),
        (20_003, "over all 20,003 declared, it makes 4 * 2^20000"),
    ],
)
def test_a_count_says_which_variables_it_is_over(sattui, tmp_path, declared, meaning):
    path = tmp_path / "unused.cnf"
    path.write_text(f"p cnf {declared} 2\n-1 3 0\n1 4 0\n")
    *_, count, last = sattui("solve", path, "--all").out.splitlines()
    assert count.split() == ["c", "models:", "4"] and last.endswith(meaning)
    assert "over all" not in sattui("solve", path).out


def test_a_count_over_every_variable_needs_no_remark(sattui):
    last = sattui("solve", "--formula", "a | b", "--all").out.splitlines()[-1]
    assert last.split() == ["c", "models:", "3"]
