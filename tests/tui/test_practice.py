from sattui import Formula, Options
from sattui.classroom.practice.round import Practice
from sattui.explain.notation import Notation
from sattui.tui.practice import PracticeApp
from sattui.tui.rendering.display_settings import DisplaySettings
from tests.tui.driving import running


def practising(clauses):
    def new_round():
        formula = Formula(clauses, comment="Watch it learn 1.")
        return Practice(formula, Options(), Notation(formula))

    return running(PracticeApp(new_round(), new_round, DisplaySettings(notation_style="dimacs")))


async def test_a_round_with_right_and_wrong_answers():
    async with practising([[1, 2], [1, -2], [-1, 3]]) as user:
        assert "Watch it" not in user.text, "the comment would give an answer away"
        await user.answer("d -1")
        assert "Right" in user.text and user.pane("#trail") == ["-1ᴰ"]
        assert user.pane("#clauses")[0] == "0 1 2", "the glyph would give the answer away"
        await user.answer("d")
        assert "unit" in user.text and "Right" not in user.text
        await user.answer("d")
        assert "Hint:" in user.text
        await user.answer("d")
        assert "Answer: u" in user.text
        await user.answer("-2 1")
        assert user.pane("#trail") == ["-1ᴰ -2¹"], "not the solver's order, and legal"
        while user.app.practice.question:
            await user.press("=")
        await user.press("enter")
        for skill, score in user.app.practice.scores.items():
            assert not score.asked or f"{skill} {score.right} of {score.asked}" in user.text
        assert sum(score.right for score in user.app.practice.scores.values()) == 2
        await user.press("r")
        assert "0/0 right" in user.rows[0]
