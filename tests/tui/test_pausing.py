"""After a long step, the panes come back."""

from sattui.formula.generators.families import pigeonhole
from tests.tui.driving import stepping


async def test_the_panes_come_back_even_if_no_timer_fires(monkeypatch):
    async with stepping(pigeonhole(12, 11)) as user:
        monkeypatch.setattr(user.app.main, "set_timer", lambda *_, **__: None)
        for _ in range(2):
            user.app.main.press("e")
            await user.until(lambda: "Searching" in user.text)
            user.app.main.press("space")
            await user.until(lambda: "Clauses" in user.text)
