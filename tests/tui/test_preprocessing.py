"""The preprocessing screen, and the run on the simplified formula."""

from sattui.timeline.run_file import dump_run, load_run
from sattui.timeline.simplification import Simplification
from sattui.tui.screens import preprocessing
from tests.tui.driving import stepping


async def test_each_step_shows_its_clauses_and_what_is_left():
    async with stepping(notation="textbook") as user:
        await user.press("E right right")
        rows = user.pane("#step")
        assert "shorten C11 x3 ∨ x6 ∨ x9 becomes x3 ∨ x6" in rows
        left = " ".join(rows[rows.index("The formula is now:") :])
        assert "C10 x2 ∨ x5 ∨ x8 C11 x3 ∨ x6" in left and "x9" not in left


async def test_a_model_of_the_simplified_formula_is_extended(monkeypatch):
    monkeypatch.setattr(preprocessing, "AT_ONCE", 0)  # This takes the way of a large formula.
    async with stepping("queens.cnf", notation="textbook", decide=[1]) as user:
        original = user.timeline.formula
        await user.press("E")
        await user.until(lambda: "solve what is left" in user.text)
        await user.press("enter e")
        assert len(user.timeline.formula.variables) == 12
        assert "simplified" in user.rows[0] and "Press E to extend" in user.text

        saved = Simplification(load_run(dump_run(user.timeline), "saved"))
        assert saved.simplifier.formula.clauses == original.clauses
        assert saved.model == user.timeline.event_log.end.model

        await user.press("E")
        await user.until(lambda: "back to the original" in user.text)
        await user.press("end")
        model = user.text.split("Model:")[1].split()[:16]
        assert [name for name in model if "¬" not in name] == ["b1", "d2", "a3", "c4"]
        await user.press("enter")
        assert user.timeline.formula.clauses == original.clauses


async def test_assumptions_still_hold_for_the_simplified_formula():
    async with stepping(assume=[9]) as user:
        await user.press("E enter e")
        await user.until(lambda: "To blame: the assumption 9." in user.text)
