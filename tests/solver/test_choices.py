"""A person's choices are followed if they are legal, and refused if not."""

from random import Random

import pytest

from sattui import Formula, Options, as_json
from sattui.solver.choices import Choice, IllegalChoice
from sattui.solver.events import Decide, Detail, End, Outcome, Propagate, Visit
from tests.solver.legality import check_run
from tests.solver.support import (
    ALGORITHMS,
    BUSY,
    exercise,
    pysat_verdict,
    random_formula,
    started,
)

CHAIN = Formula([[1], [2], [-3]], equalities={1: ("a", "b"), 2: ("b", "c"), 3: ("a", "c")})


def run_with(choices, formula=None, **options):
    formula, options = formula or exercise(), Options(**options)
    run = list(started(formula, options, choices=choices)[1])
    by_hand = {choice.at for choice in choices if choice.kind != "watch"}
    check_run(formula, options, list(map(as_json, run)), by_hand)
    return run


def test_a_chosen_decision():
    assert run_with([Choice(3, "decide", -6)])[3] == Decide(-6, 2, "user")


def test_blaming_the_other_false_clause():
    run = run_with([Choice(9, "blame", clause=10)])
    assert run[9].clause == 10 and run[10].lits == (-4, 3, 2)


def test_going_on_after_one_model_stops_at_the_next():
    first = run_with([])
    second = run_with([Choice(len(first) - 1, "more")], formula=exercise())
    assert second[-1].models == 2 and second[-1].model != first[-1].model


def test_propagating_in_another_order():
    run = run_with([Choice(1, "force", -3, 1), Choice(2, "force", -2, 0)])
    assert run[1:4] == [Propagate(-3, 1, 1), Propagate(-2, 1, 0), Decide(4, 2)]


def test_a_restart_a_pure_literal_and_a_theory_clause_by_hand():
    assert as_json(run_with([Choice(1, "restart")])[1]) == {"event": "restart"}
    assert run_with([Choice(0, "pure", 2)], Formula([[1, 2]]), pure=True)[0].lit == 2
    forced = [Choice(n, "force", lit, n) for n, lit in enumerate((1, 2, -3))]
    assert run_with([*forced, Choice(3, "theory", lits=(-2, 3, -1))], CHAIN)[3].lits == (-2, 3, -1)


def test_moving_a_watch_by_hand():
    formula, choices = Formula([[-1, 2, 3, 4]]), [Choice(1, "watch", clause=0, lits=(-1, 4))]
    steps = list(started(formula, Options(), Detail.VISITS, choices)[1])
    assert [step for step in steps if isinstance(step, Visit)] == [Visit(0, -1, Outcome.MOVED, 4)]


@pytest.mark.parametrize(
    ("choices", "options"),
    [
        ([Choice(3, "decide", 2)], {}),  # it has a value
        ([Choice(0, "decide", 77)], {}),
        ([Choice(9, "blame", clause=11)], {}),  # it is satisfied
        ([Choice(9, "blame", clause=99)], {}),
        ([Choice(1, "force", -2, 1)], {}),  # that clause forces -3
        ([Choice(1, "force", 4, 9)], {}),
        ([Choice(1, "force", -2, 0)], {"algorithm": "backtracking"}),
        ([Choice(1, "force", -2, 0), Choice(1, "force", -3, 1)], {}),
        ([Choice(1, "fail", clause=0)], {}),
        ([Choice(0, "pure", 1)], {"pure": True}),
        ([Choice(1, "pure", -2)], {"algorithm": "dpll"}),
        ([Choice(1, "restart")], {"algorithm": "dpll"}),
        ([Choice(1, "theory", lits=(-1,))], {}),
        ([Choice(1, "watch", clause=9, lits=(1, 7))], {}),  # the watch is true
        ([Choice(1, "watch", clause=0, lits=(-1, -2))], {}),  # watched already
    ],
)
def test_illegal_choices(choices, options):
    with pytest.raises(IllegalChoice):
        list(started(exercise(), Options(**options), choices=choices)[1])


def test_cdcl_refuses_a_pure_literal_after_a_decision():
    formula, choices = Formula([[1, -2, -3], [-1, 2, 3]]), [Choice(1, "pure", 2)]
    assert run_with(choices, formula, algorithm="dpll", pure=True)[1].lit == 2
    with pytest.raises(IllegalChoice):
        list(started(formula, Options(pure=True), choices=choices)[1])


def test_a_pure_literal_cannot_hide_a_false_clause_from_backtracking():
    options = Options(algorithm="backtracking", pure=True)
    choices = [Choice(0, "pure", 2)]
    with pytest.raises(IllegalChoice):
        list(started(Formula([[], [2]]), options, choices=choices)[1])


@pytest.mark.parametrize("options", [*({"algorithm": a} for a in ALGORITHMS), BUSY])
def test_a_student_who_takes_legal_steps_in_any_order_gets_the_verdict(options):
    for seed in range(6):
        formula, dice, choices = random_formula(seed, 8, 5), Random(seed), []
        for at in range(45):
            state, steps = started(formula, Options(**options), choices=choices)
            run = [step for _, step in zip(range(at), steps, strict=False)]
            legal = legal_choices(state, at)
            following = next(steps, None)
            if following is None or isinstance(following, End):
                break
            kind = as_json(following)["event"]
            forced_by_learning = run and as_json(run[-1])["event"] == "backjump"
            if kind in ("decide", "propagate", "conflict") and not forced_by_learning:
                choices.append(dice.choice(legal))
        assert run_with(choices, formula, **options)[-1].result == pysat_verdict(formula.clauses)


def legal_choices(state, at):
    true, found = set(state.encoded.decode(state.trail.lits)), []
    for number, clause in state.clauses.items():
        left = [lit for lit in state.encoded.decode(clause.lits) if -lit not in true]
        if not left:
            found.append(Choice(at, "fail", clause=number))
        elif len(left) == 1 and left[0] not in true and state.options.propagates:
            found.append(Choice(at, "force", left[0], number))
    free = [lit for lit in state.encoded.in_file if not {lit, -lit} & true]
    return found or [Choice(at, "decide", lit) for lit in free]
