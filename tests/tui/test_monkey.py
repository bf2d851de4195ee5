"""No input crashes any screen. Set SATTUI_MONKEY_SEEDS=50 for a longer search.

The screens are found through the key table and the list of commands, so a new one is covered too.
"""

import asyncio
import os
import shutil
from importlib import import_module

import pytest

from sattui.cli.common.parser import COMMANDS
from sattui.cli.main import main
from tests.tui.driving import EXAMPLES, running, stepper
from tests.tui.explorer import Explorer
from tests.tui.monkey import Monkey

SEEDS = range(int(os.environ.get("SATTUI_MONKEY_SEEDS", 1)))
FORMULAS = ["pigeonhole.cnf", "exercise.cnf", "diamonds.for", "queens.cnf", "backjump.cnf"]
OPTIONS = [{}, {"algorithm": "dpll"}, {"preset": "minisat"}, {"algorithm": "backjumping"}]
COMMANDS_WITH_A_SCREEN = [
    name
    for name in ["stepper", *COMMANDS]
    if hasattr(import_module(f"sattui.cli.{name}"), "run_app")
]


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    folder = tmp_path / "a" / "b" / "c"
    folder.mkdir(parents=True)
    shutil.copy(EXAMPLES / "propagation.cnf", folder / "formula.cnf")
    monkeypatch.chdir(folder)


async def shake(monkey, actions):
    """Send input to the screen on top, and to any that opens over it, until it is closed."""
    screen = monkey.app.screen
    await monkey.resize(monkey.random.choice([(1, 1), (3, 24), (80, 2)]))
    await monkey.resize(monkey.random.choice([(60, 18), (80, 24)]))
    for _ in range(actions):
        if screen not in monkey.app.screen_stack:
            break
        await monkey.act()


@pytest.mark.parametrize("seed", SEEDS)
async def test_every_screen_of_the_key_table(seed):
    notation = "dimacs" if seed % 3 == 2 else "textbook"
    app = stepper(FORMULAS[seed % len(FORMULAS)], notation=notation, **OPTIONS[seed % len(OPTIONS)])
    async with running(app):
        monkey = Monkey(app, seed)
        explorer = Explorer(monkey)
        async for _ in explorer.screens():
            await shake(monkey, 8)
    if seed == 0:  # These are the hardest to find: they need UNSAT, an answer or a second key.
        assert {
            "RefutationScreen",
            "WhyScreen",
            "ClauseOriginScreen",
            "TwoTreesScreen",
        } <= explorer.found


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("command", COMMANDS_WITH_A_SCREEN)
def test_every_command_that_opens_a_screen(command, seed, monkeypatch):
    async def run(app):
        async with running(app):
            monkey = Monkey(app, seed)
            for _ in range(3):
                await shake(monkey, 20)
            await monkey.draw()
        assert monkey.seen
        return 0

    monkeypatch.setattr(f"sattui.cli.{command}.take_terminal", lambda: None)
    monkeypatch.setattr(f"sattui.cli.{command}.run_app", lambda app: asyncio.run(run(app)))
    monkeypatch.setattr("random.randrange", lambda stop: seed)
    assert main([] if command == "stepper" else [command]) == 0
