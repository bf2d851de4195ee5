"""This benchmark opens and closes every screen again and again, and shows the memory that stays.

    python -m tests.benchmarks.soak

The collector runs as it does in the app, so a cycle that was hidden from it shows as a leak.
"""

import asyncio
import gc
import os
import tempfile
import tracemalloc
from contextlib import redirect_stdout
from functools import partial

from sattui.formula.generators.families import pigeonhole
from sattui.support.garbage_collection import collect_seldom
from tests.tui.driving import running, stepper
from tests.tui.explorer import Explorer
from tests.tui.monkey import Monkey

WARM_UP = 4  # These rounds import modules and fill caches.
ROUNDS = 12
SECONDS_OPEN = 0.3  # A screen that searches in the background gets this long to do so.


async def megabytes_after(rounds, action):
    with redirect_stdout(None):  # The monkey prints what it presses.
        for _ in range(rounds):
            await action()
    await asyncio.sleep(0.1)
    gc.collect()
    return tracemalloc.get_traced_memory()[0] / 1e6


async def soak(what, action):
    before = await megabytes_after(WARM_UP, action)
    after = await megabytes_after(ROUNDS, action)
    kilobytes = 1000 * (after - before) / ROUNDS
    print(
        f"  {what:<40}{after:6.1f} MB, {after / before:.2f}x, {kilobytes:4.0f} kB a round",
        flush=True,
    )


async def visit(monkey, keys, back_again):
    await monkey.press(keys)
    await monkey.draw()
    if monkey.app.busy:
        await asyncio.sleep(SECONDS_OPEN)
    await back_again()
    await monkey.draw()


async def every_screen():
    print("Each screen, at the end of a run on 6 pigeons in 5 holes")
    app = stepper(pigeonhole(6, 5), notation="textbook")
    async with running(app, (120, 40)):
        monkey = Monkey(app, seed=0)
        explorer = Explorer(monkey)
        with redirect_stdout(None):
            found = {keys: type(app.screen).__name__ async for keys in explorer.screens()}
            await explorer.return_to_the_stepper()
        while app.busy:  # The proof is found in the background, and it is kept.
            await asyncio.sleep(0.1)
        for keys, name in found.items():
            await soak(
                f"{keys:<14}{name}", partial(visit, monkey, keys, explorer.return_to_the_stepper)
            )


async def during_long_searches():
    print("Screens that are closed while they search, on 12 pigeons in 11 holes")
    app = stepper(pigeonhole(12, 11), notation="textbook")
    async with running(app, (120, 40)):
        monkey = Monkey(app, seed=0)
        close = partial(monkey.press, "escape escape")
        await soak("compare the algorithms", partial(visit, monkey, "v", close))
        await soak("compare the ways to propagate", partial(visit, monkey, "V", close))
        again = "s right enter e"
        await soak("start again under other rules", partial(visit, monkey, again, close))
        await soak("open another file", partial(visit, monkey, "o enter e", close))


async def main():
    print(f"The memory after {WARM_UP + ROUNDS} rounds, over that after {WARM_UP}")
    await every_screen()
    await during_long_searches()


if __name__ == "__main__":
    collect_seldom()  # The sattui command makes the same setting.
    tracemalloc.start()
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(XDG_STATE_HOME=home, XDG_CONFIG_HOME=home)
        os.chdir(home)  # One of the screens saves a run in the current folder.
        asyncio.run(main())
