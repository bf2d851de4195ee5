"""The user's own heuristic: in the API, in the commands, in the stepper and in saved runs."""

import csv
import io
import json
import zlib
from pathlib import Path
from random import Random

import pytest

import sattui as package
from sattui import Formula, InputError, Options, UsageError, as_json, events, solve
from sattui.formula.generators.families import pigeonhole, random_ksat
from sattui.solver.heuristics.own.loading import load_function
from sattui.timeline.chunk_store import Budget
from sattui.timeline.run_file import dump_run, load_run
from sattui.timeline.timeline import Timeline
from tests.tui.driving import stepping

ROOT = Path(package.__file__).parents[1]
EXERCISE = ROOT / "cnf" / "exercise.cnf"
EXAMPLE = f"{ROOT}/examples/heuristics.py:shortest_clause"
RULES = """\
from pathlib import Path
Path("ran").touch()
def last(view):
    print("thinking")
    return -view.unassigned[-1]
def divides(view):
    return view.unassigned[0] if not view.trail else 1 // 0
def again(view):
    if view.trail:
        return view.trail[0]
    return view.unassigned[0]
def nothing(view):
    view.unassigned
def first(view):
    return view.clauses[0][0]
def spins(view):
    while True: pass
def two(view, other):
    return 1
"""


@pytest.fixture(autouse=True)
def rules(tmp_path, monkeypatch):
    (tmp_path / "rules.py").write_text(RULES)
    monkeypatch.chdir(tmp_path)


def lowest(view):
    return view.unassigned[0]


@pytest.mark.parametrize("algorithm", ["cdcl", "dpll", "backjumping", "backtracking"])
def test_the_lowest_variable_gives_the_classic_run(algorithm):
    formula = pigeonhole(4, 3)
    own, classic = (Options(algorithm=algorithm, heuristic=rule) for rule in (lowest, "order"))
    assert list(map(as_json, events(formula, own))) == list(map(as_json, events(formula, classic)))


def test_the_view_is_in_the_files_numbers_and_has_the_learned_clauses():
    clauses = [[10 * lit for lit in clause] for clause in random_ksat(14, 60, seed=3).clauses]
    originals, views = len(clauses), []

    def looking(view):
        views.append((view.trail, view.unassigned, view.clauses))
        return view.unassigned[0]

    for event in map(as_json, events(Formula(clauses), Options(heuristic=looking))):
        if event["event"] == "learn":
            clauses.append(event["lits"])
        elif event["event"] == "decide":
            trail, unassigned, seen = views.pop()
            assert sorted([*unassigned, *map(abs, trail)]) == list(range(10, 150, 10))
            unsatisfied = [clause for clause in clauses if not set(clause) & set(trail)]
            assert seen == [[lit for lit in c if -lit not in trail] for c in unsatisfied]
    assert len(clauses) > originals


@pytest.mark.parametrize("answer", [None, 0, True, "1", 1.0, 99, [1]])
def test_a_wrong_value_is_refused(answer):
    with pytest.raises(InputError, match="returned") as raised:
        solve(pigeonhole(2, 2), Options(heuristic=lambda view: answer))
    assert raised.value.source == __file__ and "lambda view: answer" in raised.value.excerpt


def test_options_run_no_file():
    with pytest.raises(UsageError, match="give it the function itself"):
        Options(heuristic="rules.py:last")
    assert not Path("ran").exists()


def test_solve_compare_and_export_agree(sattui):
    flag = "--heuristic=rules.py:last"
    solved = sattui("solve", EXERCISE, flag, "--json")
    first, *_, end = map(json.loads, solved.out.splitlines())
    assert (first["lit"], solved.status, "thinking" in solved.err) == (-9, 10, True)
    compared = sattui("compare", EXERCISE, "--with", flag, "--csv=-")
    (row,) = csv.DictReader(io.StringIO(compared.out))
    assert int(row["decisions"]) == end["decisions"]
    assert "-9^D" in sattui("export", EXERCISE, flag, "--format=markdown").out


def test_the_example_works(sattui):
    assert sattui("solve", ROOT / "cnf" / "queens.cnf", "--heuristic", EXAMPLE).status == 10


