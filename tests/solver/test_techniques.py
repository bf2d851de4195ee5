"""A small example of each technique, worked out in the comments."""

import pytest

from sattui import Formula, Options, UsageError, events, solve
from sattui.cli.common.solver_flags import parse_solver_flags, solver_options
from sattui.solver.events import Backtrack, Decide, Forget, Restart
from sattui.solver.restart_schedule import RestartSchedule
from sattui.solver.stats import Stats
from tests.solver.support import checked_run, of_kind, pigeonhole, random_formula


def lits(run, kind):
    return [event["lit"] for event in of_kind(run, kind)]


# Neighbours: 1 has {2 3}, 2 has {1 3 4 5 6}, 3 has {1 2 4 5 6 7}, 7 has {3} alone.
# -3 and -4 are in three clauses each. 3 and 7 alone are in the shortest clause.
# Jeroslow-Wang: -3 has 1/8 + 1/8 + 1/16; then come 1, 3 and 7 with 1/4.
RANKED = Formula([[1, 2, -3], [1, -2, -3], [3, 7], [2, -4, 5, 6], [-2, -4, -5, 6], [-4, 5, -6, -3]])


@pytest.mark.parametrize(
    ("heuristic", "lit", "score"),
    [
        ("order", 1, 0),
        ("most-constrained", 3, 6),
        ("least-constrained", 7, 1),
        ("dlis", -3, 3),  # as often as -4, and lower
        ("moms", 3, 1),
        ("jw", -3, 5 / 16),
    ],
)
def test_the_first_decision_of_each_heuristic(heuristic, lit, score):
    assert next(events(RANKED, Options(heuristic=heuristic))) == Decide(lit, 1, "heuristic", score)


def test_dlis_counts_again_after_each_decision():
    # -3 forces 7 and leaves the two clauses with -4 and 6, of which 4 is the lower variable.
    assert lits(checked_run(RANKED, heuristic="dlis"), "decide")[:2] == [-3, -4]


def test_vsids_turns_to_the_variables_of_the_conflict():
    # 1 forces 4 and 5, which clash. All three are bumped, -1 is learned, and 4 is the lowest left.
    formula = Formula([[-1, 4], [-1, 5], [-4, -5], [2, 3]])
    decisions = [e for e in events(formula, Options(heuristic="vsids")) if isinstance(e, Decide)]
    assert [(e.lit, round(e.score, 9)) for e in decisions] == [(1, 0), (4, 1), (2, 0), (3, 0)]


def test_vsids_outlives_the_rescaling_of_its_activities():
    run = checked_run(pigeonhole(5), heuristic="vsids", var_decay=0.03125)
    assert 32.0 ** len(of_kind(run, "learn")) > 1e100


@pytest.mark.parametrize(
    "options", [{"heuristic": "random"}, {"heuristic": "vsids", "random_frequency": 0.5}]
)
def test_the_seed_fixes_everything_random(options):
    first, again, other = (checked_run(pigeonhole(3), **options, seed=n) for n in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("phase", "expected"), [("true", [1, 2, 3]), ("false", [1, -2]), ("saved", [1, -2])]
)
def test_phases(phase, expected):
    # Deciding 1 forces -2 and fails. Afterwards 2 is free, and was false when last it had a value.
    formula = Formula([[-1, -2], [-1, 2, 4], [-1, 2, -4], [2, 3], [1, 4]])
    assert lits(checked_run(formula, decide=[1], phase=phase), "decide") == expected


def test_a_heuristic_that_picks_literals_gives_way_to_the_phase():
    assert lits(checked_run(RANKED, heuristic="dlis", phase="true"), "decide")[0] == 3


@pytest.mark.parametrize(
    ("options", "order"),
    [
        ({}, [2, 3, 5, 4]),
        ({"pending": "queue"}, [2, 3, 4, 5]),
        ({"propagation": "scan"}, [2, 4, 3, 5]),
    ],
)
def test_the_order_of_propagation(options, order):
    run = checked_run(Formula([[-2, 4], [-1, 2], [-1, 3], [-3, 5]]), **options)
    assert lits(run, "propagate") == order


