"""After a long step, the panes come back."""

from sattui import Options
from sattui.formula.generators.families import pigeonhole
from sattui.timeline import stop_conditions
from sattui.timeline.run_until import RunUntil
from sattui.timeline.timeline import Timeline
from tests.tui.driving import stepping


async def test_the_panes_come_back_even_if_no_timer_fires(monkeypatch):
    async with stepping(pigeonhole(12, 11)) as user:
        monkeypatch.setattr(user.app.main, "set_timer", lambda *_, **__: None)
        for _ in range(2):
            user.app.main.press("e")
            await user.until(lambda: "Searching" in user.text)
            user.app.main.press("space")
            await user.until(lambda: "Clauses" in user.text)


def test_a_move_to_the_end_pauses_where_nothing_has_to_be_replayed(monkeypatch):
    monkeypatch.setattr("sattui.timeline.run_until.MOST_SECONDS_TO_PAUSE", 60)
    timeline = Timeline(pigeonhole(6, 5), Options())
    timeline.seek(3)
    assert timeline.event_log.checkpoint_before(3) < 3
    RunUntil(timeline, stop_conditions.conflict).pause()
    assert timeline.position == 3, "this move could have passed its stop"
    RunUntil(timeline).pause()
    assert timeline.event_log.checkpoint_before(timeline.position) == timeline.position > 3


async def test_after_a_pause_the_next_step_is_made_ready(monkeypatch):
    monkeypatch.setattr("sattui.timeline.run_until.MOST_SECONDS_TO_PAUSE", 60)
    async with stepping(pigeonhole(12, 11)) as user:
        user.app.main.press("e")
        await user.until(lambda: "Searching" in user.text and user.timeline.position > 2000)
        user.app.main.press("space")
        await user.until(lambda: "Clauses" in user.text and user.timeline._replay._search)
        position = user.timeline.position
        await user.press("right")
        assert user.timeline.moment.position == position + 1
