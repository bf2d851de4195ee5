"""These helpers drive the app through Textual's Pilot, and read what it has drawn."""

import asyncio
from contextlib import asynccontextmanager
from pathlib import Path

from sattui import Formula, Options, read_formula
from sattui.explain.markup import plain, spans
from sattui.timeline.timeline import Timeline
from sattui.tui.app import Stepper
from sattui.tui.rendering.display_settings import DisplaySettings

EXAMPLES = Path(__file__).parents[2] / "cnf"


class User:
    """A user presses keys and reads the screen."""

    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    @property
    def timeline(self):
        return self.app.main.open_run.timeline

    @property
    def rows(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def text(self):
        """The whole screen, with the frames gone and wrapped sentences joined."""
        return " ".join(" ".join(self.rows).translate(str.maketrans("│┃", "  ")).split())

    def pane(self, name):
        """Return the rows inside the pane that the selector `name` finds."""
        rows = map(plain, self.app.screen.query_one(name).rows[1:-1])
        return [words for row in rows if (words := " ".join(row[1:-1].lstrip("›").split()))]

    def words_in(self, name, role):
        """Return the words that have `role`, for each row of a pane that has any."""
        rows = self.app.screen.query_one(name).rows[1:-1]
        found = ([text for text, roles in spans(row) if role in roles] for row in rows)
        return [words for words in found if words]

    async def press(self, keys):
        await self.pilot.press(*keys.split())
        await self.pilot.pause()

    async def answer(self, text):
        await self.pilot.press(*("space" if char == " " else char for char in text), "enter")
        await self.pilot.pause()

    async def until(self, holds):
        for _ in range(3000):
            if holds():
                return
            await asyncio.sleep(0.02)
        raise AssertionError("waited in vain:\n" + "\n".join(self.rows))


@asynccontextmanager
async def running(app, size=(80, 24)):
    async with app.run_test(size=size) as pilot:
        await pilot.pause()
        yield User(app, pilot)


def stepper(formula="exercise.cnf", remember=False, display=None, notation="dimacs", **options):
    if isinstance(formula, list):
        formula = Formula(formula)
    elif isinstance(formula, str):
        formula = read_formula(EXAMPLES / formula)
    timeline = formula and Timeline(formula, Options(**options))
    display = display or DisplaySettings(notation_style=notation)
    return Stepper(timeline, display, remember=remember, clock=False)


def stepping(formula="exercise.cnf", size=(80, 24), **options):
    return running(stepper(formula, **options), size)
