"""A run under assumptions on the screen."""

import re

import pytest

from sattui.timeline.run_file import dump_run, load_run
from tests.solver.support import ALGORITHMS
from tests.tui.driving import stepping

BACKBONE = [[1, 2], [1, -2], [2, 3]]
FALSE_CLAIM = re.compile(
    r"formula (itself )?(has no model|is UNSAT)(?! under your)|no model exists"
)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
async def test_the_screen_blames_the_assumption_and_not_the_formula(algorithm):
    async with stepping(BACKBONE, notation="textbook", algorithm=algorithm, assume=[3, -1]) as user:
        await user.press("space")
        assert "Assume x3, as you asked." in user.text
        assert "assumed" in user.pane("#trail")[-1]
        await user.press("e")
        await user.until(lambda: "To blame: the assumption ¬x1." in user.text)
        for keys in ("A", "A a", "q P", "end"):
            await user.press(keys)
            assert not FALSE_CLAIM.search(user.text)
        assert "So no model makes the assumption ¬x1 true." in user.text


async def test_the_formula_is_blamed_if_the_proof_needs_no_assumption():
    async with stepping([[1], [-1], [2, 3]], assume=[2]) as user:
        await user.press("e")
        await user.until(lambda: "the formula itself has no model" in user.text)


async def test_assumptions_are_saved_and_can_be_changed():
    async with stepping(BACKBONE, assume=[-1]) as user:
        await user.press("e")
        saved = load_run(dump_run(user.timeline), "saved")
        assert saved.formula.clauses == [(1, 2), (1, -2), (2, 3), (-1,)]
        assert saved.at_end and saved.event_log.end.result == "UNSAT"

        await user.press("s end up up up up right")
        await user.answer("-2")
        await user.press("enter e")
        assert user.timeline.formula.clauses == [(1, 2), (1, -2), (2, 3), (-2,)]
        assert user.timeline.event_log.end.model == (1, -2, 3)
        await user.press("r")
        assert user.timeline.moment.trail == []
