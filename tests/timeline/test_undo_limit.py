"""A replay keeps a limited number of undos, but one event may have more fine steps than that."""

import pytest

from sattui import Formula, Options
from sattui.timeline import replay, stop_conditions
from sattui.timeline.timeline import Timeline

LIMIT = 200
WATCHERS = 2000


@pytest.fixture
def timeline(monkeypatch):
    """The first decision makes the solver visit every clause, and none of them becomes unit."""
    monkeypatch.setattr(replay, "MOST_UNDOS", LIMIT)
    clauses = [[-1, 2, 3, 4 + number % 5] for number in range(WATCHERS)]
    return Timeline(Formula(clauses), Options())


def test_the_work_grows_only_in_step_with_the_visits(timeline, monkeypatch):
    looks = []
    is_fine_step = replay.is_fine_step
    monkeypatch.setattr(replay, "is_fine_step", lambda step: looks.append(1) or is_fine_step(step))
    assert timeline.moment.position == 0  # From here, the replay has to step through the visits.
    timeline.seek(2)
    assert timeline.moment.position == 2
    assert WATCHERS < len(looks) < 20 * WATCHERS


def test_each_step_back_over_such_an_event_is_true(timeline):
    def seen(moment):
        watches = [list(moment.watches(number)) for number in range(WATCHERS)]
        return [entry.lit for entry in moment.trail], watches

    forwards = []
    for position in range(5):
        timeline.seek(position)
        forwards.append(seen(timeline.moment))
    assert forwards[1][1] != forwards[2][1]
    for expected in reversed(forwards[:-1]):
        timeline.back_to(stop_conditions.every_event)
        assert seen(timeline.moment) == expected
