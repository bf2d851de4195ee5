"""The answer and its proof, as a user meets them in the stepper."""

import pytest

from sattui.timeline.refutation_finder import RefutationFinder
from sattui.tui.screens.analysis import AnalysisScreen
from tests.tui.driving import stepping


async def test_the_board_is_live_and_ends_as_the_answer():
    async with stepping("queens.cnf", notation="textbook") as user:
        await user.press("right")
        assert "1[●]· · ·" in user.text and "● true · no value" in user.text
        assert "Board · [newest value]" in user.text
        await user.press("e")
        assert "1 × ● × ×" in user.text and "true: b1 d2 a3 c4" in user.text
        await user.press("P")
        assert "This formula has a model" in user.text


@pytest.mark.parametrize(("algorithm", "steps"), [("cdcl", 5), ("dpll", 7)])
async def test_the_screen_shows_why_unsat_has_no_model(algorithm, steps):
    async with stepping("unsat.cnf", notation="textbook", algorithm=algorithm) as user:
        await user.press("P")
        assert "only once a run has ended in UNSAT" in user.text
        await user.press("e")
        assert "6 clauses" in user.text and "Press P to see why" in user.text
        await user.press("P")
        assert f": {steps} steps" in user.text and "C0, C1, C2, C4, C5 and C6" in user.text
        for label in ("C0: x1 ∨ x2", "C2: ¬x1 ∨ x3 ∨ ¬x4", "C4: ¬x3 ∨ x5", "□ (empty)"):
            assert label in user.text
        assert ("without learning: 7" if steps == 5 else "with learning: 5") in user.text
        assert "pan" not in user.text
        await user.press("right")
        assert "R1: C5 has ¬x5 and C4 has x5" in user.text
        await user.press("a")
        assert isinstance(user.app.screen, AnalysisScreen)
        await user.press("enter")
        assert user.app.screen is user.app.main and user.timeline.moment.stats.conflicts == 1


async def test_a_large_proof_is_a_list_that_folds_and_leads_to_its_lemmas():
    async with stepping("pigeonhole.cnf", notation="textbook") as user:
        await user.press("e P")
        assert "▶ R46 □ (empty) (8 steps, from conflict 9)" in user.text
        await user.press("end enter")
        assert "▼ R46" in user.text and "= R39" in user.text
        await user.press("end up enter")
        assert "CDCL learned it as C25 in conflict 4" in user.text
        await user.press("backspace left")
        assert "▶ R46" in user.text
        await user.press("v")
        assert "R46: □ (empty)" in user.text


async def test_the_proof_opens_by_itself_once_it_is_found(monkeypatch):
    proceed = RefutationFinder.proceed
    is_slow = True
    monkeypatch.setattr(RefutationFinder, "proceed", lambda *args: not is_slow and proceed(*args))
    async with stepping("unsat.cnf") as user:
        await user.press("e")
        assert "Finding the clauses" in user.text
        await user.press("P")
        assert "conflict 0 of 3" in user.text
        is_slow = False
        await user.until(lambda: "Proof by CDCL: 5 steps" in user.text)
