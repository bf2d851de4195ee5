"""Every setting gives legal steps and the right answer."""

from copy import deepcopy
from itertools import combinations, product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sattui import Formula, Options, UsageError, read_formula, solve
from sattui.solver.checkpoint import Checkpoint
from sattui.solver.events import Backtrack, Decide, Detail, End, Propagate, Take, Visit
from sattui.solver.search import search
from tests.solver import rules
from tests.solver.legality import check_run
from tests.solver.support import (
    ALGORITHMS,
    BUSY,
    brute_force,
    checked_run,
    exercise,
    index_rows,
    of_kind,
    pigeonhole,
    pysat_verdict,
    random_equalities,
    random_formula,
    started,
)

VALUES = {
    "algorithm": ALGORITHMS,
    "preset": ("classic", "minisat"),
    "heuristic": (
        "order", "most-constrained", "least-constrained", "random", "moms", "dlis", "jw", "vsids"
    ),
    "phase": ("true", "false", "saved"),
    "decide": ((-5, 3, -1),),
    "propagation": ("watched", "scan", "occurrences"),
    "watch_rule": ("move",),
    "pending": ("stack", "queue"),
    "pure": (True,),
    "learn": ("1uip", "2uip", "last-uip", "decision"),
    "minimize": ("none", "level0", "local", "recursive"),
    "restarts": ("none", "luby", "geometric"),
    "forget": (True, False),
    "random_frequency": (0.5,),
    "all_models": (True,),
}  # fmt: skip
SETTINGS = [
    *({"algorithm": algorithm} for algorithm in ALGORITHMS),
    BUSY,
    {**BUSY, "all_models": True, "random_frequency": 0.2},
    {"algorithm": "backjumping", "pure": True, "heuristic": "random", "phase": "saved"},
    {"propagation": "scan", "heuristic": "jw", "forget": True, "forget_first": 1},
    {**BUSY, "propagation": "occurrences"},
    {**BUSY, "watch_rule": "move"},
]

literals = st.sampled_from([sign * v for v in (1, 2, 3, 5, 8, 900, 10**12) for sign in (1, -1)])
odd_formulas = st.lists(st.lists(literals, max_size=4), max_size=6).flatmap(
    lambda odd: st.lists(st.lists(literals, min_size=2, max_size=3), max_size=30).map(
        lambda usual: Formula(usual + odd[: len(usual) % 4])
    )
)


def models_of(run):
    return [tuple(event["model"]) for event in run if "model" in event]


@given(odd_formulas)
def test_small_odd_formulas_against_brute_force(formula):
    models = brute_force(formula)
    for options in SETTINGS:
        assert checked_run(formula, **options)[-1]["result"] == ("SAT" if models else "UNSAT")
    for algorithm in ALGORITHMS:
        found = models_of(checked_run(formula, algorithm=algorithm, all_models=True))
        assert sorted(found) == sorted(models)


@given(
    st.integers(0, 10**6),
    st.sampled_from([s for s in SETTINGS if "backtracking" not in s.values()]),
)
def test_larger_formulas_against_pysat(seed, options):
    formula = random_formula(seed, 22)
    assert checked_run(formula, **options)[-1]["result"] == pysat_verdict(formula.clauses)


def has_no_meaning(given):
    needs_cdcl = (
        given.get("preset") == "minisat"
        or given.get("heuristic") == "vsids"
        or any(given.get(n) not in (None, "none", False) for n in ("learn", "minimize", "restarts"))
        or given.get("forget")
        or "random_frequency" in given
    )
    return bool(
        (needs_cdcl and given.get("algorithm", "cdcl") != "cdcl")
        or ("pending" in given and given.get("propagation") == "scan")
        or ("pure" in given and "all_models" in given)
    )


def test_every_pair_of_option_values():
    formulas = [
        random_formula(1, 10, 5.5),
        random_formula(2, 11, 3.9),
        random_formula(3, 9, 2.6, lengths=(1, *[2, 3, 3] * 5)),
    ]
    models = [sorted(brute_force(formula)) for formula in formulas]
    assert not models[0] and models[1]
    kinds = set()
    for names in combinations(VALUES, 2):
        for values in product(*map(VALUES.get, names)):
            given = dict(zip(names, values, strict=True))
            if has_no_meaning(given):
                with pytest.raises(UsageError):
                    Options(**given)
                continue
            if given.get("algorithm", "cdcl") == "cdcl":
                given |= {"restart_first": 1, "forget_first": 1}
            for formula, expected in zip(formulas, models, strict=True):
                run = checked_run(formula, **given)
                assert run[-1]["result"] == ("SAT" if expected else "UNSAT"), given
                assert "all_models" not in given or sorted(models_of(run)) == expected, given
                kinds.update(event["event"] for event in run)
    assert kinds >= {"restart", "forget", "pure", "block", "backtrack", "backjump"}