def test_watches_save_visits():
    watched, scan = (solve(pigeonhole(4), Options(propagation=p)) for p in ("watched", "scan"))
    assert 0 < 3 * watched.stats.visits < scan.stats.visits


# Level 0: 9.  Level 1: 1 forces 2, which forces 3 and 4.  Level 2: 5 forces 6, which with the
# earlier literals forces 7 and 8, and those two clash.
LAYERS = Formula(
    [[9], [-1, 2], [-2, 3], [-2, 4], [-5, -1, 6], [-6, -3, -9, 7], [-6, -4, 8], [-7, -8]]
)


@pytest.mark.parametrize(
    ("scheme", "learned"),
    [
        ("1uip", [-6, -4, -3, -9]),
        ("2uip", [-6, -2, -9]),
        ("last-uip", [-5, -4, -3, -1, -9]),
        ("decision", [-5, -1]),
    ],
)
def test_learning_schemes(scheme, learned):
    run = checked_run(LAYERS, learn=scheme)
    assert of_kind(run, "learn")[0]["lits"] == learned
    assert of_kind(run, "backjump")[0]["level"] == 1


# Level 0: 9.  Level 1: 1 forces 2 and 3, and 3 forces 4.  Level 2: 5 fails.
# The reason of 2 lies within the clause. That of 4 needs 3, whose own reason lies within it.
REDUNDANT = Formula([[9], [-1, 2], [-1, 3], [-3, 4], [-5, -1, -2, 6], [-5, -4, -9, -6]])


@pytest.mark.parametrize(
    ("kind", "learned"),
    [
        ("none", [-5, -4, -2, -1, -9]),
        ("level0", [-5, -4, -2, -1]),
        ("local", [-5, -4, -1]),
        ("recursive", [-5, -1]),
    ],
)
def test_minimisation(kind, learned):
    assert of_kind(checked_run(REDUNDANT, minimize=kind), "learn")[0]["lits"] == learned


@pytest.mark.parametrize(
    ("options", "intervals"),
    [
        ({"restarts": "luby", "restart_first": 3}, [3, 3, 6, 3, 3, 6, 12, 3]),
        ({"restarts": "luby", "restart_first": 2, "restart_factor": 3}, [2, 2, 6, 2, 2, 6, 18]),
        ({"restarts": "geometric", "restart_first": 4}, [4, 6, 9, 13, 20]),
    ],
)
def test_restart_intervals(options, intervals):
    restarts, stats, lasted = RestartSchedule(Options(**options)), Stats(), []
    while len(lasted) < len(intervals):
        stats.conflicts += 1
        if restarts.is_due(stats):
            lasted.append(restarts.begin_interval(stats))
    assert lasted == intervals
    # A restart waits for the next decision, and more conflicts may come first.
    run = events(pigeonhole(5), Options(heuristic="vsids", **options))
    real = [event.conflicts for event in run if isinstance(event, Restart)]
    assert len(real) > 4 and all(n >= least for n, least in zip(real, intervals, strict=False))


def test_clauses_satisfied_at_level_0_are_forgotten_but_not_the_reasons():
    # 0 and 1 are the reasons of 1 and 2. They satisfy clauses 2 and 4.
    run = checked_run(Formula([[1], [-1, 2], [2, 3], [3, 4], [1, -4]]), forget=True)
    assert of_kind(run, "forget") == [{"event": "forget", "clauses": [2, 4]}]


def test_the_less_active_half_of_the_learned_clauses_is_forgotten():
    # Under 1 and 2, each of 3 to 8 fails once, and teaches a clause that is never used again.
    clauses = [[-1, -2, -v, sign * (v + 10)] for v in range(3, 9) for sign in (1, -1)]
    formula = Formula([*clauses, [20, 21]])
    run = checked_run(formula, forget=True, forget_first=3)
    assert len(of_kind(run, "learn")) == 6 and not of_kind(run, "forget")  # all are reasons
    options = Options(forget=True, forget_first=3, restarts="geometric", restart_first=6)
    forgotten = [event for event in events(formula, options) if isinstance(event, Forget)]
    assert forgotten == [Forget((13, 14, 15), satisfied=False)]  # after the restart, the oldest


