"""These tests cover where the stepping keys stop, the breakpoints and the branches."""

import weakref

import pytest

from sattui import Formula, Options, UsageError
from sattui.solver.choices import Choice, IllegalChoice
from sattui.solver.events import Conflict, Forget
from sattui.support.garbage_collection import collector_paused
from sattui.timeline import stop_conditions
from sattui.timeline.breakpoints import Breakpoint
from sattui.timeline.run_until import RunUntil
from sattui.timeline.timeline import Timeline
from tests.solver.support import BUSY, exercise, pigeonhole
from tests.timeline.support import fresh_views, whole

# The exercise under CDCL, by position:  1 D 1,  2-3 UP,  4 D 4,  5-9 UP,  10 FAIL,  11 LEARNED,
# 12 BKJMP,  13 UP -9,  14 D 1,  15-21 UP,  22 SAT.
# Under DPLL:  10 FAIL,  11 BT -4,  12 D 5,  13-16 UP,  17 FAIL,  18 BT -5,  19-22 UP,  23 SAT.


def halts(timeline, stop=None, **how):
    found = []
    while not timeline.at_end:
        assert RunUntil(timeline, stop, **how).proceed()
        found.append(timeline.position)
    return found


@pytest.mark.parametrize(
    ("algorithm", "stop", "positions"),
    [
        ("cdcl", stop_conditions.decision, [1, 4, 10, 13, 14, 22]),
        ("cdcl", stop_conditions.propagation, [3, 9, 10, 13, 21, 22]),
        ("cdcl", stop_conditions.conflict, [10, 13, 22]),
        ("cdcl", stop_conditions.every_event, list(range(1, 23))),
        ("cdcl", stop_conditions.model, [22]),
        ("dpll", stop_conditions.decision, [1, 4, 10, 11, 12, 17, 18, 23]),
        ("dpll", stop_conditions.propagation, [3, 9, 10, 11, 16, 17, 18, 22, 23]),
        ("dpll", stop_conditions.conflict, [10, 11, 17, 18, 23]),
    ],
)
def test_the_stops_are_the_same_in_both_directions(algorithm, stop, positions):
    timeline = Timeline(exercise(), Options(algorithm=algorithm))
    assert halts(timeline, stop) == positions
    for expected in [*reversed(positions[:-1]), 0, 0]:
        timeline.back_to(stop)
        assert timeline.position == expected


def test_a_step_back_from_between_two_events_goes_to_the_earlier():
    timeline = Timeline(exercise(), Options())
    timeline.seek(4)
    timeline.visit()
    timeline.back_to(stop_conditions.decision)
    assert (timeline.position, timeline.moment.between_events) == (4, False)


@pytest.mark.parametrize("stop", [None, stop_conditions.model])
def test_a_move_in_the_shortest_slices_gets_there(stop):
    timeline, slices = Timeline(pigeonhole(3), Options()), 1
    run_until = RunUntil(timeline, stop)
    while not run_until.proceed(0):
        slices += 1
    assert slices > 10 and timeline.at_end and timeline.moment.event.result == "UNSAT"


def test_manual_mode_halts_before_each_decision():
    timeline = Timeline(exercise(), Options())
    for index, lit in ((0, 1), (3, 6)):
        run_until = RunUntil(timeline, manual=True)
        assert run_until.proceed() and run_until.awaits_decision and timeline.position == index
        timeline.decide(index, lit)
    assert RunUntil(timeline, manual=True).proceed() and timeline.at_end


@pytest.mark.parametrize(
    ("point", "positions"),
    [
        (Breakpoint("variable", 9), [7, 13, 22]),
        (Breakpoint("literal", -9), [13, 22]),
        (Breakpoint("conflict", 1), [10, 22]),
        (Breakpoint("conflict", 2), [22]),
        (Breakpoint("clause", 12), [7, 9, 22]),  # The clause is unit, then false.
        (Breakpoint("clause", 13), [11, 12, 22]),  # It is false when learned, then unit.
        (Breakpoint("clause", 999), [22]),
    ],
)
def test_breakpoints(point, positions):
    timeline = Timeline(exercise(), Options())
    timeline.breakpoints.add(point)
    assert halts(timeline, stop_at_breakpoints=True) == positions
    timeline.seek(0)
    assert halts(timeline) == [22]


