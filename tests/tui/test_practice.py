from sattui import Formula, Options, read_formula
from sattui.classroom.practice.levels import LEVELS
from sattui.classroom.practice.round import Practice
from sattui.tui.practice import PracticeApp
from sattui.tui.rendering.display_settings import DisplaySettings
from tests.tui.driving import EXAMPLES, running


def practising(formula, notation, size=(80, 24)):
    display = DisplaySettings(notation_style=notation)

    def new_round(level, skills):
        options = level.options(Options())
        return Practice(formula, options, display.notation(formula, options), skills)

    return running(PracticeApp(list(LEVELS.values()), new_round, display), size)


async def test_a_round_with_right_and_wrong_answers():
    formula = Formula([[1, 2], [1, -2], [-1, 3]], comment="Watch it learn 1.")
    async with practising(formula, "dimacs") as user:
        await user.press("down enter")
        assert "Watch it" not in user.text, "the comment would give an answer away"
        await user.answer("d -1")
        assert "Right" in user.text and user.pane("#trail") == ["-1ᴰ"]
        assert user.pane("#clauses")[0] == "0 1 2", "the glyph would give the answer away"
        await user.answer("no idea")
        await user.answer("d")
        verdict = next(n for n, row in enumerate(user.rows) if row.startswith(" ✗ Not right. No"))
        assert any(row.startswith(" Words: ") for row in user.rows[verdict + 1 :])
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


async def test_the_graph_is_on_show_for_a_conflict_and_the_weakest_skill_gets_a_round():
    async with practising(read_formula(EXAMPLES / "first-conflict.cnf"), "textbook") as user:
        await user.press("2")
        assert "watch" not in user.text
        await user.answer("d")
        while "first UIP)?" not in user.text:
            await user.press("=")
        graph = " ".join(user.pane("#picture"))
        assert "[x3@2]" in graph and "✗ conflict" in graph and not set("★┆") & set(graph)
        await user.press("/")
        assert "C0" in user.pane("#clauses")[0] and "[x3@2]" not in user.text
        await user.answer("x4")
        assert "Which clause is learned?" in user.text and "[x3@2]" in user.text
        await user.press("enter")
        assert "The false clause is ¬x7 ∨ ¬x5" in user.text and "┆" in user.text
        await user.press("escape")
        assert "Your weakest skill: Forced literals" in user.text
        await user.press("w")
        assert "Which literal is forced" in user.text and "0/0 right" in user.rows[0]
        await user.press("escape l")
        assert "Choose a level" in user.text
        await user.press("3")
        assert "Practice: Watches" in user.rows[0] and "CDCL" not in user.rows[0]
        while user.app.practice.question:
            assert "Esc follows" not in user.text, "here Esc shows the score"
            await user.press("=")


async def test_a_long_reply_never_pushes_the_answer_out_of_a_small_window():
    formula = read_formula(EXAMPLES / "first-conflict.cnf")
    async with practising(formula, "textbook", (60, 18)) as user:
        await user.press("2")
        while "first UIP)?" not in user.text:
            await user.press("=")
        await user.answer("x3")
        assert "Not right. x3 is on every path" in user.text and "> _ a literal" in user.text
        assert "/ clauses" in user.rows[-1]


async def test_lines_that_cross_are_explained():
    formula = Formula([(-1, 2), (-1, 3), (-2, -3, 4), (-2, -3, 5), (-4, -5)])
    async with practising(formula, "textbook") as user:
        await user.press("2")
        while "first UIP)?" not in user.text:
            await user.press("=")
        assert "lines cross, not joined" in user.text