def test_pure_literals():
    # 1 is pure at once. Without its clause -2 is pure, and then every clause is satisfied.
    run = checked_run(Formula([[1, 2], [-2, 3], [-2, -3]]), algorithm="dpll", pure=True)
    assert (lits(run, "pure"), lits(run, "decide")) == ([1, -2], [3])


@pytest.mark.parametrize(("algorithm", "pure"), [("dpll", [2]), ("cdcl", [])])
def test_cdcl_takes_no_pure_literal_after_a_decision(algorithm, pure):
    formula = Formula([[1, -2, -3], [-1, 2, 3]])
    assert lits(checked_run(formula, algorithm=algorithm, pure=True), "pure") == pure


def test_graph_based_backjumping_passes_over_strangers():
    # 2 and 3 share no clause with 4 or 5. 4 fails because of 1, and so does the flipped -4.
    formula = Formula([[2, 3], *([-1, a, b] for a in (4, -4) for b in (5, -5))])
    run = events(formula, Options(algorithm="backjumping"))
    assert [event for event in run if isinstance(event, Backtrack)] == [
        Backtrack(level=3, lit=-4, skipped=0, culprits=(1, 4)),
        Backtrack(level=0, lit=-1, skipped=2, culprits=(1,)),
    ]


def test_graph_based_backjumping_ends_when_no_decision_is_to_blame():
    formula = Formula([[1, 2], *([a, b] for a in (4, -4) for b in (5, -5))])
    assert checked_run(formula, algorithm="backjumping")[-1]["conflicts"] == 2
    assert checked_run(formula, algorithm="dpll")[-1]["conflicts"] == 6


def test_a_theory_conflict_is_explained_by_its_chain():
    atoms = {1: ("a", "b"), 2: ("b", "c"), 3: ("a", "c"), 4: ("c", "d")}
    run = checked_run(Formula([[-3], [1], [4], [2]], equalities=atoms))
    assert of_kind(run, "theory") == [{"event": "theory", "clause": 4, "lits": [3, -1, -2]}]


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"algorithm": "dpll", "preset": "minisat"}, "from --preset minisat.* needs CDCL"),
        ({"algorithm": "backjumping", "restarts": "luby"}, "--restarts luby needs CDCL"),
        ({"propagation": "scan", "pending": "queue"}, "no literal waits"),
        ({"pure": True, "all_models": True}, "passes over models"),
        ({"restart_factor": 1}, "above 1"),
        ({"var_decay": "nan"}, "from 0.001 to 1"),
        ({"restart_first": 0}, "from 1 to"),
        ({"heuristic": "best"}, "is one of"),
        ({"decide": [0]}, "list of literals"),
        ({"decide": [99]}, "no clause has a variable '99'"),
        ({"colour": "red"}, "no option 'colour'"),
    ],
)
def test_refusals_give_their_reason(given, reason):
    with pytest.raises(UsageError, match=reason):
        solve(random_formula(0), Options(**given))


def test_pure_is_refused_with_equality():
    with pytest.raises(UsageError, match="equality"):
        solve(Formula([[1]], equalities={1: ("a", "b")}), Options(pure=True))


@pytest.mark.parametrize(
    "given",
    [
        {"pure": False, "all_models": False, "forget": False, "seed": -3},
        {"preset": "minisat", "forget": False, "decide": [-2, 1], "var_decay": 0.5},
    ],
)
def test_options_are_spelled_as_flags_that_read_back(given):
    flags = parse_solver_flags(str(Options(**given)))
    assert solver_options(flags, random_formula(0)) == Options(**given)