@pytest.mark.parametrize("command", ["solve", "compare", "export --format=latex"])
def test_an_exception_shows_the_students_line(sattui, command):
    done = sattui(*command.split(), EXERCISE, "--heuristic=rules.py:divides")
    assert done.status == 1
    assert "rules.py, line 7: divides raised ZeroDivisionError" in done.err
    assert "else 1 // 0" in done.err


def test_a_wrong_attribute_of_the_view_gets_the_right_ones(sattui):
    Path("guess.py").write_text("def first(view):\n    return view.variables[0]\n")
    done = sattui("solve", EXERCISE, "--heuristic=guess.py:first")
    assert "line 2: first asked for view.variables, but there are only view.unassigned" in done.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rules.py:again", "line 10: again returned 1, but the variable 1 has a value already"),
        ("rules.py:nothing", "returned None, but it must return a literal, such as 1 or -1"),
        ("rules.py:first", "view.clauses is empty"),
        ("rules.py:spins", "line 17: spins was still running"),
        ("rules.py:two", "line 18: two must take one argument"),
        ("rules.py:other", "no function 'other'; try rules.py:last or"),
        ("rules.py", "name one of its functions"),
        ("missing.py:f", "missing.py: cannot be read"),
        ("broken.py:f", "broken.py, line 2: SyntaxError"),
    ],
)
def test_mistakes_are_named(sattui, monkeypatch, text, message):
    monkeypatch.setattr("sattui.solver.heuristics.own.calling.MOST_SECONDS", 0.1)
    Path("broken.py").write_text("def f(view):\n    return (\n")
    done = sattui("solve", "--formula", "a | b | c", "--heuristic", text)
    assert done.status == 1 and message in done.err


def at_random():
    random = Random(1)
    return lambda view: random.choice(view.unassigned) * random.choice((1, -1))


def trail_of(timeline):
    return [entry.lit for entry in timeline.moment.trail]


@pytest.mark.parametrize("flags", [{"algorithm": "dpll"}, {"preset": "minisat", "forget_first": 5}])
def test_going_back_and_saving_keep_the_decisions_of_a_random_function(flags):
    options = Options(heuristic=at_random(), **flags)
    timeline = Timeline(pigeonhole(6, 5), options, budget=Budget(chunk_seconds=0.001))
    timeline.event_log.record()
    reopened = load_run(dump_run(timeline), "run.json")
    for position in Random(2).choices(range(timeline.event_log.length), k=15):
        expected = [entry.lit for entry in timeline.event_log.trail_at(position)]
        for one in (timeline, reopened):
            one.seek(position)
            assert trail_of(one) == expected


def saved_after_one_decision():
    options = Options(heuristic=load_function("rules.py:last"))
    timeline = Timeline(package.read_formula(EXERCISE), options)
    timeline.seek(1)
    Path("ran").unlink()
    return dump_run(timeline)


def test_a_saved_run_never_runs_code(sattui):
    Path("run.json").write_text(saved_after_one_decision())
    done = sattui("export", "run.json", "--format=markdown")
    assert done.status == 0 and "-9^D" in done.out
    assert "beyond them, the lowest variable is decided" in done.err

    run = json.loads(Path("run.json").read_text())["run"]
    run["options"]["heuristic"] = "rules.py:last"
    checksum = zlib.crc32(json.dumps(run, separators=(",", ":")).encode())
    forged = json.dumps({"sattui": "run", "format": 1, "checksum": checksum, "run": run})
    with pytest.raises(InputError, match="runs no file"):
        load_run(forged, "run.json")
    assert not Path("ran").exists()


async def test_the_stepper_stops_at_an_error_and_can_go_back():
    async with stepping(size=(160, 48), heuristic=load_function("rules.py:divides")) as user:
        await user.press("right")
        assert "your function divides chose it" in user.text
        await user.press("e")
        assert "rules.py, line 7: divides raised ZeroDivisionError" in user.text
        assert "UNSAT" not in user.text
        await user.press("a escape n P v t escape escape left r e s down down")
        assert "[rules.py:divides] order" in user.text
        await user.press("right enter e")
        assert "SAT: the trail is a model" in user.text