def test_clause_breakpoints_against_a_fresh_search():
    formula, options = pigeonhole(4), Options(**BUSY)
    views = [view for (_, past), view in fresh_views(formula, options, ()).items() if not past]
    forgotten = [n for v in views if isinstance(v["step"], Forget) for n in v["step"].clauses]
    assert len(forgotten) > 8
    for number in [0, 7, *forgotten[:8]]:
        left = [
            sum(-lit not in view["true"] for lit in lits)
            if (lits := view["clauses"].get(number)) and view["true"].isdisjoint(lits)
            else None
            for view in views
        ]
        expected = [p for p in range(1, len(views)) if left[p - 1] != left[p] in (0, 1)]
        timeline = Timeline(formula, options)
        timeline.breakpoints.add(Breakpoint("clause", number))
        found = []
        while not timeline.at_end:  # Autoplay also makes a new move for each event.
            run_until = RunUntil(timeline, stop_conditions.every_event, stop_at_breakpoints=True)
            run_until.proceed()
            found += [timeline.position] if run_until.breakpoint else []
        timeline.seek(0)
        assert found == expected == halts(timeline, stop_at_breakpoints=True)[:-1]


def test_the_old_branch_stays_and_is_not_made_twice():
    timeline = Timeline(exercise(), Options())
    first = whole(timeline)
    timeline.seek(15)
    timeline.decide(3, 6)
    assert whole(timeline) != first and timeline.branch_number == 1
    timeline.switch(0)
    assert (whole(timeline), timeline.position) == (first, 15)
    timeline.decide(3, 6)
    assert (timeline.branch_number, len(timeline.branches)) == (1, 2)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda timeline: timeline.decide(3, 2), "already has a value"),
        (lambda timeline: timeline.decide(3, 77), "no clause has a variable"),
        (lambda timeline: timeline.blame(9, 11), "clause 11 is not false"),
        (lambda timeline: timeline.blame(9, 13), "clause 13 is not false"),
        (lambda timeline: timeline.go_past_model(), "has not ended in a model"),
    ],
)
def test_a_choice_that_is_refused_changes_nothing(attempt, message):
    timeline = Timeline(exercise(), Options())
    timeline.seek(15)
    with pytest.raises(UsageError, match=message):
        attempt(timeline)
    assert (timeline.position, len(timeline.branches), timeline.event_log.choices) == (15, 1, ())


def test_blame_takes_the_place_of_a_conflict_that_was_chosen_by_hand():
    formula = Formula([[-1, 2], [-1, 3], [-1, 4], [-2, -3], [-3, -2]])
    choices = [Choice(1, "force", 2, 0), Choice(2, "force", 3, 1), Choice(3, "fail", clause=3)]
    timeline = Timeline(formula, Options(), choices)
    timeline.seek(4)
    timeline.blame(3, 4)
    assert timeline.moment.event == Conflict(4, 1)


def test_going_past_each_model_finds_them_all():
    timeline, models = Timeline(Formula([[1, 2]]), Options()), []
    while model := whole(timeline)[-1].model:
        models.append(model)
        timeline.seek(timeline.event_log.length)
        timeline.go_past_model()
    assert sorted(models) == [(-1, 2), (1, -2), (1, 2)]


def test_an_illegal_choice_raises_each_time_and_never_hangs():
    timeline = Timeline(exercise(), Options(), [Choice(3, "decide", 2)])
    for _ in range(2):
        with pytest.raises(IllegalChoice):
            RunUntil(timeline).proceed()
    timeline.seek(3)
    assert len(timeline.moment.trail) == 3


def test_a_moment_that_is_left_behind_needs_no_cycle_collector():
    timeline = Timeline(exercise(), Options())
    timeline.seek(20)
    with collector_paused():
        moment = weakref.ref(timeline.moment_at(9))
        assert moment() is None