def test_many_options_at_once():
    dice = Random(0)
    for seed in range(150):
        given = {
            name: dice.choice(values) for name, values in VALUES.items() if dice.random() < 0.6
        }
        given |= {"algorithm": "cdcl", "restart_first": 1, "forget_first": 2, "seed": seed}
        if not has_no_meaning(given):
            formula = random_formula(seed, 18)
            assert checked_run(formula, **given)[-1]["result"] == pysat_verdict(formula.clauses)


@pytest.mark.parametrize("restarts", ["luby", "geometric"])
@pytest.mark.parametrize("heuristic", ["order", "random", "vsids"])
def test_the_most_forgetful_settings_still_end(restarts, heuristic):
    options = Options(
        heuristic=heuristic, restarts=restarts, restart_first=1, restart_factor=1.000000001,
        forget=True, forget_first=1, var_decay=0.001, clause_decay=0.001, learn="decision",
    )  # fmt: skip
    result = solve(pigeonhole(4), options, timeout=30)
    assert result.verdict == "UNSAT" and result.stats.restarts > 20 and result.stats.forgotten > 20


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_all_models_are_those_of_brute_force(algorithm):
    for seed in range(25):
        formula = random_formula(seed, 9, 2.4, lengths=(2, 3, 3))
        found = models_of(checked_run(formula, algorithm=algorithm, all_models=True))
        assert sorted(found) == sorted(brute_force(formula))


@pytest.mark.parametrize("options", [*SETTINGS[:5], {"learn": "decision", "propagation": "scan"}])
def test_equality_against_brute_force(options):
    explained, verdicts = 0, set()
    for seed in range(14):
        formula = random_equalities(seed)
        models = [m for m in brute_force(formula) if rules.consistent(formula.equalities, m)]
        run = checked_run(formula, **options)
        assert run[-1]["result"] == ("SAT" if models else "UNSAT")
        assert sorted(models_of(checked_run(formula, **options, all_models=True))) == sorted(models)
        explained += len(of_kind(run, "theory"))
        verdicts.add(run[-1]["result"])
    assert explained > 5 and verdicts == {"SAT", "UNSAT"}


def final_state(state):
    orders = [({c.first, c.second}, c.rest, c.activity) for c in state.clauses.values()]
    watches = [[clause.number for clause in clauses] for clauses in state.watches]
    return state.stats, state.trail.lits, orders, watches


@pytest.mark.parametrize("options", SETTINGS)
def test_every_detail_takes_the_same_steps(options):
    for formula in (random_formula(5, 16), random_formula(6, 14, 7, lengths=(2, 3, 4, 4, 5))):
        runs, ends = {}, []
        for detail in Detail:
            state, steps = started(formula, Options(**options), detail)
            runs[detail] = [step for step in steps if not isinstance(step, Take | Visit)]
            ends.append(final_state(state))
        assert ends[0] == ends[1] == ends[2]
        assert runs[Detail.VISITS] == runs[Detail.EVENTS]
        outlines = [[e for e in run if not isinstance(e, Propagate)] for run in runs.values()]
        assert outlines[0] == outlines[1]


@pytest.mark.parametrize("options", SETTINGS)
def test_a_checkpoint_carries_on_as_the_search_did(options):
    formulas = [random_formula(7, 14)] + [random_equalities(3)] * ("pure" not in options)
    for formula in formulas:
        state, steps = started(formula, Options(**options))
        run, checkpoints = [], {}
        for step in steps:
            run.append(step)
            if isinstance(step, Decide | Backtrack | End):
                assert state.stats.events == len(run) - isinstance(step, End)
            if isinstance(step, Decide | Backtrack) and len(checkpoints) < 25:
                checkpoints[len(run)] = checkpoint = Checkpoint()
                list(checkpoint.take(state))
        for position, checkpoint in [*checkpoints.items()] * 2:
            restored = checkpoint.restore(())
            assert list(search(restored)) == run[position:]
            assert final_state(restored) == final_state(state)


@pytest.mark.parametrize("options", [{}, {"algorithm": "backjumping"}, BUSY])
def test_the_checker_notices_any_event_that_is_changed_or_left_out(options):
    formula = pigeonhole(3) if options else exercise()
    run = checked_run(formula, **options)
    for index, event in enumerate(run):
        wrong = [run[:index] + run[index + 1 :]] * (event["event"] != "forget")
        for name in event.keys() & {"lit", "level", "clause", "conflicts", "lits"}:
            wrong.append(deepcopy(run))
            wrong[-1][index][name] += [1] if name == "lits" else 10**3 if name == "clause" else 1
        for damaged in wrong:
            with pytest.raises((AssertionError, KeyError)):
                check_run(formula, Options(**options), damaged)


def test_the_minisat_preset_gives_the_published_verdicts(corpus):
    slow = ("uf200", "uuf200", "hole8", "hole9", "bw_large.d")
    rows = [row for row in index_rows(corpus / "satlib") if not row["benchmark"]]
    rows = [row for row in rows if not row["file"].startswith(slow)]
    assert len(rows) > 20
    for row in rows:
        formula = read_formula(corpus / "satlib" / row["file"])
        assert solve(formula, Options(preset="minisat")).verdict == row["verdict"], row["file"]
