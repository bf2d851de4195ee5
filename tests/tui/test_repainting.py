"""Only the rows that change are sent to the terminal. No old row may stay behind."""

from random import Random

import pytest

from tests.terminal import LEFT, RIGHT, SATTUI, Terminal
from tests.tui.driving import EXAMPLES, running, stepper

# These keys move the panes about, and make the explanation grow and shrink.
BYTES_OF_KEY = {"right": RIGHT, "left": LEFT, **{letter: letter for letter in "cCdDgtw"}}


@pytest.mark.parametrize(("seed", "size"), [(3, (80, 24)), (9, (80, 24)), (1, (120, 40))])
async def test_the_terminal_shows_what_a_full_repaint_would(seed, size):
    keys = Random(seed).choices(list(BYTES_OF_KEY), k=30)
    async with running(stepper("unsat.cnf", notation="textbook"), size) as user:
        with Terminal(SATTUI, EXAMPLES / "unsat.cnf", size=size) as terminal:
            terminal.expect("quit")
            for key in keys:
                await user.press(key)
                terminal.send(BYTES_OF_KEY[key])
                terminal.until(lambda: terminal.rows == user.rows, "\n".join(user.rows))
